package golangci

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

type issue struct {
	Linter      string      `json:"FromLinter"`
	Text        string      `json:"Text"`
	Severity    decode.Word `json:"Severity"`
	SourceLines []string    `json:"SourceLines"`
	Pos         struct {
		Filename string     `json:"Filename"`
		Line     decode.Int `json:"Line"`
		Column   decode.Int `json:"Column"`
	} `json:"Pos"`
	LineRange struct {
		From decode.Int `json:"From"`
		To   decode.Int `json:"To"`
	} `json:"LineRange"`
	SuggestedFixes []suggestedFix `json:"SuggestedFixes"`
	Replacement    *replacement   `json:"Replacement"`
}

type suggestedFix struct {
	Message string `json:"Message"`
	Edits   []struct {
		// Pos and End are byte offsets in the issue's file, not token.Pos values.
		Pos     decode.Int `json:"Pos"`
		End     decode.Int `json:"End"`
		NewText []byte     `json:"NewText"`
	} `json:"TextEdits"`
}

// replacement is a fix as golangci-lint version 1 writes it.
type replacement struct {
	Delete   bool     `json:"NeedOnlyDelete"`
	NewLines []string `json:"NewLines"`
	Inline   *struct {
		// StartCol counts bytes from 0.
		StartCol  decode.Int `json:"StartCol"`
		Length    decode.Int `json:"Length"`
		NewString string     `json:"NewString"`
	} `json:"Inline"`
}

// lines returns the lines that SourceLines quotes and that a replacement replaces.
func (is *issue) lines() (from, to int32) {
	if from = is.LineRange.From.N; from < 1 {
		return is.Pos.Line.N, is.Pos.Line.N
	}
	return from, max(from, is.LineRange.To.N)
}

func (is *issue) region() report.Region {
	region := decode.Point(is.Pos.Line.N, is.Pos.Column.N, report.Bytes)
	if _, to := is.lines(); region.Line > 0 && to > region.Line {
		region.EndLine = to
	}
	return region
}

func (is *issue) fixes(path string) []report.Fix {
	var fixes []report.Fix
	for _, s := range is.SuggestedFixes {
		if fix := (report.Fix{Description: s.Message, Edits: s.edits(path)}); fix.Description != "" || fix.Edits != nil {
			fixes = append(fixes, fix)
		}
	}
	if edit, ok := is.replacementEdit(); ok {
		edit.Path = path
		fixes = append(fixes, report.Fix{Edits: []report.Edit{edit}})
	}
	return fixes
}

// edits returns all edits or none, since a part of a fix breaks the code.
func (s *suggestedFix) edits(path string) []report.Edit {
	var edits []report.Edit
	for _, e := range s.Edits {
		region, ok := decode.OffsetRange(e.Pos, e.End, report.Bytes)
		if !ok {
			return nil
		}
		edits = append(edits, report.Edit{Path: path, Region: region, Text: string(e.NewText)})
	}
	return edits
}

func (is *issue) replacementEdit() (report.Edit, bool) {
	from, to := is.lines()
	switch r := is.Replacement; {
	case r == nil || is.Pos.Line.N < 1:
	case r.Inline != nil:
		region := decode.Point(is.Pos.Line.N, decode.Clamp(int64(r.Inline.StartCol.N)+1), report.Bytes)
		region.Length, region.HasLength = r.Inline.Length.N, true
		return report.Edit{Region: region, Text: r.Inline.NewString}, true
	case r.Delete:
		return report.Edit{Region: decode.WholeLines(from, to)}, true
	case len(r.NewLines) > 0:
		return report.Edit{Region: report.Region{Line: from, EndLine: to}, Text: strings.Join(r.NewLines, "\n")}, true
	}
	return report.Edit{}, false
}
