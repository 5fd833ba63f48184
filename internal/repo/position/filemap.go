package position

import (
	"cmp"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// fileMap relates the head's text of a file to the analysed text, in two stages. First the test merge
// brought in the base branch's lines. Then an earlier step of the job may have rewritten the file.
type fileMap struct {
	// merged leads from the head to the analysed commit. It has no OldPath if only the base branch has the file.
	merged *diffmap.File
	// rewrite is nil if the analysed text is that commit's.
	rewrite rewrite
	// whole leads from the head straight to the analysed text.
	whole *diffmap.File
}

// longestRange bounds the lines of one location that are followed, since a report may claim any number.
const longestRange = 100_000

// move undoes both stages for a location, and reports whether the head has any of its lines.
func (f *fileMap) move(l *report.Location, change *diffmap.Diff) bool {
	path := f.merged.OldPath
	if path == "" {
		return false
	}
	if l.Line == 0 {
		l.Path = path
		return true
	}

	committed := f.rewrite.source(l.Line, min(max(l.Line, l.EndLine), l.Line+longestRange))
	isVague := l.WholeFile || committed.inserted
	exact := committed.exact
	var first, last int
	for n := committed.first; n <= committed.last; n++ {
		line, kept := f.merged.OldLine(n)
		exact = exact && kept
		if kept || isVague || f.replacesAddedLine(n, change) {
			first = cmp.Or(first, max(line, 1))
			last = max(last, line, 1)
		}
	}
	if first == 0 {
		return false
	}

	l.Path = path
	l.Line, l.EndLine = first, last
	l.Region = report.Region{}
	l.WholeFile = isVague
	if !exact {
		l.Column, l.EndColumn = 0, 0
	}
	return true
}

// replacesAddedLine reports whether line n of the analysed commit stands where the head has a line that the change added.
// A merge never replaces such a line. If it seems to, it was made from an older head, or the diff is ambiguous.
func (f *fileMap) replacesAddedLine(n int, change *diffmap.Diff) bool {
	line, _ := f.merged.OldLine(n)
	_, kept := f.merged.NewLine(line)
	return !kept && change != nil && change.File(f.merged.OldPath).Place(line, line) == diffmap.Added
}
