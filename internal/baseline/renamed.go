package baseline

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/report"
)

// MayHaveChecked is like Checked, but also accepts the name that a tool had before the user gave it one.
func (run *Run) MayHaveChecked(tool, rule string) bool {
	hadName := func(r *report.Report) bool { return hasTool(r.FormerTools, tool) }
	return run.Checked(tool, rule) || slices.ContainsFunc(run.Reports, hadName)
}

func hasTool(tools []string, tool string) bool {
	return slices.ContainsFunc(tools, func(name string) bool { return match.ToolKey(name) == match.ToolKey(tool) })
}

// adoptProfiles gives stored findings the profile that their tool has in this run, so that both sides count lines alike.
// Only the tool's name is stored, which says nothing of the analyser if the user chose it.
func (run *Run) adoptProfiles(set *Set) {
	for _, r := range run.Reports {
		if r.FormerTools == nil || len(r.Findings) == 0 {
			continue
		}
		current := r.Findings[0]
		if slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Profile != current.Profile }) {
			continue
		}
		for _, f := range set.Findings {
			if f.Profile == 0 && strings.EqualFold(f.Tool, current.Tool) {
				f.Profile = current.Profile
			}
		}
	}
}

// adoptNames gives a set that was stored before the user named the reports those names.
// Where several reports shared a name, as all logs do, each old finding goes to the one that has the most similar finding.
func (run *Run) adoptNames(set *Set) {
	for _, former := range slices.Clone(set.Tools) {
		var heirs []*report.Report
		renamed := false
		for _, r := range run.Reports {
			if hasTool(r.FormerTools, former) && !hasTool(set.Tools, r.Tools[0]) {
				heirs = append(heirs, r)
				renamed = true
			} else if hasTool(r.Tools, former) {
				heirs = append(heirs, r)
			}
		}
		if renamed {
			divide(set, former, heirs)
		}
	}
}

// divide hands the findings that a set has under a former name to the reports that had this name.
func divide(set *Set, former string, heirs []*report.Report) {
	type trait struct {
		path, rule, message string
		family              coverage.Family
	}
	// The traits go from the most telling to the least.
	traitsOf := func(f *report.Finding) []trait {
		message := match.Mask(f.Message)
		return []trait{
			{path: f.Path, rule: f.Rule, message: message},
			{rule: f.Rule, message: message},
			{path: f.Path, rule: f.Rule},
			{rule: f.Rule},
			{family: coverage.FamilyOf(f.Rule, f.Path)},
		}
	}
	owners := map[trait]string{}
	for _, r := range heirs {
		set.Tools = append(set.Tools, r.Tools...)
		for _, f := range r.Findings {
			for _, t := range traitsOf(f) {
				owners[t] = f.Tool
			}
		}
	}
	families := map[coverage.Family]bool{}
	var orphans []*report.Finding
	for _, f := range set.Findings {
		if match.ToolKey(f.Tool) != match.ToolKey(former) {
			continue
		}
		families[coverage.FamilyOf(f.Rule, f.Path)] = true
		traits := traitsOf(f)
		if i := slices.IndexFunc(traits, func(t trait) bool { return owners[t] != "" }); i >= 0 {
			f.Tool = owners[traits[i]]
		} else {
			orphans = append(orphans, f)
		}
	}
	// The others may be of a tool that did not run this time, so they count as fixed only if one tool wrote them all.
	if len(heirs) == 1 && (len(families) == 1 || former != heirs[0].Format) {
		for _, f := range orphans {
			f.Tool = heirs[0].Tools[0]
		}
	}
	for i, failure := range set.Failures {
		if failure.Tool == former {
			set.Failures[i].Tool = ""
		}
	}
}
