package repo

import (
	"bytes"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/report"
)

// Text is a file's content, indexed by line. A nil Text has no lines.
type Text struct {
	content string
	// starts holds the byte offset of each line, and of the empty one after a final line break.
	starts []int
	// checkpoints holds an index for each unit in which a long distance was counted.
	checkpoints map[report.Unit][]checkpoint
}

// NewText indexes data.
func NewText(data []byte) *Text {
	t := &Text{content: string(data), starts: make([]int, 1, 1+bytes.Count(data, []byte("\n")))}
	for line := range strings.Lines(t.content) {
		if strings.HasSuffix(line, "\n") {
			t.starts = append(t.starts, t.starts[len(t.starts)-1]+len(line))
		}
	}
	return t
}

func (t *Text) String() string { return t.content }

// Lines returns all lines, each with its line break.
func (t *Text) Lines() []string {
	if t == nil {
		return nil
	}
	return slices.AppendSeq(make([]string, 0, len(t.starts)), strings.Lines(t.content))
}

// Line returns line n without its line break, or "" if there is none.
func (t *Text) Line(n int) string {
	if t == nil || n < 1 || n > len(t.starts) {
		return ""
	}
	start, end := t.bounds(n)
	return t.content[start:end]
}

// bounds returns where line n's characters start and end. Tools do not count a byte-order mark.
func (t *Text) bounds(n int) (start, end int) {
	start, end = t.starts[n-1], len(t.content)
	if n < len(t.starts) {
		end = start + len(strings.TrimSuffix(t.content[start:t.starts[n]-1], "\r"))
	}
	if n == 1 && strings.HasPrefix(t.content, ByteOrderMark) {
		start += len(ByteOrderMark)
	}
	return start, end
}

// LineAt returns the number of the line that holds a byte offset, and the offset of that line.
func (t *Text) LineAt(offset int) (line, start int) {
	line = sort.SearchInts(t.starts, offset+1)
	return line, t.starts[line-1]
}

// Around widens the bytes from start to end to whole lines, with up to margin more lines on each side.
func (t *Text) Around(start, end, margin int) (from, to int) {
	first, _ := t.LineAt(start)
	last, _ := t.LineAt(end)
	from, to = t.starts[max(first-1-margin, 0)], len(t.content)
	if last+margin < len(t.starts) {
		to = t.starts[last+margin]
	}
	return from, to
}

// Span returns the bytes that a region covers. If exact is false the region
// does not fit the text, and the span is the nearest that does.
func (t *Text) Span(r report.Region) (start, end int, exact bool) {
	var startFits, endFits bool
	switch {
	case r.Line > 0:
		start, startFits = t.position(int(r.Line), int(r.Column), r.Unit)
	case r.HasOffset && r.Offset >= 0:
		start, startFits = t.offset(int(r.Offset), r.Unit)
	}
	lastLine := int(max(r.Line, r.EndLine))
	switch {
	case lastLine > 0 && r.EndColumn > 0:
		end, endFits = t.position(lastLine, int(r.EndColumn), r.Unit)
	case r.EndOffset > 0:
		end, endFits = t.offset(int(r.EndOffset), r.Unit)
	case r.HasLength || lastLine < 1:
		end, endFits = t.advance(start, len(t.content), int(r.Length), r.Unit)
	default:
		_, end = t.bounds(min(lastLine, len(t.starts)))
		endFits = lastLine <= len(t.starts)
	}
	return start, max(start, end), startFits && endFits && start <= end
}

func (t *Text) position(line, column int, unit report.Unit) (offset int, exact bool) {
	if line > len(t.starts) {
		return len(t.content), false
	}
	start, end := t.bounds(line)
	if unit == report.TabStops {
		column, unit = withoutTabStops(t.content[start:end], column), report.Characters
	}
	offset, exact = t.advance(start, end, max(column-1, 0), unit)
	if exact || line == len(t.starts) {
		return offset, exact
	}
	// A column may point past the line break, to take it in.
	offset, exact = t.advance(start, t.starts[line], column-1, unit)
	if exact {
		return offset, true
	}
	return end, false
}

func (t *Text) offset(count int, unit report.Unit) (offset int, exact bool) {
	if unit == report.Bytes {
		return t.advance(0, len(t.content), count, unit)
	}
	start, _ := t.bounds(1)
	return t.advance(start, len(t.content), count, unit)
}

// Measure turns a location's region into lines and columns of characters.
// A region that starts beyond the text keeps what the tool said.
func (t *Text) Measure(l *report.Location) {
	r := l.Region
	if t == nil || r == (report.Region{}) {
		return
	}
	start, end, exact := t.Span(r)
	offsetFits := r.HasOffset && r.Offset >= 0 && (start < len(t.content) || exact)
	if r.Line < 1 && !offsetFits || int(r.Line) > len(t.starts) {
		return
	}
	hasStart := r.Line < 1 || r.Column > 0 || r.EndColumn > 0
	hasEnd := r.EndColumn > 0 || r.EndOffset > 0 || r.HasLength
	l.Region = report.Region{}
	l.Line, l.Column = t.coordinates(start)
	if hasEnd {
		_, size := utf8.DecodeLastRuneInString(t.content[start:end])
		l.EndLine, l.EndColumn = t.coordinates(end - size)
	}
	if !hasEnd && r.Line < 1 {
		l.EndLine = min(int(r.EndLine), len(t.starts))
	}
	l.EndLine = max(l.EndLine, l.Line)
	if !hasStart {
		l.Column, l.EndColumn = 0, 0
	}
}

func (t *Text) coordinates(offset int) (line, column int) {
	line, _ = t.LineAt(offset)
	start, _ := t.bounds(line)
	return line, t.distance(min(start, offset), offset, report.Characters) + 1
}
