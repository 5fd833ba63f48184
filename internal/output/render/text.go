package render

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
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
	var source sourceLine
	for _, e := range out.Reported {
		section(t.finding(e, &source))
	}
	var rows []string
	if t.Explain {
		for _, e := range out.LeftOut {
			rows = append(rows, t.row(faint, e.Reason.String(), e, explanation(e)))
		}
	}
	rows = append(rows, t.undecided(out.Undecided)...)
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
	if out.Failed() || out.IsRefused() {
		style = red
	}
	writeLine(t.paint(style, Verdict(out)+"."))
	writeLine(joinNonEmpty(" ", Accounting(out.Result), effortSentence(out.Reported)))
	return w.Flush()
}

// undecided lists the worst of the undecided findings, or with Explain all of them.
func (t Terminal) undecided(entries []annotate.Entry) (rows []string) {
	for i, e := range entries {
		if i == briefList && !t.Explain {
			return append(rows, t.paint(yellow, "undecided:")+" and "+plain.Number(len(entries)-i)+" more, which --explain lists")
		}
		rows = append(rows, t.row(yellow, "undecided", e, ""))
	}
	return rows
}

func (t Terminal) row(style, word string, e annotate.Entry, why string) string {
	text := joinNonEmpty(" ", pathAndLine(e.Location), "["+RuleName(e.Finding)+"]", plain.Cut(e.Message, maxMessage), why)
	return t.paint(style, word+":") + " " + plain.Line(text)
}

func explanation(e annotate.Entry) string {
	return "(" + joinNonEmpty("; ", "state "+e.State.String(), e.Basis, "placement "+e.Placement.String()) + ")"
}

func (t Terminal) finding(e annotate.Entry, source *sourceLine) []string {
	style := severities[e.Severity].style
	message := strings.Split(plain.Text(plain.Cut(e.Message, 8*maxMessage)), "\n")
	label := plain.Line(severityLabel(e.Finding) + "[" + RuleName(e.Finding) + "]")
	lines := []string{t.paint(style, label+":") + " " + t.paint(bold, message[0])}
	if e.Path != "" {
		place := plain.Line(pathAndLine(e.Location))
		if e.Line > 0 && e.Column > 0 {
			place += ":" + strconv.Itoa(e.Column)
		}
		lines = append(lines, "  --> "+place)
	}
	if e.InRepository() && e.Line > 0 {
		source.load(e.Path, e.Line, t.Line)
		lines = append(lines, t.excerpt(source, e.Location, style)...)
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
