package gate

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// copiesOf returns the findings as they are now.
func copiesOf(findings []*report.Finding) []report.Finding {
	copies := make([]report.Finding, len(findings))
	for i, f := range findings {
		copies[i] = *f
	}
	return copies
}

// addSnapshot gives the outcome the report to store for later changes, or a warning if the analysis is incomplete.
// Findings are stored as their reports gave them, on the head's lines. A translated location is stored as it was before, since later runs will count lines in the analyser's way too.
func addSnapshot(s *repo.Subject, reports []*input.Report, originals []report.Finding, out *outcome.Outcome) {
	snapshot := &report.Report{Revision: s.Head, Tools: out.Tools, Metrics: out.Metrics}
	for _, r := range reports {
		failures := slices.Clone(r.Failures)
		for _, f := range r.Findings {
			if f.Syntax && f.InRepository() {
				failures = append(failures, report.Failure{Tool: f.Tool, File: report.File{Path: f.Path}})
			}
			original := &originals[len(snapshot.Findings)]
			if !f.Renumbered {
				original.Location = f.Location
			}
			snapshot.Findings = append(snapshot.Findings, original)
		}
		// A file that could not be analysed before this push either is recorded as such, or it would keep every later push from being stored.
		failed := slices.ContainsFunc(failures, func(f report.Failure) bool {
			return f.Path == "" || s.Changed(f.Path) && !out.Policy.For(r.Group, f.Tool).Excludes(f.Path)
		})
		partial := len(r.Analysed) > 0 && !slices.ContainsFunc(r.Analysed, func(f report.File) bool { return !s.Changed(f.Path) })
		if failed || partial {
			out.Warnings = append(out.Warnings, r.Name+" does not cover all of this commit, so no baseline is stored for it. Pull requests will use the nearest earlier one.")
			return
		}
		snapshot.Failures = append(snapshot.Failures, failures...)
	}
	out.Snapshot = snapshot
}
