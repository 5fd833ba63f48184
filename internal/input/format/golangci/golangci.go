// Package golangci reads the JSON report of golangci-lint, versions 1 and 2.
package golangci

import (
	"cmp"
	"errors"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "golangci-lint"

// Format is golangci-lint's JSON format.
var Format = decode.Format{Name: name, MatchJSON: match, Read: read}

var errNotReport = errors.New(`not a golangci-lint report, which has "Issues", each with "FromLinter" and "Text"; use --output.json.path`)

func match(o decode.Outline) bool {
	kind := o.Members["Issues"].Kind
	return !o.InArray && (kind == '[' || kind == 'n')
}

// runStatus holds the errors and warnings of golangci-lint itself.
type runStatus struct {
	Error    string `json:"Error"`
	Warnings []struct {
		Text string `json:"Text"`
	} `json:"Warnings"`
}

type reader struct {
	*decode.Input
	records *decode.Records[issue]
}

func read(in *decode.Input) error {
	r := &reader{Input: in}
	r.records = decode.NewRecords("issue", r.add)
	return in.JSON(r.document, nil)
}

func (r *reader) document(dec *jsontext.Decoder) error {
	var run runStatus
	missing := errNotReport
	err := decode.Object(dec, func(name string) error {
		switch name {
		case "Issues":
			missing = nil
			return r.records.AddAll(dec)
		case "Report":
			return decode.Value(dec, &run)
		}
		return dec.SkipValue()
	})
	for _, warning := range run.Warnings {
		r.Warn("golangci-lint warns: %s", decode.Shorten(warning.Text))
	}
	if run.Error != "" {
		r.Fail(report.Failure{Tool: name, Reason: run.Error})
	}
	return cmp.Or(err, missing)
}

func (r *reader) add(is *issue) error {
	if is.Linter == "" && is.Text == "" {
		return errNotReport
	}
	f := r.NewFinding()
	f.Tool, f.Rule = name, r.Intern(is.Linter)
	f.Message = decode.Message(is.Text, f.Rule)
	r.Rate(f, string(is.Severity))
	if is.Linter == "typecheck" {
		f.Severity, f.Unrated = max(f.Severity, report.Major), false
	} else if is.Linter != "" {
		f.Help = r.InternHelp(report.Help{URL: "https://golangci-lint.run/docs/linters/configuration/#" + is.Linter})
	}
	if is.Pos.Filename != "" {
		f.Location = report.At(r.Intern(is.Pos.Filename), is.region())
	}
	if fixes := is.fixes(f.Path); len(fixes) > 0 {
		decode.Details(f).Fixes = fixes
	}
	if from, _ := is.lines(); (r.Baseline || f.Detail != nil) && len(is.SourceLines) > 0 && from == is.Pos.Line.N {
		decode.Details(f).LineText = is.SourceLines[0]
	}
	r.Report.Findings = append(r.Report.Findings, f)
	return nil
}
