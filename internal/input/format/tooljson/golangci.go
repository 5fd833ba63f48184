package tooljson

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// golangci covers versions 1 and 2 of golangci-lint.
var golangci = tool{
	format: "golangci-lint", name: "golangci-lint", amidText: true, recordName: "issue",
	mismatch: `not a golangci-lint report, which has "Issues", each with "FromLinter" and "Text"; use --output.json.path`,
	match:    func(s *decode.Shape) bool { return s.Is("Issues", '[') || s.Is("Issues", 'n') },
	document: object("Issues", list(addGolangci), checkGolangci),
}

type golangciIssue struct {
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
	SuggestedFixes []struct {
		Message string `json:"Message"`
		Edits   []struct {
			// Pos and End are byte offsets in the issue's file, not token.Pos values.
			Pos     decode.Int `json:"Pos"`
			End     decode.Int `json:"End"`
			NewText []byte     `json:"NewText"`
		} `json:"TextEdits"`
	} `json:"SuggestedFixes"`
	// Replacement is a fix as version 1 writes it.
	Replacement *struct {
		Delete   bool     `json:"NeedOnlyDelete"`
		NewLines []string `json:"NewLines"`
		Inline   *struct {
			// StartCol counts bytes from 0.
			StartCol  decode.Int `json:"StartCol"`
			Length    decode.Int `json:"Length"`
			NewString string     `json:"NewString"`
		} `json:"Inline"`
	} `json:"Replacement"`
}

type golangciSummary struct {
	Report struct {
		Error    string `json:"Error"`
		Warnings []struct {
			Text string `json:"Text"`
		} `json:"Warnings"`
	} `json:"Report"`
}

func addGolangci(r *reader, d *golangciIssue) error {
	if d.Linter == "" && d.Text == "" {
		return r.wrongShape()
	}
	from, to := d.lines()
	region := decode.Point(d.Pos.Line.N, d.Pos.Column.N, report.Bytes)
	if region.Line > 0 && to > region.Line {
		region.EndLine = to
	}
	f := r.Add(decode.Entry{
		Path: d.Pos.Filename, Region: region,
		Rule: d.Linter, Level: string(d.Severity), Message: d.Text,
	})
	if d.Linter == "typecheck" {
		f.Severity = max(f.Severity, report.Major)
		f.Unrated = false
	}
	for _, fix := range d.SuggestedFixes {
		var edits []report.Edit
		for _, e := range fix.Edits {
			edits = append(edits, report.Edit{Path: f.Path, Region: offsets(e.Pos, e.End, report.Bytes), Text: string(e.NewText)})
		}
		addFix(f, fix.Message, edits...)
	}
	addFix(f, "", d.replacement(f.Path))
	// The quoted line serves to match a baseline, and to check that a fix still fits.
	quotesOwnLine := len(d.SourceLines) > 0 && from == d.Pos.Line.N
	if quotesOwnLine && (r.Baseline || f.Detail != nil) {
		decode.Details(f).LineText = d.SourceLines[0]
	}
	return nil
}

// lines returns the lines that SourceLines quotes and that a replacement replaces.
func (d *golangciIssue) lines() (from, to int32) {
	if d.LineRange.From.N < 1 {
		return d.Pos.Line.N, d.Pos.Line.N
	}
	return d.LineRange.From.N, max(d.LineRange.From.N, d.LineRange.To.N)
}

// replacement returns the edit of a version 1 fix. It has no region if there is no such fix.
func (d *golangciIssue) replacement(path string) report.Edit {
	edit := report.Edit{Path: path}
	from, to := d.lines()
	switch fix := d.Replacement; {
	case fix == nil || d.Pos.Line.N < 1:
	case fix.Inline != nil:
		edit.Region = decode.Point(d.Pos.Line.N, decode.Clamp(int64(fix.Inline.StartCol.N)+1), report.Bytes)
		edit.Region.Length, edit.Region.HasLength = fix.Inline.Length.N, true
		edit.Text = fix.Inline.NewString
	case fix.Delete:
		edit.Region = decode.WholeLines(from, to)
	case len(fix.NewLines) > 0:
		edit.Region = report.Region{Line: from, EndLine: to}
		edit.Text = strings.Join(fix.NewLines, "\n")
	}
	return edit
}

func checkGolangci(r *reader, s *golangciSummary) {
	for _, warning := range s.Report.Warnings {
		r.warn(warning.Text)
	}
	if s.Report.Error != "" {
		r.FailAt("", s.Report.Error)
	}
}
