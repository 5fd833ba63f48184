package gate

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// incompleteReports returns a problem for each report that leaves out some of the change, and a warning for what else it leaves out.
func incompleteReports(ctx context.Context, in Input, policy annotate.Policy) (problems []problem.Problem) {
	const orAllow = ", or set allow-incomplete to judge what it did report"
	s := in.Subject
	for _, r := range in.Reports {
		if r.Broken {
			continue
		}
		var ofChange, others []report.Failure
		for _, failure := range r.Failures {
			switch {
			case policy.For(r.Group, cmp.Or(failure.Tool, r.Tools[0])).Excludes(failure.Path):
			case affectsChange(s, failure.File):
				ofChange = append(ofChange, failure)
			default:
				others = append(others, failure)
			}
		}
		if len(ofChange) > 0 {
			problems = append(problems, problem.Problem{Kind: problem.Incomplete, Text: describeFailures(r, ofChange), Remedy: remedyFor(ofChange) + orAllow})
		}
		if len(others) > 0 {
			problems = append(problems, problem.Warningf("%s.", describeFailures(r, others)))
		}

		// A syntax error in a changed file usually fails the gate. Where the policy lets it through, the file is still not analysed.
		var first *report.Finding
		var unparsed []report.Failure
		for _, f := range r.Findings {
			if f.Syntax && hidesChange(ctx, s, f, policy.For(f.Group, f.Tool)) {
				first = cmp.Or(first, f)
				unparsed = append(unparsed, report.Failure{Tool: f.Tool, File: report.File{Path: f.Path}, Reason: f.Message})
			}
		}
		if first != nil {
			problems = append(problems, problem.Problem{Kind: problem.Incomplete, Finding: first, Text: describeFailures(r, unparsed), Remedy: remedyFor(unparsed) + orAllow})
		}
	}
	return problems
}

// hidesChange reports whether a syntax error kept the analyser from changed code whose findings could fail the gate.
func hidesChange(ctx context.Context, s *repo.Subject, f *report.Finding, policy annotate.Policy) bool {
	if f.Suppressed || !f.InRepository() || policy.FailOn == 0 || policy.Excludes(f.Path) {
		return false
	}
	return s.Changed(f.Path) || f.State != report.Existing && includesChangedFile(ctx, s, f)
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
	const maxFailures, maxReason = 3, 300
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
		return "fix or exclude that file"
	}
	return "fix the cause and run the analyser again"
}
