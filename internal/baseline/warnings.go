package baseline

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

const lagWarning = "The base commit has no stored baseline, so the nearest one was used. " +
	"In files that others have changed since, only findings on added lines count as new; elsewhere a new finding may be their doing. " +
	"Once the base commit's own run has finished, run this job again."

// warnings says where the sets could not tell new findings from old ones.
func (c *comparison) warnings(sets []*Set) (warnings []problem.Problem) {
	var covered, existing int
	var uncertain bool
	var incomplete *Set
	for _, e := range c.evidence {
		if e.set == nil {
			continue
		}
		d := decide(e, Position{}, c.Run)
		covered++
		if d.state == report.Existing {
			existing++
		}
		uncertain = uncertain || d.uncertain
		if incomplete == nil && e.unanalysed && e.pair == nil {
			incomplete = e.set
		}
	}

	if uncertain {
		warnings = append(warnings, problem.Warningf(lagWarning))
	}
	if incomplete != nil {
		warnings = append(warnings, problem.Warningf(
			"The analysis behind %s is incomplete. Where it failed, only findings on added lines count as new.", incomplete.Name))
	}
	return slices.Concat(warnings, c.ratchetWarning(), unrelatedWarning(c.oldCount, covered, existing), c.uncoveredWarnings(sets))
}

func (c *comparison) ratchetWarning() []problem.Problem {
	const mostNames = 5
	if len(c.unmeasured) == 0 {
		return nil
	}
	return []problem.Problem{problem.Warningf(
		"The baseline file has no measures for %s, so it cannot ratchet them. Write it again with hunkgate baseline and the same ratchet.",
		plain.List(c.unmeasured[:min(len(c.unmeasured), mostNames)]))}
}

// unrelatedWarning notices a baseline that seems to be of another project or configuration.
func unrelatedWarning(old, current, existing int) []problem.Problem {
	const minFindings, minSharedPercent = 5, 10
	if smaller := min(old, current); smaller < minFindings || existing*100 >= smaller*minSharedPercent {
		return nil
	}
	return []problem.Problem{problem.Warningf(
		"The baseline and the reports share almost nothing: %s of its %s. "+
			"Check that it is of this project, made with the same settings, and that baseline-ref names its commit.",
		plain.Number(existing), plain.Count(old, "finding"))}
}

// uncoveredWarnings names the tools with findings that no set covers. If there is no set at all, its source has said why.
func (c *comparison) uncoveredWarnings(sets []*Set) (warnings []problem.Problem) {
	if len(sets) == 0 {
		return nil
	}
	for _, r := range c.Reports {
		for _, tool := range r.Tools {
			matters := func(f *report.Finding) bool { return f.Tool == tool && c.Policy.CouldReport(f) }
			if !anyCovers(sets, tool, r.Format) && slices.ContainsFunc(r.Findings, matters) {
				warnings = append(warnings, problem.Warningf(
					"The baseline has no run of %s, so it does not decide which of that tool's findings are new.", tool))
			}
		}
	}
	return warnings
}

// WithoutBaseline says how new findings are told from old ones where no baseline speaks for them, as a clause for a warning.
func (run *Run) WithoutBaseline() string {
	hasState := func(f *report.Finding) bool { return f.State != report.Unknown }
	for _, r := range run.Reports {
		if slices.ContainsFunc(r.Findings, hasState) {
			return "a report's own word on what is new is believed, and added lines decide for the other findings"
		}
	}
	return "findings on added lines count as new"
}
