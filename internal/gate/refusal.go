package gate

import (
	"errors"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// checkDoubts returns an error if the gate would pass although the analysers may have seen other code.
// A doubt that cannot change the verdict becomes a warning.
func checkDoubts(doubts []repo.Doubt, out *outcome.Outcome) error {
	unjudged := map[string]bool{"": true}
	for _, e := range out.LeftOut {
		if len(doubts) > 0 && e.Reason == annotate.OutOfScope && out.Policy.CouldFail(e.Finding) {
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

// maxFailures is how many failures or doubts are spelled out.
const maxFailures = 3

// unratedWarning names the tools whose reported findings cannot fail the gate only because they give no severities.
func unratedWarning(reports []*input.Report, result *annotate.Result) []string {
	harmless := map[string]bool{}
	for _, e := range result.Reported[result.Gating:] {
		if e.Unrated && !harmless[e.Tool] {
			policy := result.Policy.For(e.Group, e.Tool)
			harmless[e.Tool] = policy.FailOn != 0 && policy.DefaultSeverity == 0
		}
	}
	var names []string
	for _, r := range reports {
		for _, tool := range r.Tools {
			canFail := func(f *report.Finding) bool {
				return f.Tool == tool && !f.Syntax && (!f.Unrated || len(result.Policy.Overrides)+len(result.Policy.Tools) > 0 && result.Policy.CouldFail(f))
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
	return []string{"The findings of " + plain.List(names) + " have no severity, so they count as warnings and cannot fail this check. Set default-severity to error, or fail-on to warning, if they should."}
}
