package baseline

import (
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Run is the current analysis, which baselines are compared with.
type Run struct {
	Subject *repo.Subject
	// Reports have repaired paths, and the line numbers of the analysed files.
	Reports []*report.Report
	// Ref is the commit that the user says the baseline describes, or "".
	Ref string
	// Policy says which findings matter. It is zero if nothing is judged.
	Policy annotate.Policy
}

// Checked reports whether this run looked for violations of a tool's rule. No other old finding can count as fixed.
func (run *Run) Checked(tool, rule string) bool {
	return slices.ContainsFunc(run.Reports, func(r *report.Report) bool {
		return hasRule(r, rule) && hasTool(r.Tools, tool)
	})
}

func hasRule(r *report.Report, rule string) bool {
	return len(r.Rules) == 0 || slices.Contains(r.Rules, rule)
}

// IsAnonymous reports whether a report is clean and names no tool, as "[]" does.
// It then counts as a run of any tool that writes its format.
func IsAnonymous(r *report.Report) bool {
	return len(r.Findings) == 0 && slices.Equal(r.Tools, []string{r.Format})
}

// checkedFindings returns those of an old report's findings that this run looked for.
func (run *Run) checkedFindings(old *report.Report) []*report.Finding {
	if slices.ContainsFunc(run.Reports, func(r *report.Report) bool { return r.Format == old.Format && IsAnonymous(r) }) {
		return old.Findings
	}
	return slices.DeleteFunc(slices.Clone(old.Findings), func(f *report.Finding) bool { return !run.Checked(f.Tool, f.Rule) })
}

// CoveredBy returns the current findings that an old report can speak for.
func (run *Run) CoveredBy(old *report.Report) (findings []*report.Finding) {
	for _, r := range run.Reports {
		var tool string
		var covered bool
		for i, f := range r.Findings {
			if i == 0 || f.Tool != tool {
				tool = f.Tool
				covered = coversTool(old, tool, r.Format)
			}
			if covered && hasRule(old, f.Rule) {
				findings = append(findings, f)
			}
		}
	}
	return findings
}

// coversTool reports whether an old report is a run of a tool whose current report has the given format.
// A clean report may have had no finding in which to name its tool, and is then named after its format.
func coversTool(old *report.Report, tool, formatName string) bool {
	return slices.ContainsFunc(old.Tools, func(name string) bool {
		key := match.ToolKey(name)
		return key == match.ToolKey(tool) || key == formatName || format.MayStandFor(old, name, formatName)
	})
}
