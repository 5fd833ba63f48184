package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// Auto is the baseline option's word for the stored snapshot.
const Auto = "auto"

// comparer gives findings their states from the baselines that the user named.
type comparer struct {
	*Subject
	Options
	out      *outcome.Outcome
	reports  []Report
	findings []*report.Finding
	// ref is the baseline-ref option as a commit.
	ref string

	// covered holds the findings that some baseline has been able to judge.
	covered map[*report.Finding]bool
	tools   map[string]bool
	// compared counts the baselines' findings, of which fixed are gone.
	compared int
	fixed    []*report.Finding
	warnings []string
}

func newComparer(s *Subject, options Options, out *outcome.Outcome, reports []Report, findings []*report.Finding) *comparer {
	return &comparer{
		Subject: s, Options: options, out: out, reports: reports, findings: findings,
		covered: make(map[*report.Finding]bool, len(findings)), tools: map[string]bool{},
	}
}

// compare applies the baselines, and returns all fixed findings and any warnings.
func (c *comparer) compare(ctx context.Context, ownFixed []*report.Finding) (fixed []*report.Finding, warnings []string, err error) {
	if c.ref, err = c.baselineRef(ctx, c.BaselineRef); err != nil {
		return nil, nil, err
	}
	if c.UsesAuto() {
		err = c.compareWithSnapshot(ctx)
	} else {
		err = c.compareWithFiles(ctx)
	}
	if err != nil {
		return nil, nil, err
	}
	c.warnIfUnrelated()
	// Where a baseline has spoken, the reports' own word no longer counts.
	ownFixed = slices.DeleteFunc(ownFixed, func(f *report.Finding) bool { return c.tools[baseline.ToolKey(f.Tool)] })
	return append(ownFixed, c.fixed...), c.warnings, nil
}

// UsesAuto reports whether the baseline is the stored snapshot.
func (o Options) UsesAuto() bool {
	return len(o.Baseline) == 1 && strings.EqualFold(o.Baseline[0], Auto)
}

func (c *comparer) compareWithFiles(ctx context.Context) error {
	inputs, err := c.baselineInputs(ctx)
	if err != nil {
		return fmt.Errorf("baseline: %w", err)
	}
	var reports []Report
	for _, in := range inputs {
		file, err := c.readBaselineFile(in)
		if err != nil {
			return err
		}
		if file != nil {
			err = c.compareWithCommitted(ctx, in, file)
		} else {
			var read []Report
			read, err = c.readAll([]inputFile{in}, true)
			reports = append(reports, read...)
			if name, ok := c.inRepository(in.path); ok && c.Change != nil && c.Change.Entry(name) != nil && c.Change.Entry(name).OldPath != "" {
				c.out.Notices = append(c.out.Notices, "This change edits the baseline `"+name+"`, which decides what counts as new.")
			}
		}
		if err != nil {
			return err
		}
	}
	return c.compareWithReports(ctx, reports)
}

// baselineInputs prefers the analysed commit's own file to one in a workspace that holds another commit.
func (c *comparer) baselineInputs(ctx context.Context) (inputs []inputFile, err error) {
	for _, pattern := range c.Baseline {
		if name, ok := c.inRepository(c.Absolute(pattern)); ok && c.Remote && c.Files.Has(name) {
			content, err := c.Files.Read(ctx, name)
			if err != nil {
				return nil, err
			}
			inputs = append(inputs, inputFile{name: pattern, path: c.Absolute(pattern), content: append([]byte{}, content...)})
			continue
		}
		matches, err := c.expand([]string{pattern})
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, matches...)
	}
	return inputs, nil
}

// cover makes new every finding that a baseline of these tools and rules can judge, unless
// another has already, and returns them. Matching then turns the old ones existing.
func (c *comparer) cover(tools, rules []string, basis string) (findings []*report.Finding) {
	keys := map[string]bool{}
	for _, tool := range tools {
		keys[baseline.ToolKey(tool)], c.tools[baseline.ToolKey(tool)] = true, true
	}
	tool, covers := "\x00", false
	for _, f := range c.findings {
		if f.Tool != tool {
			// A clean report may have had no finding in which to name its tool.
			tool, covers = f.Tool, keys[baseline.ToolKey(f.Tool)] || keys[c.out.Formats[f.Tool]]
			c.tools[baseline.ToolKey(tool)] = c.tools[baseline.ToolKey(tool)] || covers
		}
		if !covers || len(rules) > 0 && !slices.Contains(rules, f.Rule) {
			continue
		}
		// Baselines leave out what is suppressed, so they cannot call it new.
		if findings = append(findings, f); !c.covered[f] && !f.Suppressed {
			c.covered[f], f.State, f.Basis = true, report.New, basis
		}
	}
	return findings
}

// ran reports whether a report of this run covers a tool's rule. Nothing else can count as fixed.
func (c *comparer) ran(tool, rule string) bool {
	return slices.ContainsFunc(c.reports, func(r Report) bool {
		return (len(r.Rules) == 0 || slices.Contains(r.Rules, rule)) &&
			slices.ContainsFunc(r.Tools, func(t string) bool { return strings.EqualFold(t, tool) })
	})
}

// judged returns those of a baseline's findings that this run has looked for.
func (c *comparer) judged(r *report.Report) []*report.Finding {
	if slices.Contains(c.out.AnonymousFormats, r.Format) {
		return r.Findings
	}
	return slices.DeleteFunc(r.Findings, func(f *report.Finding) bool { return !c.ran(f.Tool, f.Rule) })
}

func (c *comparer) match(ctx context.Context, old, current []*report.Finding, code baseline.Code, assumed bool) ([]*report.Finding, error) {
	c.compared += len(old)
	return baseline.Match(ctx, old, current, code, assumed)
}

// addFixed notes findings that are gone, whose lines are those of a commit, or for "" of the base side.
func (c *comparer) addFixed(gone []*report.Finding, commit string) {
	if commit == "" {
		commit = c.Base
	}
	if len(c.fixed) > 0 && len(gone) > 0 && commit != c.out.BaselineCommit {
		commit = "" // no one commit has them all
	}
	if len(gone) > 0 {
		c.fixed, c.out.BaselineCommit = append(c.fixed, gone...), commit
	}
}

func (c *comparer) compareMetrics(old []report.Metric) {
	for _, before := range old {
		for i, now := range c.out.Metrics {
			if now.Name == before.Name && baseline.ToolKey(now.Tool) == baseline.ToolKey(before.Tool) {
				c.out.Metrics[i].Before = &before.Value
			}
		}
	}
}

func (c *comparer) warnIfUnrelated() {
	const enough, almostNothing = 5, 10 // findings on each side; percent in common
	existing := 0
	for f := range c.covered {
		if f.State == report.Existing {
			existing++
		}
	}
	if smaller := min(c.compared, len(c.covered)); smaller >= enough && existing*100 < smaller*almostNothing {
		c.warnings = append(c.warnings, fmt.Sprintf(
			"The baseline and the reports share almost nothing: %s of its %s. Check that it is of this project, made with the same settings, and that baseline-ref names its commit.",
			plain.Number(existing), plain.Count(c.compared, "finding")))
	}
	if c.UsesAuto() && len(c.tools) == 0 {
		return // that none is stored has been said
	}
	for _, tool := range c.out.Tools {
		if !c.tools[baseline.ToolKey(tool)] && slices.ContainsFunc(c.findings, func(f *report.Finding) bool { return f.Tool == tool }) {
			c.warnings = append(c.warnings, "The baseline has no run of "+tool+", so it does not decide which of that tool's findings are new.")
		}
	}
}
