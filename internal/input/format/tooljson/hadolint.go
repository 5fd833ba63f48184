package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var hadolint = tool{
	format: "hadolint-json", name: "Hadolint", command: "hadolint -f json",
	match: func(s *decode.Shape) bool {
		return s.At("[]").Has("file", "line", "column", "level", "message") && hadolintCode.Match(s.Text("[].code"))
	},
	document: records(addHadolint),
}

// hadolintCode matches Hadolint's own codes and those of ShellCheck, which it runs on RUN instructions.
var hadolintCode = lazy.New(`^(DL|SC)\d{4}$`)

// hadolintRecord leaves out the column, which is 1 for every rule.
type hadolintRecord struct {
	Path    string     `json:"file"`
	Line    decode.Int `json:"line"`
	Level   string     `json:"level"`
	Code    string     `json:"code"`
	Message string     `json:"message"`
}

func addHadolint(r *reader, d *hadolintRecord) error {
	if d.Path == "" || !hadolintCode.Match(d.Code) {
		return r.wrongShape()
	}
	r.Add(decode.Entry{
		Path: d.Path, Region: decode.Point(d.Line.N, 0, report.Characters),
		Rule: d.Code, Level: d.Level, Message: d.Message,
	})
	return nil
}
