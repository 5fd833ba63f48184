package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

const maxToolRows = 12

// toolRow counts the findings of one analysis.
type toolRow struct {
	outcome.Analysis
	reported, fixed int
	// gating are the reported findings that count towards the gate.
	gating []annotate.Entry
}

// toolRows returns a row for each analysis, those with the most findings that count towards the gate first.
func (s Summary) toolRows() []*toolRow {
	var rows []*toolRow
	byAnalysis := map[outcome.Analysis]*toolRow{}
	rowOf := func(a outcome.Analysis) *toolRow {
		key := outcome.Analysis{Tool: strings.ToLower(a.Tool), Group: a.Group}
		if byAnalysis[key] == nil {
			byAnalysis[key] = &toolRow{Analysis: a}
			rows = append(rows, byAnalysis[key])
		}
		return byAnalysis[key]
	}
	for _, a := range s.Analyses {
		rowOf(a)
	}
	for i, e := range s.Reported {
		row := rowOf(outcome.Analysis{Tool: e.Tool, Group: e.Group})
		row.reported++
		if i < s.Gating {
			row.gating = append(row.gating, e)
		}
	}
	for _, e := range s.Fixed {
		a := outcome.Analysis{Tool: e.Tool, Group: e.Group}
		if ran := rowsOfTool(rows, e.Tool); e.Group == "" && len(ran) == 1 {
			a = ran[0].Analysis // a stored baseline knows no groups
		}
		rowOf(a).fixed++
	}
	slices.SortStableFunc(rows, func(a, b *toolRow) int { return cmp.Or(len(b.gating)-len(a.gating), b.reported-a.reported) })
	return rows
}

func rowsOfTool(rows []*toolRow, tool string) []*toolRow {
	return slices.DeleteFunc(slices.Clone(rows), func(r *toolRow) bool { return !strings.EqualFold(r.Tool, tool) })
}

// toolTable compares the tools in at most size bytes. It is "" unless there are several, something to count, and a verdict.
func (s Summary) toolTable(size int) string {
	rows := s.toolRows()
	if len(rows) < 2 || len(s.Reported)+len(s.Fixed) == 0 || s.IsRefused() {
		return ""
	}
	notNew := func(e annotate.Entry) bool { return e.State != report.New }
	allNew := !judgedByPlacement(s.Result) && !slices.ContainsFunc(s.Reported, notNew)
	counted := "Reported"
	if allNew {
		counted = "New"
	}
	line := func(tool, reported, fixed, verdict string) string {
		if !allNew && len(s.Fixed) == 0 {
			fixed = "" // there may be no baseline to tell
		}
		return "| " + joinNonEmpty(" | ", tool, reported, fixed, verdict) + " |\n"
	}
	return fitRows(size, min(len(rows), maxToolRows), func(shown int) string {
		var b strings.Builder
		b.WriteString(line("Tool", counted, "Fixed", "Verdict") + line(":--", "--:", "--:", ":--"))
		for _, row := range rows[:shown] {
			name := cmp.Or(row.Tool, row.Group, "unnamed")
			if row.Group != "" && len(rowsOfTool(rows, row.Tool)) > 1 {
				name += " (" + row.Group + ")"
			}
			b.WriteString(line(escapeName(name), countOrDash(row.reported), countOrDash(row.fixed), s.toolVerdict(row)))
		}
		if shown < len(rows) {
			b.WriteString("| and " + plain.Number(len(rows)-shown) + " more |\n")
		}
		return b.String() + "\n"
	})
}

func countOrDash(n int) string {
	if n == 0 {
		return "–"
	}
	return plain.Number(n)
}

// toolVerdict also gives a tool's own fail-on, without which its verdict could look like a mistake.
func (s Summary) toolVerdict(row *toolRow) string {
	verdict := "✅ passes"
	if s.Failed() && len(row.gating) > 0 {
		verdict = "❌ " + describe(row.gating)
	}
	switch failOn := s.Policy.For(row.Group, row.Tool).FailOn; failOn {
	case s.Policy.FailOn:
		return verdict
	case 0:
		return verdict + " (`fail-on: never`)"
	default:
		return verdict + " (`fail-on: " + failOn.String() + "`)"
	}
}
