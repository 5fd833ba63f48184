package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// position is a line and a column, under the names that most tools give them.
type position struct {
	Line   decode.Int `json:"line"`
	Column decode.Int `json:"column"`
}

// flatRange is a range whose four numbers are members of the record itself.
type flatRange struct {
	Line      decode.Int `json:"line"`
	Column    decode.Int `json:"column"`
	EndLine   decode.Int `json:"endLine"`
	EndColumn decode.Int `json:"endColumn"`
}

func (f flatRange) region(unit report.Unit) report.Region {
	return between(position{f.Line, f.Column}, position{f.EndLine, f.EndColumn}, unit)
}

// between returns the region from start up to end, both counted from 1. An end that is missing or lies before the
// start is left out.
func between(start, end position, unit report.Unit) report.Region {
	region := decode.Point(start.Line.N, start.Column.N, unit)
	if region.Line > 0 && (end.Line.N > region.Line || end.Line.N == region.Line && end.Column.N >= region.Column) {
		region.EndLine, region.EndColumn = end.Line.N, end.Column.N
	}
	return region
}

// exactly is like between, but returns no region unless both ends are whole, as those of an edit must be.
func exactly(start, end position, unit report.Unit) report.Region {
	if region := between(start, end, unit); region.Column > 0 && region.EndColumn > 0 {
		return region
	}
	return report.Region{}
}

// offsets returns the region from start up to end, or no region if they make none.
func offsets(start, end decode.Int, unit report.Unit) report.Region {
	if !start.Set || !end.Set || start.N > end.N {
		return report.Region{}
	}
	return report.Region{Offset: start.N, Length: end.N - start.N, HasOffset: true, HasLength: true, Unit: unit}
}

// offsetEdit is an edit as ESLint and Stylelint write it. Its range is a start and an end, in UTF-16 units.
type offsetEdit struct {
	Range []decode.Int `json:"range"`
	Text  string       `json:"text"`
}

// in returns the edit for the file at path. It has no region if the range is missing or invalid.
func (e offsetEdit) in(path string) report.Edit {
	if len(e.Range) != 2 {
		return report.Edit{}
	}
	return report.Edit{Path: path, Region: offsets(e.Range[0], e.Range[1], report.UTF16), Text: e.Text}
}

// next adds one to a number that is set. That makes it count from 1 instead of 0, or makes an inclusive end exclusive.
func next(n decode.Int) decode.Int {
	if n.Set {
		n.N = decode.Clamp(int64(n.N) + 1)
	}
	return n
}
