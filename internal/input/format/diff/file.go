package diff

import (
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// file is the part of a diff that is about one file.
type file struct {
	path  string
	hunks []hunk
	// whole is set when the diff does not say which of the file's lines change.
	whole bool
}

type hunk struct {
	// start is the old number of the first line.
	start int
	lines []line
}

type line struct {
	op byte
	// text ends in "\n", unless it is a last line without a line break.
	text string
}

// The values of line.op.
const (
	kept    = ' '
	deleted = '-'
	added   = '+'
)

// without returns the hunk's old side for added, and its new side for deleted.
func (h hunk) without(op byte) (lines []string) {
	for _, l := range h.lines {
		if l.op != op {
			lines = append(lines, l.text)
		}
	}
	return lines
}

// accepts reports whether a hunk that starts at the given line can be the file's next.
func (f *file) accepts(start int) bool {
	if len(f.hunks) == 0 {
		return true
	}
	last := f.hunks[len(f.hunks)-1]
	return start >= last.start+len(last.without(added))
}

func (f *file) patch() *report.Patch {
	patch := &report.Patch{}
	shift := 0
	for _, h := range f.hunks {
		before, after := h.without(added), h.without(deleted)
		patch.Hunks = append(patch.Hunks, report.Hunk{
			Old: report.Quote{Line: h.start, Lines: before},
			New: report.Quote{Line: h.start + shift, Lines: after},
		})
		shift += len(after) - len(before)
	}
	return patch
}

// run is adjacent changed lines.
type run struct {
	// start is the old number of the first line or, for an insertion, of the line that follows.
	start    int
	old, new []string
	// hunk is the index of the run's hunk.
	hunk int
	// above is the line before the run, or "" if the diff does not quote it.
	above string
	// gapIndent is the least indentation of the code that the diff quotes between the run before and this one.
	gapIndent int
}

func (f *file) runs() (runs []run) {
	gapIndent := noCode
	for index, h := range f.hunks {
		number := h.start
		above := ""
		for i, l := range h.lines {
			if l.op == kept {
				number++
				above = l.text
				gapIndent = min(gapIndent, leastIndent(l.text))
				continue
			}
			if i == 0 || h.lines[i-1].op == kept {
				runs = append(runs, run{start: number, hunk: index, above: above, gapIndent: gapIndent})
				gapIndent = noCode
			}
			if r := &runs[len(runs)-1]; l.op == added {
				r.new = append(r.new, l.text)
			} else {
				r.old = append(r.old, l.text)
				number++
			}
		}
	}
	return runs
}

// place returns the lines of the run's finding. An insertion takes the line above it.
func (r run) place() (first, last int) {
	if len(r.old) == 0 {
		return max(r.start-1, 1), max(r.start-1, 1)
	}
	return r.start, r.start + len(r.old) - 1
}

func (r run) edit() report.Edit {
	old := strings.Join(r.old, "")
	region := report.Region{Line: int32(r.start), Column: 1, EndLine: int32(r.start + len(r.old)), EndColumn: 1}
	if old != "" && !strings.HasSuffix(old, "\n") {
		region.EndLine, region.EndColumn = region.EndLine-1, 0
	}
	return report.Edit{Region: region, Text: strings.Join(r.new, ""), Seen: r.above + old}
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
