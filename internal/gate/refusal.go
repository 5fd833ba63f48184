package gate

import (
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// gateOf returns what problems are weighed against.
func gateOf(result *annotate.Result, repairs []paths.Repairs, problems []problem.Problem, options Options) problem.Gate {
	gate := problem.Gate{
		Failed:          result.Failed(),
		Tolerated:       result.Policy.MaxFindings - result.Gating,
		AllowIncomplete: options.AllowIncomplete,
		Unjudged:        map[string]bool{},
		FailUndecided:   options.FailUndecided,
		NeverFails:      result.Policy.FailOn == 0,
	}
	for _, own := range result.Policy.Tools {
		gate.NeverFails = gate.NeverFails && own.FailOn == 0
	}
	for _, e := range result.Undecided[:result.UndecidedGating] {
		gate.Undecided = append(gate.Undecided, e.Finding)
	}
	doubted := map[string]bool{}
	for _, p := range problems {
		doubted[p.Path] = p.Path != ""
	}
	add := func(path string, f *report.Finding) {
		if doubted[path] && result.Policy.CouldFail(f) {
			gate.Unjudged[path] = true
		}
	}
	for _, e := range result.LeftOut {
		if e.Reason == annotate.OutOfScope {
			add(e.Path, e.Finding)
		}
	}
	for _, r := range repairs {
		for _, a := range r.Alternatives {
			if a.Likely && a.Finding.State != report.Existing {
				add(a.At.Path, a.Finding)
			}
		}
	}
	return gate
}

// noteUndecided records the whole tools and files about which nothing can be said.
func noteUndecided(out *outcome.Outcome, problems []problem.Problem) {
	for _, p := range problems {
		switch {
		case p.Kind != problem.Undecided || p.Group != "":
		case p.Path == "":
			out.UndecidedTools++
		default:
			out.UndecidedFiles = appendNew(out.UndecidedFiles, p.Path)
		}
	}
}

// decisionWarnings returns the remarks on how exact the decision is.
func decisionWarnings(in Input, result *annotate.Result) (warnings []problem.Problem) {
	if change := in.Subject.Change; change != nil {
		warnings = append(warnings, change.Problems...)
	}
	for _, text := range result.Warnings {
		warnings = append(warnings, problem.Warningf("%s", text))
	}
	return append(warnings, unratedWarning(in.Reports, result)...)
}

// unratedWarning names the tools whose reported findings cannot fail the gate only because they give no severities.
func unratedWarning(reports []*input.Report, result *annotate.Result) []problem.Problem {
	harmless := map[string]bool{}
	for _, e := range result.Reported[result.Gating:] {
		if e.Unrated && !harmless[e.Tool] {
			policy := result.Policy.For(e.Group, e.Tool)
			harmless[e.Tool] = policy.FailOn != 0 && policy.DefaultSeverity == 0
		}
	}
	mayBeRaised := len(result.Policy.Overrides) > 0 || len(result.Policy.Tools) > 0
	var names []string
	for _, r := range reports {
		for _, tool := range r.Tools {
			canFail := func(f *report.Finding) bool {
				return f.Tool == tool && !f.Syntax && (!f.Unrated || mayBeRaised && result.Policy.CouldFail(f))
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
	return []problem.Problem{problem.Warningf(
		"The findings of %s have no severity, so they count as warnings and cannot fail this check. "+
			"Set default-severity to error, or fail-on to warning, if they should.", plain.List(names))}
}
