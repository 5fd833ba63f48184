package gate

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// checkComplete returns an error if the gate would pass although some of the change was not analysed.
// If the gate fails anyway or the user allows it, that becomes a warning.
func checkComplete(ctx context.Context, s *repo.Subject, reports []*input.Report, out *outcome.Outcome, allowed bool) error {
	for _, r := range reports {
		var relevant, others []report.Failure
		for _, failure := range r.Failures {
			switch {
			case out.Policy.For(r.Group, cmp.Or(failure.Tool, r.Tools[0])).Excludes(failure.Path):
			case affectsChange(s, failure.File):
				relevant = append(relevant, failure)
			default:
				others = append(others, failure)
			}
		}
		// A syntax error in a changed file usually fails the gate. Where the policy lets it through, the file is still not analysed.
		for _, f := range r.Findings {
			if !f.Syntax || out.Failed() || f.Suppressed || !f.InRepository() {
				continue
			}
			if policy := out.Policy.For(f.Group, f.Tool); policy.FailOn == 0 || policy.Excludes(f.Path) {
				continue
			}
			if s.Changed(f.Path) || f.State != report.Existing && includesChangedFile(ctx, s, f) {
				relevant = append(relevant, report.Failure{Tool: f.Tool, File: report.File{Path: f.Path}, Reason: f.Message})
			}
		}
		if len(relevant) > 0 && !out.Failed() && !allowed {
			return fmt.Errorf("%s; %s, or set allow-incomplete to judge what it did report", describeFailures(r, relevant), remedyFor(relevant))
		}
		if all := slices.Concat(relevant, others); len(all) > 0 {
			out.Warnings = append(out.Warnings, describeFailures(r, all)+".")
		}
	}
	return nil
}

// affectsChange reports whether a failure is of the whole run, of a changed file or of a folder that has one.
// With no change, everything is judged.
func affectsChange(s *repo.Subject, file report.File) bool {
	switch {
	case file.Path == "" || s.Change == nil:
		return true
	case !file.Foreign:
		return s.Changed(file.Path)
	}
	folder := path.Clean(file.Path)
	if relative, inside := s.Workspace.Relative(file.Path); inside {
		folder = relative
	}
	return folder == "." || slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool { return strings.HasPrefix(e.NewPath, folder+"/") })
}

// includesChangedFile reports whether a syntax error in an untouched file may come from a changed one.
// A brace that is missing from a C header is noticed only at the end of the file that includes it.
func includesChangedFile(ctx context.Context, s *repo.Subject, f *report.Finding) (found bool) {
	if s.Change == nil {
		return false
	}
	f.EachLocation(func(l *report.Location) { found = found || l.InRepository() && s.Changed(l.Path) })
	text, _ := s.Analysed.Files.Read(ctx, f.Path) // a file that cannot be read shows no includes
	for _, included := range tool.IncludedFiles(text) {
		name := path.Base(included)
		found = found || slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool { return path.Base(e.OldPath) == name || path.Base(e.NewPath) == name })
	}
	return found
}

func hasWholeFailure(r *input.Report) bool {
	return slices.ContainsFunc(r.Failures, func(f report.Failure) bool { return f.Path == "" })
}

func describeFailures(r *input.Report, failures []report.Failure) string {
	const maxReason = 300
	var parts []string
	for _, failure := range failures[:min(len(failures), maxFailures)] {
		what := "did not finish"
		if failure.Path != "" {
			what = "could not analyse " + failure.Path
		}
		if failure.Reason != "" {
			what += " (" + plain.Cut(plain.Line(failure.Reason), maxReason) + ")"
		}
		tool := failure.Tool
		if tool == r.Format {
			tool = ""
		}
		parts = appendNew(parts, cmp.Or(tool, "the analyser")+" "+what)
	}
	if len(failures) > maxFailures {
		parts = append(parts, "and "+plain.Number(len(failures)-maxFailures)+" more")
	}
	return r.Name + ": the analysis is incomplete: " + strings.Join(parts, "; ")
}

func remedyFor(failures []report.Failure) string {
	if failures[0].Path != "" {
		return "mend or exclude that file"
	}
	return "mend the cause and run the analyser again"
}
