package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var pyright = tool{
	format: "pyright-json", name: "pyright", command: "pyright --outputjson",
	match:    func(s *decode.Shape) bool { return s.Has("generalDiagnostics") },
	document: object("generalDiagnostics", records(addPyright), checkPyright),
}

type pyrightRecord struct {
	Path     string     `json:"file"`
	Cell     decode.Int `json:"cell"` // from basedpyright
	Severity string     `json:"severity"`
	Message  string     `json:"message"`
	Rule     string     `json:"rule"`
	Range    struct {
		Start pyrightPosition `json:"start"`
		End   pyrightPosition `json:"end"`
	} `json:"range"`
}

// pyrightPosition counts from 0.
type pyrightPosition struct {
	Line      decode.Int `json:"line"`
	Character decode.Int `json:"character"`
}

func (p pyrightPosition) position() position { return position{next(p.Line), next(p.Character)} }

type pyrightSummary struct {
	Summary struct {
		Errors decode.Int `json:"errorCount"`
	} `json:"summary"`
}

func addPyright(r *reader, d *pyrightRecord) error {
	if d.Message == "" || d.Severity == "" {
		return r.wrongShape()
	}
	e := decode.Entry{Path: d.Path, Rule: d.Rule, Level: d.Severity, Message: d.Message}
	if !d.Cell.Set {
		e.Region = between(d.Range.Start.position(), d.Range.End.position(), report.UTF16)
	}
	r.Add(e)
	return nil
}

func checkPyright(r *reader, s *pyrightSummary) {
	r.expect(int(s.Summary.Errors.N))
}
