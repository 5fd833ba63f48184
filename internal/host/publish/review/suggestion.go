package review

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/output/fix"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/anchor"
	"github.com/hunkgate/hunkgate/report"
)

// replacement puts lines in place of a range of whole lines, which is all that a suggestion can do.
type replacement struct {
	diffmap.Range
	// old and lines have no line breaks.
	old, lines []string
}

// excerptMargin is how many lines an excerpt has on each side of the edits. It leaves room for a
// replacement to take in its neighbours, or to move along lines that repeat.
const excerptMargin = 16

// excerpt holds the whole lines around a fix, before and after it. Working on
// these alone keeps the cost of a fix independent of the size of its file.
type excerpt struct {
	firstLine     int
	before, after string
}

// applyEdits applies a fix to the file at path, if it changes only that file, fits it exactly and could be shown.
func applyEdits(text *repo.Text, path string, edits []report.Edit) (excerpt, bool) {
	spans, ok := fix.Spans(text, path, edits)
	if !ok || repeatedBytes(text, spans) > render.MaxSuggestion {
		return excerpt{}, false
	}
	content := text.String()
	from, to := text.Around(spans[0].Start, spans[len(spans)-1].End, excerptMargin)
	firstLine, _ := text.LineAt(from)
	return excerpt{firstLine, content[from:to], fix.Splice(content, from, to, spans)}, true
}

// repeatedBytes returns how much of the file a suggestion would have to repeat: the text between the edits, and the
// rest of their lines. An edit at the very edge of a line may leave that line whole, so it is not counted then.
func repeatedBytes(text *repo.Text, spans []fix.Span) (count int) {
	for i := 1; i < len(spans); i++ {
		count += spans[i].Start - spans[i-1].End
	}
	for side, offset := range []int{spans[0].Start, spans[len(spans)-1].End} {
		line, lineStart := text.LineAt(offset)
		before := offset - lineStart
		after := len(text.Line(line)) - before
		if before > 0 && after > 0 {
			count += [2]int{before, after}[side]
		}
	}
	return count
}

// segments splits text at its line breaks. After a final break comes an empty segment, which is no line.
func segments(text string) []string {
	return strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
}

// replacements returns the ways to turn before into after with one replacement, the
// narrowest first. A change of line breaks alone has none: GitHub keeps the file's own.
func (e excerpt) replacements() (ways []replacement) {
	old, current := segments(e.before), segments(e.after)
	if slices.Equal(old, current) {
		return nil
	}
	lineCount := len(old)
	if old[lineCount-1] == "" {
		lineCount--
	}
	shorter := min(len(old), len(current))
	head, tail := anchor.CommonStart(old, current), anchor.CommonEnd(old, current)
	// Where lines repeat, the change can be seen as early or as late.
	for _, kept := range [][2]int{{head, min(tail, shorter-head)}, {min(head, shorter-tail), tail}} {
		// An insertion, or a change that would be unclear, has to take in its neighbours.
		for _, widen := range [][2]int{{0, 0}, {1, 0}, {0, 1}, {2, 0}} {
			head, tail := kept[0]-widen[0], kept[1]-widen[1]
			if head < 0 || tail < 0 {
				continue
			}
			r := replacement{old: old[head : len(old)-tail], lines: current[head : len(current)-tail]}
			r.Range = diffmap.Range{Start: e.firstLine + head, Count: len(r.old)}
			// GitHub could take a suggestion of one empty line for a deletion. And when a last line without
			// a line break is deleted, it is not clear whether the break before it goes too.
			unclear := slices.Equal(r.lines, []string{""}) || len(r.lines) == 0 && tail == 0
			if r.Count > 0 && head+r.Count <= lineCount && !unclear {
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
	return slices.ContainsFunc(hunksOn(hunks, r.Start, r.Start), func(h diffmap.Hunk) bool {
		return h.New.Start <= r.Start && r.End() <= h.New.End() &&
			slices.EqualFunc(h.Lines[r.Start-h.New.Start:r.End()-h.New.Start], r.old, func(head, analysed string) bool {
				return strings.TrimSuffix(strings.TrimSuffix(head, "\n"), "\r") == analysed
			})
	})
}
