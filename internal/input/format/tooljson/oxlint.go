package tooljson

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var oxlint = tool{
	format: "oxlint-json", name: "oxlint", command: "oxlint -f json",
	match: func(s *decode.Shape) bool {
		return s.Record("diagnostics").Has("message", "severity", "filename", "labels") ||
			s.Has("diagnostics", "number_of_files", "threads_count")
	},
	document: byKind(records(addOxlint), object("diagnostics", records(addOxlint), checkOxlint)),
}

type oxlintRecord struct {
	Path     string        `json:"filename"`
	Code     string        `json:"code"`
	Severity string        `json:"severity"`
	Message  string        `json:"message"`
	Help     string        `json:"help"`
	URL      string        `json:"url"`
	Labels   []oxlintLabel `json:"labels"`
}

type oxlintLabel struct {
	Text string `json:"label"`
	Span struct {
		position

		Offset decode.Int `json:"offset"`
		Length decode.Int `json:"length"`
	} `json:"span"`
}

func (l *oxlintLabel) region() report.Region {
	region := decode.Point(l.Span.Line.N, l.Span.Column.N, report.Bytes)
	if region.Line == 0 { // older versions give only the offset
		region = report.Region{Offset: l.Span.Offset.N, HasOffset: l.Span.Offset.Set, Unit: report.Bytes}
	}
	region.Length, region.HasLength = l.Span.Length.N, l.Span.Length.Set
	return region
}

func addOxlint(r *reader, d *oxlintRecord) error {
	switch {
	case d.Message == "" || d.Severity == "" || d.Labels == nil:
		return r.wrongShape()
	case d.Path == "" && d.Severity == "error":
		r.FailAt("", d.Message)
		return nil
	case d.Severity == "advice":
		d.Severity = "hint"
	}
	e := decode.Entry{Path: d.Path, Rule: d.Code, Level: d.Severity, Message: d.Message, Help: report.Help{URL: d.URL}}
	if len(d.Labels) > 0 {
		e.Region = d.Labels[0].region()
	}
	f := r.Add(e)
	// Besides the parser's errors, only the complaints about unused directives have no rule.
	f.Syntax = d.Code == "" && d.Severity == "error" && !strings.HasPrefix(d.Message, "Unused ")
	for i := 1; i < len(d.Labels); i++ {
		r.Relate(f, d.Path, d.Labels[i].region(), d.Labels[i].Text)
	}
	addFix(f, d.Help)
	return nil
}

type oxlintSummary struct {
	Files decode.Int `json:"number_of_files"`
}

func checkOxlint(r *reader, s *oxlintSummary) {
	if s.Files.Set && s.Files.N == 0 {
		r.FailAt("", "it found no files to lint")
	}
}
