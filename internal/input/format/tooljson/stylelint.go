package tooljson

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var stylelint = tool{
	format: "stylelint-json", name: "stylelint", command: "stylelint -f json",
	match: func(s *shape) bool {
		file := s.at(element)
		return file.has("source", "warnings") && (file.has("invalidOptionWarnings") || file.has("errored"))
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

	Rule     string `json:"rule"`
	Severity string `json:"severity"`
	Text     string `json:"text"`
	URL      string `json:"url"`
	Fix      struct {
		Range []decode.Int `json:"range"`
		Text  string       `json:"text"`
	} `json:"fix"`
}

func addStylelint(r *reader, file *stylelintFile) error {
	if file.Path == "" || file.Warnings == nil {
		return r.wrongShape()
	}
	if !file.Ignored {
		r.analysed(file.Path)
	}
	for _, w := range file.InvalidOptions { // the rule with that option did not run
		r.fail("", w.Text)
	}
	for _, w := range file.ParseErrors { // of one selector or value; the rest of the file was checked
		r.add(entry{path: file.Path, region: w.region(report.UTF16), rule: "parseError", level: "error", message: w.Text})
	}
	for _, w := range file.Warnings {
		if w.Text == "" {
			return r.wrongShape()
		}
		f := r.add(entry{
			path: file.Path, region: w.region(report.UTF16), rule: w.Rule, level: w.Severity,
			message: strings.TrimSuffix(w.Text, " ("+w.Rule+")"), help: report.Help{URL: cmp.Or(w.URL, stylelintURL(w.Rule))},
		})
		if len(w.Fix.Range) == 2 {
			addFix(f, "", report.Edit{Path: f.Path, Region: offsets(w.Fix.Range[0], w.Fix.Range[1], report.UTF16), Text: w.Fix.Text})
		}
	}
	return nil
}

// builtInStylelintRule leaves out the rules of plugins, which have a slash, and Stylelint's own errors.
var builtInStylelintRule = regexp.MustCompile(`^[a-z]+(-[a-z]+)+$`)

func stylelintURL(rule string) string {
	if !builtInStylelintRule.MatchString(rule) {
		return ""
	}
	return "https://stylelint.io/user-guide/rules/" + rule
}
