package render

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// These are the longest texts that lists show, in bytes.
const (
	maxName    = 120
	maxPath    = 300
	maxMessage = 500
)

// severities says how each severity is shown: as a noun, in Markdown, on a terminal and in SARIF.
var severities = [...]struct{ noun, icon, style, sarifLevel string }{
	report.Info:     {"note", "🔵", blue, "note"},
	report.Minor:    {"warning", "🟡", yellow, "warning"},
	report.Major:    {"error", "🔴", red, "error"},
	report.Critical: {"critical error", "🟥", red, "error"},
	report.Blocker:  {"blocker", "⛔", red, "error"},
}

// Accounting returns one line that counts the findings reported, left out for each reason, and fixed.
func Accounting(r *annotate.Result) string {
	parts := []string{plain.Number(len(r.Reported)) + " reported"}
	for reason := annotate.Suppressed; reason <= annotate.OutOfScope; reason++ {
		if count := r.Count(reason); count > 0 {
			parts = append(parts, plain.Number(count)+" "+reasonLabel(reason, r.Policy))
		}
	}
	line := plain.Count(r.Total(), "finding") + ": " + strings.Join(parts, ", ") + "."
	if r.Total() == 0 {
		line = "The reports hold no findings."
	}
	if len(r.Fixed) > 0 {
		line += " " + plain.Number(len(r.Fixed)) + " fixed."
	}
	return line
}

func reasonLabel(reason annotate.Reason, policy annotate.Policy) string {
	switch reason {
	case annotate.BelowSeverity:
		return "below severity " + policy.MinSeverity.String()
	case annotate.OutOfScope:
		return "out of scope"
	default:
		return reason.String()
	}
}

// severityLabel returns our word for a finding's severity, followed by the tool's own word if its meaning differs.
func severityLabel(f *report.Finding) string {
	label := severities[f.Severity].noun
	if same, _ := report.ParseSeverity(f.SeverityWord); f.SeverityWord != "" && same != f.Severity {
		label += " (" + plain.Cut(f.SeverityWord, 30) + ")"
	}
	return label
}

// RuleName is a finding's rule, or its tool if it names none.
func RuleName(f *report.Finding) string {
	return plain.Cut(cmp.Or(f.Rule, f.Tool), maxName)
}

func helpOf(f *report.Finding) report.Help {
	if f.Help == nil {
		return report.Help{}
	}
	return *f.Help
}

// pathAndLine formats a location as "path:line".
func pathAndLine(l report.Location) string {
	if l.Path == "" || l.Line == 0 {
		return plain.Cut(l.Path, maxPath)
	}
	return plain.Cut(l.Path, maxPath) + ":" + strconv.Itoa(l.Line)
}

// relatedTitle returns the label for a finding's related places.
func relatedTitle(d report.Detail) string {
	if d.Copies {
		return "Other copy"
	}
	return "Related"
}

// metricLine is a metric's name and value, with its note and its change from the baseline.
func metricLine(m report.Metric) string {
	number := func(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }
	remarks := m.Note
	if m.Before != nil && number(*m.Before) != number(m.Value) {
		delta := number(m.Value - *m.Before)
		if m.Value > *m.Before {
			delta = "+" + delta
		}
		remarks = joinNonEmpty(", ", remarks, delta+" from "+number(*m.Before)+m.Unit)
	}
	line := m.Tool + " · " + m.Name + ": " + number(m.Value) + m.Unit
	if remarks == "" {
		return line
	}
	return line + " (" + remarks + ")"
}

// effortSentence states the total remediation points of entries, or returns "" if there are none.
func effortSentence(entries []annotate.Entry) string {
	points := 0
	for _, e := range entries {
		points += max(e.Details().Effort, 0)
	}
	if points <= 0 {
		return ""
	}
	return "Fixing what is reported takes " + plain.Count(points, "remediation point") + "."
}
