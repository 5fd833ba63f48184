package rdjson

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

type diagnostic struct {
	Message  string      `json:"message"`
	Location *location   `json:"location"`
	Severity decode.Word `json:"severity"`
	Source   source      `json:"source"`
	Code     struct {
		Value decode.Word `json:"value"`
		URL   string      `json:"url"`
	} `json:"code"`
	Suggestions []suggestion `json:"suggestions"`
	// Protobuf's JSON allows both spellings.
	Related      []related `json:"related_locations"`
	RelatedCamel []related `json:"relatedLocations"`
}

type source struct {
	Name string `json:"name"`
	URL  string `json:"url"`
}

type related struct {
	Message  string    `json:"message"`
	Location *location `json:"location"`
}

// severityNames is for the values of protobuf's enum that are not words for a severity.
var severityNames = map[string]string{"0": "", "UNKNOWN_SEVERITY": "", "1": "ERROR", "2": "WARNING", "3": "INFO"}

func severityWord(severity decode.Word) string {
	if word, ok := severityNames[strings.ToUpper(string(severity))]; ok {
		return word
	}
	return string(severity)
}

type location struct {
	Path  string `json:"path"`
	Range span   `json:"range"`
	// File is not part of rdjson. It identifies other formats that also have "diagnostics", so they can be
	// rejected.
	File jsontext.Value `json:"file"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type position struct {
	Line   decode.Int `json:"line"`
	Column decode.Int `json:"column"`
}

func (p position) compare(q position) int {
	return cmp.Or(cmp.Compare(p.Line.N, q.Line.N), cmp.Compare(p.Column.N, q.Column.N))
}

func (l *location) locate() report.Location {
	if l == nil || l.Path == "" {
		return report.Location{}
	}
	start, end := l.Range.Start, l.Range.End
	region := decode.Point(start.Line.N, start.Column.N, report.Bytes)
	if last := cmp.Or(end.Line.N, region.Line); region.Line > 0 && last >= region.Line {
		region.EndLine, region.EndColumn = last, end.Column.N
	}
	return report.At(l.Path, region)
}

type suggestion struct {
	Range span   `json:"range"`
	Text  string `json:"text"`
}

func (s suggestion) edit(path string) (report.Edit, bool) {
	start, end := s.Range.Start, s.Range.End
	if end == (position{}) {
		end = start
	}
	end.Line.N = cmp.Or(end.Line.N, start.Line.N)
	edit := report.Edit{Path: path, Text: s.Text}
	edit.Region = report.Region{Line: start.Line.N, EndLine: end.Line.N, Unit: report.Bytes}
	switch {
	case start.Column.N > 0 || end.Column.N > 0:
		edit.Region.Column, edit.Region.EndColumn = max(start.Column.N, 1), max(end.Column.N, 1)
	case s.Text == "":
		edit.Region = decode.WholeLines(start.Line.N, end.Line.N)
	default: // whole lines, the last of which keeps its own line break
		edit.Text = strings.TrimSuffix(strings.TrimSuffix(s.Text, "\n"), "\r")
	}
	return edit, start.Line.N > 0 && start.compare(end) <= 0
}

// fixes combines the suggestions into one fix. If any overlap they must be alternatives, so each becomes its
// own fix.
func (d *diagnostic) fixes(path string) []report.Fix {
	if len(d.Suggestions) == 0 {
		return nil
	}
	var edits []report.Edit
	for _, s := range d.Suggestions {
		edit, ok := s.edit(path)
		if !ok {
			return nil
		}
		edits = append(edits, edit)
	}
	size := len(edits)
	if overlap(edits) {
		size = 1
	}
	var fixes []report.Fix
	for part := range slices.Chunk(edits, size) {
		fixes = append(fixes, report.Fix{Edits: part})
	}
	return fixes
}

func overlap(edits []report.Edit) bool {
	sorted := slices.SortedFunc(slices.Values(edits), func(a, b report.Edit) int {
		return cmp.Or(cmp.Compare(a.Region.Line, b.Region.Line), cmp.Compare(a.Region.Column, b.Region.Column))
	})
	for i := 1; i < len(sorted); i++ {
		a, b := sorted[i-1].Region, sorted[i].Region
		if a == b || b.Line < a.EndLine || b.Line == a.EndLine && (a.EndColumn == 0 || max(b.Column, 1) < a.EndColumn) {
			return true
		}
	}
	return false
}
