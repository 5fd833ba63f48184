// Package rdjson reads the Reviewdog Diagnostic Format: one result, or one diagnostic a line.
package rdjson

import (
	"cmp"
	"errors"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// name is also the tool name, in both formats, for a report that gives none.
const name = "rdjson"

var (
	// Format is one object that holds all diagnostics.
	Format = decode.Format{Name: name, MatchJSON: matchResult, Read: readResults}
	// LinesFormat is one diagnostic a line.
	LinesFormat = decode.Format{Name: "rdjsonl", MatchJSON: matchDiagnostic, EmptyIsClean: true, Read: readLines}

	errNotResult = errors.New(`not an rdjson result, which has "diagnostics"; ` +
		`for one diagnostic a line, name the format rdjsonl`)
	errNotDiagnostic = errors.New(`not an rdjson diagnostic, which has a "message" and a "location" with a "path"; ` +
		`check the analyser's output option`)
)

// matchResult allows for protobuf's JSON, which leaves an empty list out or writes null for it.
func matchResult(s *decode.Shape) bool {
	isClean := s.Is("diagnostics", 'n') || !s.Has("diagnostics") && s.Is("source", '{')
	return s.Is("diagnostics", '[') || isClean && s.HasOnly("source", "severity", "diagnostics")
}

// matchDiagnostic allows for protobuf's JSON, which leaves an empty message out.
func matchDiagnostic(s *decode.Shape) bool {
	if !s.Is("location", '{') {
		return false
	}
	likeCodeClimate := (s.Has("type") || s.Has("check_name")) && !s.Has("location.range")
	return s.Is("message", '"') && !likeCodeClimate || s.HasOnly("message", "location", "severity", "source", "code",
		"suggestions", "original_output", "originalOutput", "related_locations", "relatedLocations")
}

type reader struct {
	*decode.Input
	records *decode.Records[diagnostic]
}

func newReader(in *decode.Input) *reader {
	r := &reader{Input: in}
	r.records = decode.NewRecords("diagnostic", r.add)
	return r
}

func readLines(in *decode.Input) error {
	r := newReader(in)
	err := in.JSON(r.records.Add, r.records.Flush)
	r.applyDefaults(in.Report.Findings, source{}, "")
	return err
}

func readResults(in *decode.Input) error {
	return in.JSON(newReader(in).result, nil)
}

func (r *reader) result(dec *jsontext.Decoder) error {
	var (
		from                             source
		level                            decode.Word
		hasDiagnostics, hasUnknownMember bool
		first                            = len(r.Report.Findings)
	)
	err := decode.Object(dec, func(name string) error {
		switch name {
		case "diagnostics":
			hasDiagnostics = true
			return r.records.AddAll(dec)
		case "source":
			return decode.Value(dec, &from)
		case "severity":
			return json.UnmarshalDecode(dec, &level)
		}
		hasUnknownMember = true
		return dec.SkipValue()
	})
	if err != nil {
		return err
	}
	if hasUnknownMember && !hasDiagnostics { // protobuf's JSON leaves out an empty list
		return errNotResult
	}
	if from.Name != "" {
		r.AddTool(from.Name)
	}
	r.applyDefaults(r.Report.Findings[first:], from, severityWord(level))
	return nil
}

func (r *reader) add(d *diagnostic) error {
	at := d.Location.locate()
	if at.Path == "" && (d.Message == "" || d.Location != nil && d.Location.File != nil) {
		return errNotDiagnostic
	}
	f := r.NewFinding()
	f.Tool = r.Intern(d.Source.Name)
	f.Rule = r.Intern(string(d.Code.Value))
	f.Message = decode.Message(d.Message, f.Rule)
	f.SeverityWord = r.Intern(severityWord(d.Severity))
	f.Help = r.InternHelp(report.Help{URL: cmp.Or(d.Code.URL, d.Source.URL)})
	f.Location = at
	f.Path = r.Intern(f.Path)
	for _, related := range append(d.Related, d.RelatedCamel...) {
		detail := decode.Details(f)
		detail.Related = append(detail.Related, report.Place{Location: related.Location.locate(), Message: related.Message})
	}
	if fixes := d.fixes(f.Path); len(fixes) > 0 {
		decode.Details(f).Fixes = fixes
	}
	r.Report.Findings = append(r.Report.Findings, f)
	return nil
}

// applyDefaults applies a result's source and severity to diagnostics that lack their own. It runs last,
// because those members may follow the diagnostics.
func (r *reader) applyDefaults(findings []*report.Finding, from source, level string) {
	var lastTool string
	var countsCharacters bool
	for _, f := range findings {
		f.Tool = cmp.Or(f.Tool, from.Name, name)
		r.Rate(f, cmp.Or(f.SeverityWord, level))
		if f.Help == nil {
			f.Help = r.InternHelp(report.Help{URL: from.URL})
		}
		if f.Tool != lastTool {
			r.AddTool(f.Tool)
			lastTool = f.Tool
			countsCharacters = tool.Named(f.Tool).ColumnUnit(name, report.Bytes) == report.Characters
		}
		if countsCharacters {
			useCharacterColumns(f)
		}
	}
}

func useCharacterColumns(f *report.Finding) {
	f.EachLocation(func(l *report.Location) { l.Region.Unit = report.Characters })
	for _, fix := range f.Details().Fixes {
		for i := range fix.Edits {
			fix.Edits[i].Region.Unit = report.Characters
		}
	}
}
