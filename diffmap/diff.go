// Package diffmap holds a change as data: its files and hunks, where a range of
// lines falls in it, and which number a line has on the other side.
//
// Lines count from 1. Paths are relative to the repository's root, with slashes.
package diffmap

import (
	"sort"
	"strings"
)

// Diff is the change from one state of a repository to another.
type Diff struct {
	files        []*File
	byNew, byOld map[string]*File
}

// New returns the change that consists of files.
func New(files []*File) *Diff {
	d := &Diff{files: files, byNew: map[string]*File{}, byOld: map[string]*File{}}
	for _, f := range files {
		if f.NewPath != "" {
			d.byNew[f.NewPath] = f
		}
		if f.OldPath != "" && !f.Copy {
			d.byOld[f.OldPath] = f
		}
	}
	return d
}

// Files returns the changed files.
func (d *Diff) Files() []*File { return d.files }

// File returns the change to the file that is now at path, or nil if there is none.
func (d *Diff) File(path string) *File { return d.byNew[path] }

// OldFile returns the change to the file that was at path, or nil if there is none.
func (d *Diff) OldFile(path string) *File { return d.byOld[path] }

// File is the change to one file. A binary file has no hunks. The methods of a
// nil File describe a file that did not change.
type File struct {
	// OldPath is empty for an added file, NewPath for a deleted one.
	OldPath, NewPath string
	// Copy is set when the file at OldPath stays. All lines of a copy are added lines.
	Copy  bool
	Hunks []Hunk
}

// Hunk is one or more edits with the unchanged lines around them.
type Hunk struct {
	New Range
	// Lines is the text of New, each line with its line break.
	Lines []string
	Edits []Edit
}

// Edit replaces adjacent old lines with adjacent new ones.
type Edit struct {
	Old, New Range
	// Deleted is the text of Old, each line with its line break.
	Deleted []string
}

// Range is Count lines from Start. An empty range lies just before the line Start.
type Range struct{ Start, Count int }

// End returns the number of the line after the range.
func (r Range) End() int { return r.Start + r.Count }

// Overlaps reports whether the range has any line from first to last.
func (r Range) Overlaps(first, last int) bool {
	return max(first, r.Start) <= min(last, r.End()-1)
}

// Placement says how close a location is to the changed lines. Greater values are closer.
type Placement uint8

// The placements, widest first.
const (
	Nowhere Placement = iota // not in any file of the repository
	Outside                  // in an unchanged file
	InFile                   // elsewhere in a changed file
	InHunk                   // on a context line
	Added                    // on an added line
)

func (p Placement) String() string {
	return [...]string{"none", "outside", "file", "hunk", "added"}[p]
}

// Place returns the closest placement of any new line from first to last. A first line of 0 means the whole file.
func (f *File) Place(first, last int) Placement {
	switch {
	case f == nil:
		return Outside
	case first < 1 || f.Copy || f.OldPath == "":
		return Added
	}
	last = max(first, last)
	best := InFile
	from := sort.Search(len(f.Hunks), func(i int) bool { return f.Hunks[i].New.End() > first })
	for _, h := range f.Hunks[from:] {
		if h.New.Start > last {
			break
		}
		if h.New.Overlaps(first, last) {
			best = InHunk
		}
		next := sort.Search(len(h.Edits), func(i int) bool { return h.Edits[i].New.End() > first })
		for _, e := range h.Edits[next:] {
			if e.New.Start > last {
				break
			}
			if e.New.Overlaps(first, last) {
				return Added
			}
		}
	}
	return best
}

// NewLine returns the new number of an old line. If the line was deleted, kept
// is false and line is where its replacement starts.
func (f *File) NewLine(old int) (line int, kept bool) {
	return f.mapLine(old, func(e Edit) (from, to Range) { return e.Old, e.New })
}

// OldLine returns the old number of a new line. If the line was added, kept is false and
// line is the start of the text that it replaced.
func (f *File) OldLine(current int) (line int, kept bool) {
	return f.mapLine(current, func(e Edit) (from, to Range) { return e.New, e.Old })
}

func (f *File) mapLine(line int, sides func(Edit) (from, to Range)) (int, bool) {
	if f == nil {
		return line, true
	}
	startsLater := func(e Edit) bool {
		from, _ := sides(e)
		return from.Start > line
	}
	hunk := sort.Search(len(f.Hunks), func(i int) bool { return startsLater(f.Hunks[i].Edits[0]) })
	if hunk == 0 {
		return line, true
	}
	edits := f.Hunks[hunk-1].Edits
	from, to := sides(edits[sort.Search(len(edits), func(i int) bool { return startsLater(edits[i]) })-1])
	if line < from.End() {
		return to.Start, false
	}
	return line - from.End() + to.End(), true
}

// Describes reports whether lines could be the file's new side, that is, whether every hunk's text
// appears at its stated position. It ignores line endings and byte-order marks.
func (f *File) Describes(lines []string) bool {
	if f == nil {
		return true
	}
	for _, h := range f.Hunks {
		if h.New.End()-1 > len(lines) {
			return false
		}
		for i, line := range h.Lines {
			if trimEOLAndBOM(line) != trimEOLAndBOM(lines[h.New.Start-1+i]) {
				return false
			}
		}
	}
	return true
}

// Revert returns the old side's lines, given the new side's. f.Describes(lines) must be true.
func (f *File) Revert(lines []string) []string {
	if f == nil {
		return lines
	}
	var old []string
	next := 0
	for _, h := range f.Hunks {
		for _, e := range h.Edits {
			old = append(old, lines[min(next, len(lines)):min(e.New.Start-1, len(lines))]...)
			old = append(old, e.Deleted...)
			next = e.New.End() - 1
		}
	}
	return append(old, lines[min(next, len(lines)):]...)
}

func trimEOLAndBOM(line string) string {
	return strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\ufeff")
}
