package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

const (
	// visibleGroups groups, with visibleRows rows each, are shown without expanding anything.
	visibleGroups = 6
	visibleRows   = 3
	// maxExplanation is the most bytes of a rule's explanation that are shown.
	maxExplanation = 3000
)

// group holds the findings of one rule and severity. Its Markdown is cached, because fitRows renders it many times.
type group struct {
	entries []annotate.Entry
	// rank is 0 if the findings count towards the gate, and otherwise 1.
	rank    int
	heading string
	about   string
	rows    []string
}

type groups struct {
	Summary
	all []*group
	// code holds the code blocks of the findings that show their line.
	code map[*report.Finding]string
}

// group groups the reported findings. Those that count towards the gate come first, then the more severe, then the
// smaller groups.
func (s Summary) group() groups {
	type key struct {
		tool, rule string
		severity   report.Severity
		rank       int
	}
	gs, byKey := groups{Summary: s}, map[key]*group{}
	for i, e := range s.Reported {
		k := key{tool: e.Tool, rule: e.Rule, severity: e.Severity}
		if i >= s.Gating {
			k.rank = 1
		}
		if byKey[k] == nil {
			byKey[k] = &group{rank: k.rank}
			gs.all = append(gs.all, byKey[k])
		}
		byKey[k].entries = append(byKey[k].entries, e)
	}
	slices.SortStableFunc(gs.all, func(a, b *group) int {
		bySeverity := cmp.Compare(b.entries[0].Severity, a.entries[0].Severity)
		return cmp.Or(a.rank-b.rank, bySeverity, len(a.entries)-len(b.entries))
	})
	gs.code = s.codeLines(worst(gs.all))
	return gs
}

// allocateRows returns how many rows each group gets. It hands them out round-robin, so that
// every rule gets one row before any gets a second.
func (gs groups) allocateRows(rows int) []int {
	rowCounts := make([]int, min(len(gs.all), rows))
	unfilled := make([]int, len(rowCounts))
	for i := range unfilled {
		unfilled[i] = i
	}
	for rows > 0 && len(unfilled) > 0 {
		for _, i := range unfilled[:min(len(unfilled), rows)] {
			rowCounts[i]++
			rows--
		}
		unfilled = slices.DeleteFunc(unfilled, func(i int) bool { return rowCounts[i] == len(gs.all[i].entries) })
	}
	return rowCounts
}

func (gs groups) markdown(rows int) string {
	var visible, collapsed strings.Builder
	rowCounts := gs.allocateRows(rows)
	for i, rowCount := range rowCounts {
		part := &visible
		if i >= visibleGroups {
			part = &collapsed
		}
		if gs.Failed() && !gs.IsRefused() && i > 0 && gs.all[i].rank != gs.all[i-1].rank {
			part.WriteString("**Also reported, without failing the check**\n\n")
		}
		part.WriteString(gs.renderGroup(gs.all[i], rowCount))
	}
	if len(rowCounts) > visibleGroups {
		visible.WriteString(collapsible(plain.Count(len(rowCounts)-visibleGroups, "more rule"), collapsed.String()))
	}
	if missing := len(gs.Reported) - rows; missing > 0 {
		visible.WriteString("_" + plain.Count(missing, "more finding") + " left out of this list for lack of room._\n\n")
	}
	return visible.String()
}

func (gs groups) renderGroup(g *group, rows int) string {
	if g.heading == "" {
		g.heading = gs.heading(g)
		if help := helpOf(g.entries[0].Finding); gs.Long && help.Text != "" {
			g.about = collapsible("About this rule", paragraphs(help.Text, maxExplanation))
		}
	}
	for _, e := range g.entries[min(len(g.rows), rows):rows] {
		g.rows = append(g.rows, gs.row(e, len(g.entries) == 1))
	}
	// Collapsing a single row would save no space.
	if rows <= visibleRows+1 {
		return g.heading + strings.Join(g.rows[:rows], "") + "\n" + g.about
	}
	more := plain.Number(len(g.entries)-visibleRows) + " more"
	if rows < len(g.entries) {
		more = plain.Number(rows-visibleRows) + " of " + more
	}
	collapsed := collapsible(more, strings.Join(g.rows[visibleRows:rows], ""))
	return g.heading + strings.Join(g.rows[:visibleRows], "") + "\n" + collapsed + g.about
}

// heading introduces a group's rows. A group of one has no line break, so that it takes a single row.
func (gs groups) heading(g *group) string {
	f, tool := g.entries[0].Finding, ""
	if len(gs.Tools) > 1 && f.Rule != "" {
		tool = escapeName(f.Tool)
	}
	rule := joinNonEmpty(" · ", ruleHeading(f), tool)
	if len(g.entries) == 1 && !gs.Long {
		return rule + " · "
	}
	help := helpOf(f)
	if help.Title == f.Message || help.Title == f.Rule {
		help.Title = ""
	}
	rule = joinNonEmpty(" · ", rule, inlineText(help.Title, maxName), inlineText(help.Category, maxName))
	if len(g.entries) == 1 {
		return rule + " · "
	}
	return rule + " · " + plain.Count(len(g.entries), "finding") + "\n"
}

// ruleHeading gives a finding's severity and its rule, linked to the rule's help.
func ruleHeading(f *report.Finding) string {
	rule := untrustedLink(code(RuleName(f)), helpOf(f).URL)
	return severities[f.Severity].icon + " **" + escapeMarkdown(severityLabel(f)) + "** " + rule
}

// row is a list item or, for a finding that is alone in its group, the rest of the heading's line.
func (gs groups) row(e annotate.Entry, alone bool) string {
	bullet, indent := "- ", "  "
	if alone {
		bullet, indent = "", ""
	}
	size, limit := maxMessage, 3
	if gs.Long {
		size, limit = 4*maxMessage, 10
	}
	// Markdown would read an empty list item as a heading underline for the line above.
	message := cmp.Or(inlineText(e.Message, size), "(no message)")
	var row strings.Builder
	row.WriteString(bullet + joinNonEmpty(" – ", gs.Links.place(e.Location), message) + "\n")
	for line := range strings.Lines(gs.code[e.Finding]) {
		row.WriteString(indent + line)
	}
	detail := e.Details()
	row.WriteString(gs.Links.places(detail.Related, indent+relatedBullet(detail), limit))
	if gs.Long {
		row.WriteString(gs.Links.places(detail.Steps, indent+"1. ", 2*limit))
	}
	return row.String()
}
