package tooljson

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var (
	phpcs = tool{
		format: "phpcs-json", name: "PHP_CodeSniffer", command: "phpcs --report=json",
		match: func(s *decode.Shape) bool {
			return s.Has("totals.errors", "totals.warnings", "totals.fixable", "files")
		},
		document: object("files", recordsByName(addPHPCS), checkPHPCS),
	}
	phpstan = tool{
		format: "phpstan-json", name: "PHPStan", command: "phpstan analyse --error-format=json",
		match:    func(s *decode.Shape) bool { return s.Has("totals.errors", "totals.file_errors", "files") },
		document: object("files", recordsByName(addPHPStan), checkPHPStan),
	}
)

type phpcsFile struct {
	Messages []struct {
		position

		Message string `json:"message"`
		Source  string `json:"source"`
		Type    string `json:"type"`
	} `json:"messages"`
}

type phpcsSummary struct {
	Totals struct {
		Errors decode.Int `json:"errors"`
	} `json:"totals"`
}

func addPHPCS(r *reader, path string, file *phpcsFile) error {
	if file.Messages == nil {
		return r.wrongShape()
	}
	r.listAnalysed(path)
	for _, m := range file.Messages {
		if m.Type == "" {
			return r.wrongShape()
		}
		region := decode.Point(m.Line.N, m.Column.N, report.Characters)
		r.Add(decode.Entry{Path: path, Region: region, Rule: m.Source, Level: strings.ToLower(m.Type), Message: m.Message})
	}
	return nil
}

func checkPHPCS(r *reader, s *phpcsSummary) {
	r.expect(int(s.Totals.Errors.N))
}

type phpstanFile struct {
	Messages []struct {
		Line       decode.Int `json:"line"`
		Message    string     `json:"message"`
		Identifier string     `json:"identifier"`
		Tip        string     `json:"tip"`
		Ignorable  *bool      `json:"ignorable"`
	} `json:"messages"`
}

type phpstanSummary struct {
	Totals struct {
		FileErrors decode.Int `json:"file_errors"`
	} `json:"totals"`
	Errors []string `json:"errors"`
}

func addPHPStan(r *reader, name string, file *phpstanFile) error {
	if file.Messages == nil {
		return r.wrongShape()
	}
	path, _, _ := strings.Cut(name, " (in context of ") // a trait is analysed once for each class that uses it
	for _, m := range file.Messages {
		if m.Message == "" || m.Ignorable == nil {
			return r.wrongShape()
		}
		// PHPStan calls every finding an error, and says so in its other formats.
		e := decode.Entry{
			Path: path, Region: decode.Point(m.Line.N, 0, report.Characters),
			Rule: m.Identifier, Level: "error", Message: m.Message,
		}
		addFix(r.Add(e), m.Tip)
	}
	return nil
}

func checkPHPStan(r *reader, s *phpstanSummary) {
	for _, text := range s.Errors {
		if strings.HasPrefix(text, "Ignored error pattern ") { // a setting is out of date, but everything was analysed
			r.warn(text)
		} else {
			r.FailAt("", text)
		}
	}
	r.expect(int(s.Totals.FileErrors.N))
}
