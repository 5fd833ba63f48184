package tooljson

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var eslint = tool{
	format: "eslint", name: "ESLint", listsFiles: true, amidText: true, recordName: "file",
	mismatch: `not an ESLint result, which has a "filePath" and "messages"; run eslint with --format json`,
	match: func(s *decode.Shape) bool {
		file := s.Record("")
		return file.Has("filePath") && file.Is("messages", '[') || s.Is("results", '[') && s.Is("metadata", '{')
	},
	// The format json is an array, and json-with-metadata an object.
	document: byKind(list(addESLint), object("results", list(addESLint), applyESLintMetadata)),
}

type eslintFile struct {
	Path       string          `json:"filePath"`
	Messages   []eslintMessage `json:"messages"`
	Suppressed []eslintMessage `json:"suppressedMessages"`
	Source     decode.Word     `json:"source"`
}

type eslintMessage struct {
	flatRange

	Rule        decode.Word `json:"ruleId"`
	Severity    decode.Word `json:"severity"`
	Fatal       decode.Word `json:"fatal"`
	Text        string      `json:"message"`
	Fix         offsetEdit  `json:"fix"`
	Suggestions []struct {
		Description string     `json:"desc"`
		Fix         offsetEdit `json:"fix"`
	} `json:"suggestions"`
}

type eslintSummary struct {
	Metadata struct {
		Rules map[string]struct {
			Type decode.Word `json:"type"`
			Docs struct {
				Description decode.Word `json:"description"`
				URL         decode.Word `json:"url"`
			} `json:"docs"`
		} `json:"rulesMeta"`
	} `json:"metadata"`
}

func addESLint(r *reader, file *eslintFile) error {
	if file.Path == "" || file.Messages == nil {
		return r.wrongShape()
	}
	if !slices.ContainsFunc(file.Messages, eslintMessage.saysIgnored) {
		r.listAnalysed(file.Path)
	}
	source := sync.OnceValue(func() []uint16 {
		return utf16.Encode([]rune(strings.TrimPrefix(string(file.Source), "\ufeff")))
	})
	for i, m := range append(file.Messages, file.Suppressed...) {
		if m.Text == "" && m.Rule == "" && !m.Line.Set {
			return fmt.Errorf("one of its messages: %w", decode.ErrEmptyFinding)
		}
		f := r.Add(decode.Entry{Path: file.Path, Region: m.region(), Rule: string(m.Rule), Level: m.level(), Message: m.Text})
		f.Suppressed = i >= len(file.Messages)
		f.Syntax = m.Fatal.Is("true")
		// The automatic fix comes first, because a suggestion may change what the code does.
		addESLintFix(f, report.Fix{}, m.Fix, source)
		for _, s := range m.Suggestions {
			addESLintFix(f, report.Fix{Description: s.Description, Unsafe: true}, s.Fix, source)
		}
	}
	return nil
}

// saysIgnored reports whether m is the warning for a file that was named on the command line but not linted.
func (m eslintMessage) saysIgnored() bool {
	return m.Rule == "" && strings.HasPrefix(m.Text, "File ignored ")
}

// region keeps an end column that lies before the start, so that such a finding still marks one character.
func (m eslintMessage) region() report.Region {
	region := decode.Point(m.Line.N, m.Column.N, report.UTF16)
	if region.Line > 0 && m.EndLine.N >= region.Line {
		region.EndLine, region.EndColumn = m.EndLine.N, m.EndColumn.N
	}
	return region
}

func (m eslintMessage) level() string {
	switch {
	case m.Fatal.Is("true") || m.Severity == "2" || m.Severity == "2.0":
		return "error"
	case m.Severity == "1" || m.Severity == "1.0":
		return "warning"
	}
	return string(m.Severity)
}

// addESLintFix adds fix to f with e as its edit, unless e has no range. The edit keeps the text that it replaces and a
// little of what precedes it, so that it is not applied to a file that has changed since.
func addESLintFix(f *report.Finding, fix report.Fix, e offsetEdit, source func() []uint16) {
	const contextLength = 40
	edit := e.in(f.Path)
	if !edit.Region.HasOffset {
		return
	}
	start := max(int(edit.Region.Offset)-contextLength, 0)
	end := int(edit.Region.Offset) + int(edit.Region.Length)
	if end <= len(source()) {
		// The context may start in the middle of a surrogate pair.
		edit.Seen = strings.TrimPrefix(string(utf16.Decode(source()[start:end])), "\ufffd")
	}
	fix.Edits = []report.Edit{edit}
	detail := decode.Details(f)
	detail.Fixes = append(detail.Fixes, fix)
}

func applyESLintMetadata(r *reader, s *eslintSummary) {
	for _, f := range r.Report.Findings[r.documentStart:] {
		meta := s.Metadata.Rules[f.Rule]
		f.Help = r.InternHelp(report.Help{
			URL:      cmp.Or(string(meta.Docs.URL), r.ruleURL(f.Rule)),
			Title:    string(meta.Docs.Description),
			Category: string(meta.Type),
		})
	}
}
