package baseline

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/report"
)

// withinCoverage returns those of the vanished findings that the current run would have found, had they still been there.
func (c *comparison) withinCoverage(sets []*Set, code match.Code, gone []*report.Finding) []*report.Finding {
	if len(gone) == 0 {
		return nil
	}
	formats, families := map[string]string{}, map[string][]coverage.Family{}
	for _, set := range sets {
		for _, tool := range set.Tools {
			formats[tool] = set.Format
		}
	}
	for _, f := range gone {
		if family := coverage.FamilyOf(f.Rule, f.Path); !slices.Contains(families[f.Tool], family) {
			families[f.Tool] = append(families[f.Tool], family)
		}
	}
	missing := map[string][]coverage.Family{}
	for tool := range families {
		missing[tool] = c.coverage.MissingFamilies(tool, families[tool])
	}
	return slices.DeleteFunc(gone, func(f *report.Finding) bool {
		path := code.NewPath(f.Path)
		if path == "" && f.Path != "" {
			return false // its file was deleted
		}
		return !c.coverage.Covers(f.Tool, formats[f.Tool], path) || slices.Contains(missing[f.Tool], coverage.FamilyOf(f.Rule, f.Path))
	})
}

// fixedByOwnWord returns the findings that the reports themselves list as fixed, for the tools that no set covers.
func (c *comparison) fixedByOwnWord(sets []*Set) (fixed []*report.Finding) {
	for _, r := range c.Reports {
		for _, f := range r.Fixed {
			if !anyCovers(sets, f.Tool, r.Format) && !c.coverage.Failed(f.Tool, r.Format, f.Path) {
				fixed = append(fixed, f)
			}
		}
	}
	return fixed
}

// markUnanalysed marks the findings without a partner whose files the old run failed on. They may well have been there.
func (c *comparison) markUnanalysed(sets []*Set, code match.Code, findings []*evidence) {
	byGroup := map[string]*coverage.Coverage{}
	for _, e := range findings {
		if e.pair != nil {
			continue
		}
		if byGroup[e.Group] == nil {
			var reports []*report.Report
			for _, set := range sets {
				if set.Group == "" || set.Group == e.Group {
					reports = append(reports, set.Report)
				}
			}
			byGroup[e.Group] = coverage.New(reports)
		}
		path := e.Path
		if entry := code.Since.Entry(path); entry != nil {
			path = entry.OldPath
		}
		e.unanalysed = (path != "" || e.Path == "") && byGroup[e.Group].Failed(e.Tool, e.from.Format, path)
	}
}
