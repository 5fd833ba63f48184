// Package coverage knows what a set of reports did and did not analyse.
// A finding that is absent from them is gone only where they looked.
package coverage

import (
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// Coverage describes reports whose paths have been repaired.
type Coverage struct {
	byTool map[string]*analysis
}

// analysis is what all reports of one tool say together.
type analysis struct {
	// failed is set when some run failed as a whole. failedFiles are those that could not be analysed.
	failed      bool
	failedFiles map[string]bool
	// seen holds the files that have findings or are listed as analysed.
	seen map[string]bool
	// unlisted is set when some report does not list the files that it analysed.
	unlisted bool
	// families holds the styles of rule id in the reports of a nameless tool, and clean counts those without findings.
	families map[Family]bool
	clean    int
}

// New returns the coverage of reports.
func New(reports []*report.Report) *Coverage {
	c := &Coverage{byTool: map[string]*analysis{}}
	for _, r := range reports {
		for _, name := range r.Tools {
			c.add(r, name)
		}
	}
	return c
}

func (c *Coverage) add(r *report.Report, name string) {
	t := c.byTool[strings.ToLower(name)]
	if t == nil {
		t = &analysis{failedFiles: map[string]bool{}, seen: map[string]bool{}, families: map[Family]bool{}}
		c.byTool[strings.ToLower(name)] = t
	}
	for _, failure := range r.Failures {
		if failure.Tool == "" || strings.EqualFold(failure.Tool, name) {
			t.failed = t.failed || failure.Path == ""
			t.failedFiles[failure.Path] = true
		}
	}
	for _, file := range r.Analysed {
		t.seen[file.Path] = true
	}
	t.unlisted = t.unlisted || r.Analysed == nil
	if len(r.Findings) == 0 {
		t.clean++
	}
	// Most findings add nothing to what the one before them said.
	var last *report.Finding
	var lastFamily Family
	for _, f := range r.Findings {
		if f.Tool != name {
			continue
		}
		isNewFile := last == nil || f.Path != last.Path || f.Foreign != last.Foreign
		last = f
		if isNewFile && f.InRepository() {
			t.seen[f.Path] = true
		}
		if f.Syntax && f.Path != "" {
			t.failedFiles[f.Path] = true
		}
		if name != r.Format {
			continue
		}
		if family := FamilyOf(f.Rule, f.Path); family != lastFamily || isNewFile {
			t.families[family] = true
			t.families[FamilyOf("", f.Path)] = true
			lastFamily = family
		}
	}
}

// of returns what is known of a tool, or else of the nameless tool of its format.
func (c *Coverage) of(name, format string) *analysis {
	if t := c.byTool[strings.ToLower(name)]; t != nil {
		return t
	}
	return c.byTool[format]
}

// Failed reports whether a tool ran and could not analyse the file at path.
func (c *Coverage) Failed(name, format, path string) bool {
	t := c.of(name, format)
	return t != nil && (t.failed || t.failedFiles[path])
}

// Covers reports whether a tool that ran would have reported a finding in the file at path: it did not
// fail there, and if its reports list the files that they analysed, that one is among them.
func (c *Coverage) Covers(name, format, path string) bool {
	t := c.of(name, format)
	return t == nil || !c.Failed(name, format, path) && (path == "" || t.unlisted || t.seen[path])
}

// MissingFamilies tells apart the analysers that share the name of their format, as all logs do. Given the
// families that such a tool had before, it returns those that no current report can account for.
func (c *Coverage) MissingFamilies(name string, old []Family) (missing []Family) {
	t := c.of(name, "")
	if t == nil || len(t.families) == 0 && t.clean == 0 {
		return nil
	}
	styles := map[string]bool{}
	for _, family := range old {
		if t.families[family] {
			continue
		}
		missing = append(missing, family)
		if family.style != "" {
			styles[family.style] = true
		}
	}
	// A clean report does not show which analyser wrote it, so it may stand for any one of them.
	if t.clean > 0 && len(styles) <= t.clean {
		return nil
	}
	return missing
}
