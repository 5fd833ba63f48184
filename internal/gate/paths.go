package gate

import (
	"context"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// checkPaths returns an error if a report would pass only because its paths name no file, or several.
func checkPaths(_ context.Context, s *repo.Subject, reports []*input.Report, out *outcome.Outcome) error {
	for _, r := range reports {
		if len(r.Repairs.Missing) == 0 || !hasUnplacedFinding(r, out.Result) {
			continue
		}
		if err := r.Ambiguity(func(files []string) bool { return slices.ContainsFunc(files, s.Changed) }); err != nil {
			return err
		}
		if s.HasRepository() && r.Repairs.Found == 0 && len(r.Repairs.Ambiguous) == 0 {
			return fmt.Errorf("%s: none of its paths is a file of the repository (one is %q); set source-root to the folder in which the analyser ran, or scope to all if the report is not about files",
				r.Name, r.Repairs.Missing[0])
		}
	}
	return nil
}

// hasUnplacedFinding reports whether one of r's findings was left out because its path names no file.
func hasUnplacedFinding(r *input.Report, result *annotate.Result) bool {
	unplaced := map[string]bool{}
	for _, e := range result.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Foreign {
			unplaced[e.Path] = true
		}
	}
	return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Foreign && f.Path != "" && unplaced[f.Path] })
}

// pathWarnings returns the doubts about paths that are not enough for a refusal.
func pathWarnings(s *repo.Subject, reports []*input.Report) (warnings []string) {
	if s.Change != nil {
		warnings = append(warnings, s.Change.Warnings...)
	}
	for _, r := range reports {
		if err := r.Ambiguity(nil); err != nil {
			warnings = append(warnings, err.Error())
		}
		if r.Repairs.ChangedAlternative != "" {
			warnings = append(warnings, fmt.Sprintf("%s: its paths were read from the folder %q, but also fit another, where one is the changed file %s; set source-root to settle it",
				r.Name, r.Repairs.Root, r.Repairs.ChangedAlternative))
		}
	}
	return warnings
}
