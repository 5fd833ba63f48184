package render

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// sourceLine is the line that was shown last. It is kept because a minified line may have thousands of findings.
type sourceLine struct {
	path   string
	number int
	// text is empty if the line is blank.
	text   []rune
	indent int
}

func (s *sourceLine) load(path string, number int, read func(path string, line int) string) {
	if s.path == path && s.number == number {
		return
	}
	*s = sourceLine{path: path, number: number}
	if text := read(path, number); strings.TrimSpace(text) != "" {
		s.text = []rune(text)
		s.indent = len(text) - len(strings.TrimLeft(text, " \t"))
	}
}

// excerpt shows a location's first line, with carets under its columns.
func (t Terminal) excerpt(source *sourceLine, l report.Location, style string) []string {
	const before, width = 60, 160 // characters shown of a long line
	text := source.text
	if len(text) == 0 {
		return nil
	}
	first, last := min(l.Column-1, len(text)), len(text)
	switch {
	case l.Column == 0:
		first = source.indent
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
