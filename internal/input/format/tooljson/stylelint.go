package tooljson

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var stylelint = tool{
	format: "stylelint-json", name: "stylelint", command: "stylelint -f json",
	match: func(s *decode.Shape) bool {
		file := s.At("[]")
		return file.Has("source", "warnings") && (file.Has("invalidOptionWarnings") || file.Has("errored"))
	},
	document: records(addStylelint),
}

type stylelintFile struct {
	Path           string             `json:"source"`
	Ignored        bool               `json:"ignored"`
	Warnings       []stylelintWarning `json:"warnings"`
	ParseErrors    []stylelintWarning `json:"parseErrors"`
	InvalidOptions []stylelintWarning `json:"invalidOptionWarnings"`
}

type stylelintWarning struct {
	flatRange

	Rule     string     `json:"rule"`
	Severity string     `json:"severity"`
	Text     string     `json:"text"`
	URL      string     `json:"url"`
	Fix      offsetEdit `json:"fix"`
}

func addStylelint(r *reader, file *stylelintFile) error {
	if file.Path == "" || file.Warnings == nil {
		return r.wrongShape()
	}
	if !file.Ignored {
		r.listAnalysed(file.Path)
	}
	for _, w := range file.InvalidOptions { // the rule with that option did not run
		r.FailAt("", w.Text)
	}
	for _, w := range file.ParseErrors { // of one selector or value; the rest of the file was checked
		r.Add(decode.Entry{
			Path: file.Path, Region: w.region(report.UTF16),
			Rule: "parseError", Level: "error", Message: w.Text,
		})
	}
	for _, w := range file.Warnings {
		if w.Text == "" {
			return r.wrongShape()
		}
		f := r.Add(decode.Entry{
			Path: file.Path, Region: w.region(report.UTF16), Rule: w.Rule, Level: w.Severity,
			Message: strings.TrimSuffix(w.Text, " ("+w.Rule+")"), Help: report.Help{URL: w.URL},
		})
		addFix(f, "", w.Fix.in(f.Path))
	}
	return nil
}
