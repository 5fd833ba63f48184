package tooljson

import (
	"cmp"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var markdownlint = tool{
	format: "markdownlint-json", name: "markdownlint", command: "markdownlint --json", emptyIsClean: true,
	match:    func(s *decode.Shape) bool { return s.At("[]").Has("fileName", "lineNumber", "ruleNames") },
	document: records(addMarkdownlint),
}

type markdownlintRecord struct {
	Path        string     `json:"fileName"`
	Line        decode.Int `json:"lineNumber"`
	Names       []string   `json:"ruleNames"`
	Severity    string     `json:"severity"`
	Description string     `json:"ruleDescription"`
	Detail      string     `json:"errorDetail"`
	URL         string     `json:"ruleInformation"`
	// Range is a column and a length.
	Range []decode.Int     `json:"errorRange"`
	Fix   *markdownlintFix `json:"fixInfo"`
}

type markdownlintFix struct {
	Line   decode.Int `json:"lineNumber"`
	Column decode.Int `json:"editColumn"`
	// Delete counts characters. With -1 the whole line goes.
	Delete int32  `json:"deleteCount"`
	Insert string `json:"insertText"`
}

func addMarkdownlint(r *reader, d *markdownlintRecord) error {
	if d.Path == "" || len(d.Names) == 0 {
		return r.wrongShape()
	}
	e := decode.Entry{
		Path: d.Path,
		Rule: d.Names[0], Level: d.Severity, Message: d.Description, Help: report.Help{URL: d.URL},
	}
	if d.Detail != "" {
		e.Message += " [" + d.Detail + "]"
	}
	e.Region = decode.Point(d.Line.N, 0, report.UTF16)
	if len(d.Range) == 2 && d.Line.N > 0 {
		e.Region.Column, e.Region.Length, e.Region.HasLength = d.Range[0].N, d.Range[1].N, true
	}
	f := r.Add(e)
	if d.Fix != nil {
		addFix(f, "", d.Fix.edit(f.Path, d.Line.N))
	}
	return nil
}

func (fix *markdownlintFix) edit(path string, findingLine int32) report.Edit {
	line := cmp.Or(fix.Line.N, findingLine)
	if fix.Delete < 0 {
		return report.Edit{Path: path, Region: decode.WholeLines(line, line)}
	}
	region := report.Region{Line: line, Column: max(fix.Column.N, 1), Length: fix.Delete, HasLength: true, Unit: report.UTF16}
	return report.Edit{Path: path, Region: region, Text: fix.Insert}
}
