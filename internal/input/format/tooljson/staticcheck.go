package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var staticcheck = tool{
	format: "staticcheck-json", name: "Staticcheck", command: "staticcheck -f json", emptyIsClean: true,
	match: func(s *decode.Shape) bool {
		return s.Has("message", "location.file", "location.line", "location.column") && staticcheckCode.Match(s.Text("code"))
	},
	document: records(addStaticcheck),
}

var staticcheckCode = lazy.New(`^((SA|S|ST|QF|U)\d{4}|compile|config|staticcheck)$`)

type staticcheckPlace struct {
	Start struct {
		position

		Path string `json:"file"`
	} `json:"location"`
	End     position `json:"end"`
	Message string   `json:"message"`
}

func (p *staticcheckPlace) region() report.Region {
	return between(p.Start.position, p.End, report.Bytes)
}

type staticcheckRecord struct {
	staticcheckPlace

	Code     string             `json:"code"`
	Severity string             `json:"severity"`
	Related  []staticcheckPlace `json:"related"`
}

func addStaticcheck(r *reader, d *staticcheckRecord) error {
	switch {
	case d.Code == "" || !d.Start.Line.Set:
		return r.wrongShape()
	case d.Code == "config":
		r.FailAt("", d.Message)
		return nil
	}
	f := r.Add(decode.Entry{Path: d.Start.Path, Region: d.region(), Rule: d.Code, Level: d.Severity, Message: d.Message})
	f.Suppressed = d.Severity == "ignored"
	for i, related := range d.Related {
		r.Relate(f, related.Start.Path, d.Related[i].region(), related.Message)
	}
	return nil
}
