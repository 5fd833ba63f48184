package gate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// checkDoubts returns an error if the gate would pass although the analysers may have seen other code.
// A doubt that cannot change the verdict becomes a warning.
func checkDoubts(doubts []repo.Doubt, out *outcome.Outcome) error {
	unjudged := map[string]bool{"": true}
	for _, e := range out.LeftOut {
		if len(doubts) > 0 && e.Reason == annotate.OutOfScope && out.Policy.Counts(e.Severity) {
			unjudged[e.Path] = true
		}
	}
	for _, doubt := range doubts {
		if !out.Failed() && unjudged[doubt.Path] {
			return errors.New(doubt.Reason)
		}
	}
	for _, doubt := range doubts[:min(len(doubts), maxFailures)] {
		out.Warnings = append(out.Warnings, doubt.Reason+".")
	}
	return nil
}

// checkComplete returns an error if the gate would pass although some of the change was not analysed.
// If the gate fails anyway or the user allows it, that becomes a warning.
func checkComplete(s *repo.Subject, reports []*input.Report, out *outcome.Outcome, allowed bool) error {
	judged := func(path string) bool { return (s.Change == nil || s.Changed(path)) && !out.Policy.Excludes(path) }
	for _, r := range reports {
		var relevant, others []report.Failure
		for _, failure := range r.Failures {
			if failure.Path == "" || !failure.Foreign && judged(failure.Path) {
				relevant = append(relevant, failure)
			} else if !out.Policy.Excludes(failure.Path) {
				others = append(others, failure)
			}
		}
		// A syntax error in a changed file usually fails the gate. Where the policy lets it through, the file is still not analysed.
		for _, f := range r.Findings {
			if f.Syntax && out.Policy.FailOn != 0 && !out.Failed() && !f.Suppressed && f.InRepository() && s.Changed(f.Path) && judged(f.Path) {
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

// maxFailures is how many failures or doubts are spelled out.
const maxFailures = 3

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

// unratedWarning names the tools whose reported findings cannot fail the gate only because they give no severities.
func unratedWarning(reports []*input.Report, result *annotate.Result) []string {
	if result.Policy.FailOn == 0 {
		return nil
	}
	harmless := map[string]bool{}
	for _, e := range result.Reported {
		harmless[e.Tool] = harmless[e.Tool] || e.Unrated && !result.Policy.Counts(e.Severity)
	}
	var names []string
	for _, r := range reports {
		for _, tool := range r.Tools {
			canFail := func(f *report.Finding) bool {
				return f.Tool == tool && !f.Syntax && (!f.Unrated || len(result.Policy.Overrides) > 0 && result.Policy.CouldFail(f))
			}
			if !harmless[tool] || len(r.Findings) == 0 || slices.ContainsFunc(r.Findings, canFail) {
				continue
			}
			if tool == r.Format {
				tool = r.Name
			}
			names = appendNew(names, tool)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []string{"The findings of " + plain.List(names) + " have no severity, so they count as warnings and cannot fail this check. Set fail-on to warning if they should."}
}
