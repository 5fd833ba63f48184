package review

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// replacement puts lines in place of a range of whole lines, which is all that a suggestion can do.
type replacement struct {
	diffmap.Range
	// old and lines have no line breaks.
	old, lines []string
}

// applyEdits returns the text that a fix makes of the file at path, if it changes only that file and fits it exactly.
func applyEdits(text *repo.Text, path string, edits []report.Edit) (string, bool) {
	type span struct {
		start, end int
		text       string
	}
	var spans []span
	for _, e := range edits {
		start, end, exact := text.Span(e.Region)
		if !exact || e.Path != "" && e.Path != path || !endsWith(text.String()[:end], e.Seen) {
			return "", false
		}
		spans = append(spans, span{start, end, e.Text})
	}
	slices.SortStableFunc(spans, func(a, b span) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) })
	var b strings.Builder
	next := 0
	for _, s := range spans {
		if s.start < next {
			return "", false
		}
		b.WriteString(text.String()[next:s.start] + s.text)
		next = s.end
	}
	return b.String() + text.String()[next:], true
}

// endsWith ignores carriage returns, which some tools drop from what they quote.
func endsWith(text, quoted string) bool {
	text = text[max(len(text)-2*len(quoted), 0):]
	return strings.HasSuffix(strings.ReplaceAll(text, "\r", ""), strings.ReplaceAll(quoted, "\r", ""))
}

// segments splits text at its line breaks. After a final break comes an empty segment, which is no line.
func segments(text string) []string {
	return strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
}

// replacements returns the ways to turn before into after with one replacement, the
// narrowest first. A change of line breaks alone has none: GitHub keeps the file's own.
func replacements(before, after string) (ways []replacement) {
	old, current := segments(before), segments(after)
	if slices.Equal(old, current) {
		return nil
	}
	lineCount := len(old)
	if old[lineCount-1] == "" {
		lineCount--
	}
	shorter := min(len(old), len(current))
	head, tail := 0, 0
	for head < shorter && old[head] == current[head] {
		head++
	}
	for tail < shorter && old[len(old)-1-tail] == current[len(current)-1-tail] {
		tail++
	}
	// Where lines repeat, the change can be seen as early or as late.
	for _, kept := range [][2]int{{head, min(tail, shorter-head)}, {min(head, shorter-tail), tail}} {
		// An insertion, or a change that would be unclear, has to take in its neighbours.
		for _, widen := range [][2]int{{0, 0}, {1, 0}, {0, 1}, {2, 0}} {
			head, tail := kept[0]-widen[0], kept[1]-widen[1]
			if head < 0 || tail < 0 {
				continue
			}
			r := replacement{old: old[head : len(old)-tail], lines: current[head : len(current)-tail]}
			r.Range = diffmap.Range{Start: head + 1, Count: len(r.old)}
			// GitHub could take a suggestion of one empty line for a deletion. And when a last line without
			// a line break is deleted, it is not clear whether the break before it goes too.
			unclear := slices.Equal(r.lines, []string{""}) || len(r.lines) == 0 && tail == 0
			if r.Count > 0 && r.End()-1 <= lineCount && !unclear {
				ways = append(ways, r)
			}
		}
	}
	return ways
}

// onHead moves a replacement from the analysed text to the head, and reports
// whether it lies in one hunk that has the very lines that it replaces.
func (r *replacement) onHead(drift *diffmap.File, hunks []diffmap.Hunk) bool {
	first, _ := drift.OldLine(r.Start)
	for i := range r.Count {
		if line, kept := drift.OldLine(r.Start + i); !kept || line != first+i {
			return false
		}
	}
	r.Start = first
	return slices.ContainsFunc(hunks, func(h diffmap.Hunk) bool {
		return h.New.Start <= r.Start && r.End() <= h.New.End() &&
			slices.EqualFunc(h.Lines[r.Start-h.New.Start:r.End()-h.New.Start], r.old, func(head, analysed string) bool {
				return strings.TrimSuffix(strings.TrimSuffix(head, "\n"), "\r") == analysed
			})
	})
}
