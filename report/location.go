package report

// Location is a place in a file. Lines and columns count from 1, columns in
// Unicode characters, and both ends are included. Zero means not known.
type Location struct {
	// Path starts out as the report wrote it. After path repair it is relative to the
	// repository's root, with slashes, unless Foreign is set.
	Path              string
	Line, EndLine     int
	Column, EndColumn int
	// Region is the position in the tool's own units. It is reset to zero once the fields above
	// have been computed from the file's text.
	Region Region
	// Foreign is set when Path is not a file in the repository.
	Foreign bool
	// WholeFile is set when Line is only a placeholder or a guess, so that the location may be anywhere in the file.
	WholeFile bool
	// Literal is set when the report has no placeholder for a missing line, so that line 1 means that line.
	Literal bool
	// Renumbered is set once the tool's way of counting lines has been translated to git's.
	Renumbered bool
}

// InRepository reports whether l names a file of the repository.
func (l Location) InRepository() bool {
	return l.Path != "" && !l.Foreign
}

// Unit is what a tool counts in columns and offsets.
type Unit uint8

// The units of a Region.
const (
	Characters Unit = iota
	UTF16
	Bytes
	// TabStops counts characters, except that a tab reaches to the next multiple of 8. It is only for columns.
	TabStops
)

// Region is a stretch of text as a tool describes it.
//
// It starts at Line and Column (from 1; no Column means the line's start) or,
// without a Line, at Offset (from 0). It ends before EndColumn of EndLine (no
// EndLine means Line), else before EndOffset, else after Length, else at the
// end of EndLine's text, before the line break.
type Region struct {
	Line, Column         int32
	EndLine, EndColumn   int32
	Offset, Length       int32
	EndOffset            int32
	HasOffset, HasLength bool
	Unit                 Unit
}

// At converts a region to a location without reading the file. The result is approximate: an
// offset gives no line, and every unit counts as one character.
func At(path string, r Region) Location {
	l := Location{Path: path, Region: r}
	if r.Line < 1 {
		return l
	}
	l.Line, l.EndLine = int(r.Line), int(max(r.Line, r.EndLine))
	l.Column = int(max(r.Column, 0))
	switch {
	case r.EndColumn == 1 && l.EndLine > l.Line:
		l.EndLine-- // it ends with the previous line's break
	case r.EndColumn > 0:
		l.Column = max(l.Column, 1)
		l.EndColumn = int(r.EndColumn) - 1
		if l.EndLine == l.Line {
			l.EndColumn = max(l.EndColumn, l.Column)
		}
	case r.HasLength && l.Column > 0 && l.EndLine == l.Line:
		l.EndColumn = l.Column + int(max(r.Length, 1)) - 1
	}
	return l
}
