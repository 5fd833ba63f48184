package tooljson

import (
	"fmt"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var ruff = tool{
	format: "ruff-json", name: "ruff", command: "ruff check --output-format json", emptyIsClean: true,
	match: func(s *decode.Shape) bool {
		return s.Record("").Has("code", "filename", "location.row", "end_location.row")
	},
	document: records(addRuff),
}

type ruffRecord struct {
	Path     string       `json:"filename"`
	Cell     decode.Int   `json:"cell"`
	Start    ruffPosition `json:"location"`
	End      ruffPosition `json:"end_location"`
	Code     string       `json:"code"`
	Severity string       `json:"severity"`
	Message  string       `json:"message"`
	URL      string       `json:"url"`
	Fix      struct {
		Applicability decode.Word `json:"applicability"`
		Message       string      `json:"message"`
		Edits         []struct {
			Start   ruffPosition `json:"location"`
			End     ruffPosition `json:"end_location"`
			Content string       `json:"content"`
		} `json:"edits"`
	} `json:"fix"`
}

type ruffPosition struct {
	Line   decode.Int `json:"row"`
	Column decode.Int `json:"column"`
}

func addRuff(r *reader, d *ruffRecord) error {
	if d.Path == "" || d.Message == "" {
		return r.wrongShape()
	}
	f := r.Add(decode.Entry{
		Path: d.Path, Region: between(position(d.Start), position(d.End), report.Characters),
		Rule: d.Code, Level: d.Severity, Message: d.Message, Help: report.Help{URL: d.URL},
	})
	if d.Cell.Set { // the rows count within the cell, and so say nothing about the file's lines
		f.Location = report.Location{Path: f.Path}
		f.Message += fmt.Sprintf(" (cell %d, line %d)", d.Cell.N, d.Start.Line.N)
		addFix(f, d.Fix.Message)
		return nil
	}
	var edits []report.Edit
	if d.Fix.Applicability.Is("safe") || d.Fix.Applicability.Is("automatic") { // the others may change what the code does
		for _, e := range d.Fix.Edits {
			region := exactly(position(e.Start), position(e.End), report.Characters)
			edits = append(edits, report.Edit{Path: f.Path, Region: region, Text: e.Content})
		}
	}
	addFix(f, d.Fix.Message, edits...)
	return nil
}
