package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// Terminal formats an outcome as text for a terminal.
type Terminal struct {
	Colour bool
	// Explain adds the findings that were left out, with their reasons.
	Explain bool
	// Line returns a line of source, or "".
	Line func(path string, line int) string
}

// These are ANSI SGR parameters.
const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	blue   = "1;34"
)

var severityStyles = [...]string{report.Info: blue, report.Minor: yellow, report.Major: red, report.Critical: red, report.Blocker: red}

func (t Terminal) paint(style, text string) string {
	if !t.Colour {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// Write prints the findings first and the verdict last, so that the verdict stays on the screen.
func (t Terminal) Write(to io.Writer, out *outcome.Outcome) error {
	w := bufio.NewWriter(to)
	writeLine := func(line string) { _, _ = w.WriteString(line + "\n") } // Flush returns the first error
	section := func(lines []string) {
		for _, line := range lines {
			writeLine(line)
		}
		if len(lines) > 0 {
			writeLine("")
		}
	}
	for _, e := range out.Reported {
		section(t.finding(e))
	}
	var rows []string
	if t.Explain {
		for _, e := range out.LeftOut {
			rows = append(rows, t.row(faint, e.Reason.String(), e, explanation(e)))
		}
	}
	for _, e := range out.Fixed {
		rows = append(rows, t.row(green, "fixed", e, ""))
	}
	section(rows)

	var notes []string
	for _, m := range out.Metrics {
		notes = append(notes, t.paint(faint, "metric:")+" "+plain.Line(metricLine(m)))
	}
	for _, notice := range out.Notices {
		notes = append(notes, t.paint(blue, "note:")+" "+plain.Line(notice))
	}
	for _, warning := range out.Warnings {
		notes = append(notes, t.paint(yellow, "warning:")+" "+plain.Line(warning))
	}
	section(notes)

	style := green
	if out.Failed() {
		style = red
	}
	writeLine(t.paint(style, Verdict(out.Result)+"."))
	writeLine(joinNonEmpty(" ", Accounting(out.Result), effortSentence(out.Reported)))
	return w.Flush()
}

func (t Terminal) row(style, word string, e annotate.Entry, why string) string {
	text := joinNonEmpty(" ", pathAndLine(e.Location), "["+RuleName(e.Finding)+"]", plain.Cut(e.Message, maxMessage), why)
	return t.paint(style, word+":") + " " + plain.Line(text)
}

func explanation(e annotate.Entry) string {
	return "(" + joinNonEmpty("; ", "state "+e.State.String(), e.Basis, "placement "+e.Placement.String()) + ")"
}

func (t Terminal) finding(e annotate.Entry) []string {
	style := severityStyles[e.Severity]
	message := strings.Split(plain.Text(plain.Cut(e.Message, 8*maxMessage)), "\n")
	lines := []string{t.paint(style, plain.Line(severityLabel(e.Finding)+"["+RuleName(e.Finding)+"]")+":") + " " + t.paint(bold, message[0])}
	if e.Path != "" {
		place := plain.Line(pathAndLine(e.Location))
		if e.Line > 0 && e.Column > 0 {
			place += ":" + strconv.Itoa(e.Column)
		}
		lines = append(lines, "  --> "+place)
	}
	if e.InRepository() && e.Line > 0 {
		lines = append(lines, t.excerpt(e.Location, style)...)
	}
	notes := slices.Concat(message[1:], contextLines(e.Finding))
	if t.Explain {
		notes = append(notes, "reported "+plain.Line(explanation(e)))
	}
	for _, note := range notes {
		lines = append(lines, "   = "+note)
	}
	return lines
}

// excerpt shows a location's first line, with carets under its columns.
func (t Terminal) excerpt(l report.Location, style string) []string {
	const before, width = 60, 160 // characters shown of a long line
	text := []rune(t.Line(l.Path, l.Line))
	if strings.TrimSpace(string(text)) == "" {
		return nil
	}
	first, last := min(l.Column-1, len(text)), len(text)
	switch {
	case l.Column == 0:
		first = len(text) - len([]rune(strings.TrimLeft(string(text), " \t")))
	case l.EndLine <= l.Line:
		last = min(max(l.EndColumn, l.Column), len(text))
	}
	from, to := 0, len(text)
	if to > width {
		from = max(first-before, 0)
		to = min(from+width, len(text))
	}
	show := func(from, to int) string {
		return plain.Line(strings.ReplaceAll(string(text[from:to]), "\t", "    "))
	}
	lead, trail := "", ""
	if from > 0 {
		lead = "…"
	}
	if to < len(text) {
		trail = "…"
	}
	indent := strings.Repeat(" ", uniseg.StringWidth(lead+show(from, first)))
	carets := strings.Repeat("^", max(uniseg.StringWidth(show(first, min(last, to))), 1))
	number := fmt.Sprintf("%4d", l.Line)
	return []string{
		t.paint(faint, number+" |") + " " + lead + show(from, to) + trail,
		t.paint(faint, strings.Repeat(" ", len(number))+" |") + " " + indent + t.paint(style, carets),
	}
}
