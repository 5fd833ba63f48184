package eslint

import (
	"strings"
	"unicode/utf16"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// result holds ESLint's messages for one file.
type result struct {
	Path       string      `json:"filePath"`
	Messages   []message   `json:"messages"`
	Suppressed []message   `json:"suppressedMessages"`
	Source     decode.Word `json:"source"`
}

type message struct {
	Rule        decode.Word `json:"ruleId"`
	Severity    decode.Word `json:"severity"`
	Fatal       decode.Word `json:"fatal"`
	Text        string      `json:"message"`
	Line        decode.Int  `json:"line"`
	Column      decode.Int  `json:"column"`
	EndLine     decode.Int  `json:"endLine"`
	EndColumn   decode.Int  `json:"endColumn"`
	Fix         edit        `json:"fix"`
	Suggestions []struct {
		Description string `json:"desc"`
		Fix         edit   `json:"fix"`
	} `json:"suggestions"`
}

type edit struct {
	Range []decode.Int `json:"range"`
	Text  string       `json:"text"`
}

func isEmpty(m message) bool {
	return m.Text == "" && m.Rule == "" && !m.Line.Set
}

// saysIgnored reports whether m is the warning for a file that was named on the command line but not linted.
func saysIgnored(m message) bool {
	return m.Rule == "" && strings.HasPrefix(m.Text, "File ignored ")
}

func (m *message) severity() string {
	switch {
	case m.Fatal.Is("true") || m.Severity == "2" || m.Severity == "2.0":
		return "error"
	case m.Severity == "1" || m.Severity == "1.0":
		return "warning"
	}
	return string(m.Severity)
}

func (m *message) region() report.Region {
	region := decode.Point(m.Line.N, m.Column.N, report.UTF16)
	if region.Line > 0 && m.EndLine.N >= region.Line {
		region.EndLine, region.EndColumn = m.EndLine.N, m.EndColumn.N
	}
	return region
}

// fixes lists the automatic fix before the suggestions, because a suggestion may change behaviour.
func (m *message) fixes(path string, source func() []uint16) []report.Fix {
	var fixes []report.Fix
	add := func(description string, e edit, unsafe bool) {
		if len(e.Range) != 2 {
			return
		}
		if region, ok := decode.OffsetRange(e.Range[0], e.Range[1], report.UTF16); ok {
			edit := report.Edit{Path: path, Region: region, Text: e.Text, Seen: textWithContext(source(), region)}
			fixes = append(fixes, report.Fix{Description: description, Edits: []report.Edit{edit}, Unsafe: unsafe})
		}
	}
	add("", m.Fix, false)
	for _, s := range m.Suggestions {
		add(s.Description, s.Fix, true)
	}
	return fixes
}

// textWithContext returns a region's text and a little of what precedes it, or "" if the region is outside
// source.
func textWithContext(source []uint16, r report.Region) string {
	const contextLength = 40
	start, end := max(int(r.Offset)-contextLength, 0), int(r.Offset)+int(r.Length)
	if end > len(source) {
		return ""
	}
	// The context may start in the middle of a surrogate pair.
	return strings.TrimPrefix(string(utf16.Decode(source[start:end])), "\ufffd")
}
