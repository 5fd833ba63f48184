package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var mypy = tool{
	format: "mypy-json", name: "mypy", command: "mypy -O json", emptyIsClean: true,
	match: func(s *decode.Shape) bool {
		return s.Record("").Has("file", "line", "column", "message", "hint", "code", "severity")
	},
	document: records(addMypy),
}

// mypyRecord counts columns from 0, and has -1 for a number that is not known.
type mypyRecord struct {
	Path      string     `json:"file"`
	Line      decode.Int `json:"line"`
	Column    decode.Int `json:"column"`
	EndLine   decode.Int `json:"end_line"`
	EndColumn decode.Int `json:"end_column"`
	Severity  string     `json:"severity"`
	Code      string     `json:"code"`
	Message   string     `json:"message"`
	Hint      string     `json:"hint"`
}

func addMypy(r *reader, d *mypyRecord) error {
	switch {
	case d.Path == "" || d.Message == "" || d.Severity == "":
		return r.wrongShape()
	case d.Severity == "error" && d.Code == "" && !d.Line.Set: // such as a duplicate module, which stops the run
		r.FailAt("", d.Path+": "+d.Message)
		return nil
	}
	e := decode.Entry{Path: d.Path, Rule: d.Code, Level: d.Severity, Message: d.Message}
	e.Region = between(position{d.Line, next(d.Column)}, position{d.EndLine, next(d.EndColumn)}, report.Bytes)
	addFix(r.Add(e), d.Hint)
	return nil
}
