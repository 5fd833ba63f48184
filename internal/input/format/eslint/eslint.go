// Package eslint reads the output of ESLint's json and json-with-metadata formatters.
package eslint

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// tool is the name in ESLint's SARIF, so that either report can be the other's baseline.
const tool = "ESLint"

// Format is ESLint's JSON format.
var Format = decode.Format{Name: "eslint", MatchJSON: match, Read: read}

var errNotResult = errors.New(`not an ESLint result, which has a "filePath" and "messages"; run eslint with --format json`)

func match(o decode.Outline) bool {
	return o.Has("filePath") && o.Members["messages"].Kind == '[' ||
		!o.InArray && o.Members["results"].Kind == '[' && o.Members["metadata"].Kind == '{'
}

type metadata struct {
	Rules map[string]struct {
		Type decode.Word `json:"type"`
		Docs struct {
			Description decode.Word `json:"description"`
			URL         decode.Word `json:"url"`
		} `json:"docs"`
	} `json:"rulesMeta"`
}

type reader struct {
	*decode.Input
	metadata metadata
	records  *decode.Records[result]
}

func read(in *decode.Input) error {
	r := &reader{Input: in}
	r.records = decode.NewRecords("file", r.add)
	r.records.MaxEntries = decode.MaxBulkEntries
	in.AddTool(tool)
	in.Report.Analysed = []report.File{}
	if err := in.JSON(r.document, nil); err != nil {
		return err
	}
	for _, f := range in.Report.Findings { // the metadata follows the results
		f.Help = r.help(f.Rule)
	}
	return nil
}

func (r *reader) document(dec *jsontext.Decoder) error {
	if dec.PeekKind() == '[' {
		return r.records.AddAll(dec)
	}
	missing := errNotResult
	err := decode.Object(dec, func(name string) error {
		switch name {
		case "results":
			missing = nil
			return r.records.AddAll(dec)
		case "metadata":
			return decode.Value(dec, &r.metadata)
		}
		return dec.SkipValue()
	})
	return cmp.Or(err, missing)
}

func (r *reader) add(file *result) error {
	if file.Path == "" || file.Messages == nil {
		return errNotResult
	}
	if slices.ContainsFunc(file.Messages, isEmpty) || slices.ContainsFunc(file.Suppressed, isEmpty) {
		return fmt.Errorf("one of its messages: %w", decode.ErrEmptyFinding)
	}
	if !slices.ContainsFunc(file.Messages, saysIgnored) {
		r.Report.Analysed = append(r.Report.Analysed, report.File{Path: file.Path})
	}
	source := sync.OnceValue(func() []uint16 { return utf16.Encode([]rune(strings.TrimPrefix(string(file.Source), "\ufeff"))) })
	for i := range file.Messages {
		r.addFinding(file.Path, &file.Messages[i], source, false)
	}
	for i := range file.Suppressed {
		r.addFinding(file.Path, &file.Suppressed[i], source, true)
	}
	return nil
}

func (r *reader) addFinding(path string, m *message, source func() []uint16, suppressed bool) {
	f := r.NewFinding()
	f.Tool, f.Rule, f.Suppressed = tool, r.Intern(string(m.Rule)), suppressed
	f.Message = decode.Message(m.Text, f.Rule)
	f.Syntax = m.Fatal.Is("true")
	r.Rate(f, m.severity())
	f.Location = report.At(path, m.region())
	if fixes := m.fixes(path, source); len(fixes) > 0 {
		decode.Details(f).Fixes = fixes
	}
	r.Report.Findings = append(r.Report.Findings, f)
}

func (r *reader) help(rule string) *report.Help {
	meta := r.metadata.Rules[rule]
	help := report.Help{URL: string(meta.Docs.URL), Title: string(meta.Docs.Description), Category: string(meta.Type)}
	if core := rule != "" && !strings.Contains(rule, "/"); core && help.URL == "" {
		help.URL = "https://eslint.org/docs/latest/rules/" + rule
	}
	return r.InternHelp(help)
}
