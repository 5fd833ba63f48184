package tooljson

import (
	"strconv"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var shellcheck = tool{
	format: "shellcheck-json", name: "ShellCheck", command: "shellcheck -f json1",
	match: func(s *decode.Shape) bool {
		record := s.Record("comments")
		hasCode := record.Is("code", '0') && shellcheckCode.Match(record.Text("code"))
		isClean := s.HasOnly("comments") && s.Is("comments", '[') && !s.Has("comments.[]")
		return isClean || hasCode && record.Has("file", "line", "column", "level", "message")
	},
	// The format json is an array, and has tab stops in its columns. The format json1 is an object, and has none.
	document: byKind(
		records(addShellcheck(report.TabStops)),
		object[struct{}]("comments", records(addShellcheck(report.Characters)), nil),
	),
}

var shellcheckCode = lazy.New(`^[1-3]\d{3}$`)

type shellcheckRecord struct {
	flatRange

	Path    string `json:"file"`
	Level   string `json:"level"`
	Code    int    `json:"code"`
	Message string `json:"message"`
	Fix     struct {
		Replacements []struct {
			flatRange

			Text string `json:"replacement"`
		} `json:"replacements"`
	} `json:"fix"`
}

func addShellcheck(unit report.Unit) func(*reader, *shellcheckRecord) error {
	return func(r *reader, d *shellcheckRecord) error {
		if d.Path == "" || d.Code == 0 {
			return r.wrongShape()
		}
		f := r.Add(decode.Entry{
			Path: d.Path, Region: d.region(unit),
			Rule: "SC" + strconv.Itoa(d.Code), Level: d.Level, Message: d.Message,
		})
		var edits []report.Edit
		for _, e := range d.Fix.Replacements {
			region := exactly(position{e.Line, e.Column}, position{e.EndLine, e.EndColumn}, unit)
			edits = append(edits, report.Edit{Path: f.Path, Region: region, Text: e.Text})
		}
		addFix(f, "", edits...)
		return nil
	}
}
