package gate

import (
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// addSnapshot gives the outcome the report to store for later changes, or returns a warning if the analysis is incomplete.
func addSnapshot(in Input, policy annotate.Policy, out *outcome.Outcome) []problem.Problem {
	s := in.Subject
	snapshot := &report.Report{Revision: s.Head, Tools: out.Tools, Metrics: out.Metrics}
	for _, r := range in.Reports {
		failures := slices.Clone(r.Failures)
		for _, f := range r.Findings {
			if f.Syntax && f.InRepository() {
				failures = append(failures, report.Failure{Tool: f.Tool, File: report.File{Path: f.Path}})
			}
			stored := *f
			if f.Renumbered {
				stored.Location = f.AsAnalysed() // later runs will count lines in the analyser's way too
			}
			snapshot.Findings = append(snapshot.Findings, &stored)
		}
		// A file that could not be analysed before this push either is recorded as such, or it would keep every later push from being stored.
		failed := slices.ContainsFunc(failures, func(f report.Failure) bool {
			return f.Path == "" || s.Changed(f.Path) && !policy.For(r.Group, f.Tool).Excludes(f.Path)
		})
		onlyChangedFiles := len(r.Analysed) > 0 && !slices.ContainsFunc(r.Analysed, func(f report.File) bool { return !s.Changed(f.Path) })
		if failed || onlyChangedFiles {
			return []problem.Problem{problem.Warningf(
				"%s does not cover all of this commit, so no baseline is stored for it. Pull requests will use the nearest earlier one.", r.Name)}
		}
		snapshot.Failures = append(snapshot.Failures, failures...)
	}
	out.Snapshot = snapshot
	return nil
}
