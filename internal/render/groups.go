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
	// openGroups and openRows are what shows without unfolding anything.
	openGroups = 6
	openRows   = 3
	// maxExplanation is the most bytes of a rule's explanation that are shown.
	maxExplanation = 3000
)

var severityIcons = [...]string{report.Info: "🔵", report.Minor: "🟡", report.Major: "🔴", report.Critical: "🟥", report.Blocker: "⛔"}

// group is the findings of one rule and severity. Its parts are drawn once, when first needed.
type group struct {
	entries []annotate.Entry
	heading string
	about   string
	rows    []string
}

type groups struct {
	Summary
	all []*group
}

// group sorts entries, which are worst first, into groups: worst first, and the rarer rule before the common one.
func (s Summary) group(entries []annotate.Entry) groups {
	type key struct {
		tool, rule string
		severity   report.Severity
	}
	gs, byKey := groups{Summary: s}, map[key]*group{}
	for _, e := range entries {
		k := key{e.Tool, e.Rule, e.Severity}
		if byKey[k] == nil {
			byKey[k] = &group{}
			gs.all = append(gs.all, byKey[k])
		}
		byKey[k].entries = append(byKey[k].entries, e)
	}
	slices.SortStableFunc(gs.all, func(a, b *group) int {
		return cmp.Or(cmp.Compare(b.entries[0].Severity, a.entries[0].Severity), cmp.Compare(len(a.entries), len(b.entries)))
	})
	return gs
}

// share deals rows to the groups in turn, so that every rule is seen before any is seen twice.
func (gs groups) share(rows int) []int {
	shares := make([]int, min(len(gs.all), rows))
	hungry := make([]int, len(shares))
	for i := range hungry {
		hungry[i] = i
	}
	for rows > 0 && len(hungry) > 0 {
		for _, i := range hungry[:min(len(hungry), rows)] {
			shares[i]++
			rows--
		}
		hungry = slices.DeleteFunc(hungry, func(i int) bool { return shares[i] == len(gs.all[i].entries) })
	}
	return shares
}

func (gs groups) markdown(rows int) string {
	var open, rest strings.Builder
	shares := gs.share(rows)
	for i, share := range shares {
		if i < openGroups {
			open.WriteString(gs.draw(gs.all[i], share))
		} else {
			rest.WriteString(gs.draw(gs.all[i], share))
		}
	}
	if len(shares) > openGroups {
		open.WriteString(folded(plain.Count(len(shares)-openGroups, "more rule"), rest.String()))
	}
	if missing := len(gs.Reported) - rows; missing > 0 {
		open.WriteString("_" + plain.Count(missing, "more finding") + " left out of this list for lack of room._\n\n")
	}
	return open.String()
}

func (gs groups) draw(g *group, rows int) string {
	if g.heading == "" {
		g.heading = gs.heading(g)
		if help := helpOf(g.entries[0].Finding); gs.Long && help.Text != "" {
			g.about = folded("About this rule", paragraphs(help.Text, maxExplanation))
		}
	}
	for _, e := range g.entries[min(len(g.rows), rows):rows] {
		g.rows = append(g.rows, gs.row(e))
	}
	// Folding a single row away would save nothing.
	if rows <= openRows+1 {
		return g.heading + strings.Join(g.rows[:rows], "") + "\n" + g.about
	}
	more := plain.Number(len(g.entries)-openRows) + " more"
	if rows < len(g.entries) {
		more = plain.Number(rows-openRows) + " of " + more
	}
	return g.heading + strings.Join(g.rows[:openRows], "") + "\n" + folded(more, strings.Join(g.rows[openRows:rows], "")) + g.about
}

func (gs groups) heading(g *group) string {
	f, count, tool := g.entries[0].Finding, "", ""
	if len(g.entries) > 1 {
		count = plain.Count(len(g.entries), "finding")
	}
	if len(gs.Tools) > 1 && f.Rule != "" {
		tool = prose(plain.Cut(f.Tool, maxName))
	}
	help := helpOf(f)
	if help.Title == f.Message || help.Title == f.Rule {
		help.Title = ""
	}
	return joinSet(" · ", ruleHeading(f), count, sentence(help.Title, maxName), sentence(help.Category, maxName), tool) + "\n"
}

// ruleHeading gives a finding's severity and its rule, linked to the rule's help.
func ruleHeading(f *report.Finding) string {
	return severityIcons[f.Severity] + " **" + prose(severityLabel(f)) + "** " + reportedLink(code(RuleName(f)), helpOf(f).URL)
}

func (gs groups) row(e annotate.Entry) string {
	size, most := maxMessage, 3
	if gs.Long {
		size, most = 4*maxMessage, 10
	}
	// An empty item would underline the heading above it.
	message := cmp.Or(sentence(e.Message, size), "(no message)")
	row, detail := "- "+joinSet(" – ", gs.Links.place(e.Location), message)+"\n", e.Details()
	row += gs.Links.places(detail.Related, "  "+relatedBullet(detail), most)
	if gs.Long {
		row += gs.Links.places(detail.Steps, "  1. ", 2*most)
	}
	return row
}
