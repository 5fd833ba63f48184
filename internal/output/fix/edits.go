// Package fix applies the edits that analysers propose: to a text, for suggestions, and to the work tree, for check --fix.
package fix

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Span is an edit whose region is in bytes.
type Span struct {
	Start, End int
	Text       string
}

func compareSpans(a, b Span) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// Spans returns the edits of one fix in the order of the text. It fails if there are none, if one
// does not fit or is for another file than path, or if two overlap.
func Spans(text *repo.Text, path string, edits []report.Edit) (spans []Span, ok bool) {
	for _, e := range edits {
		start, end, exact := text.Span(e.Region)
		// Some formatters quote a last line with a line break that the file lacks.
		if seen, ok := strings.CutSuffix(e.Seen, "\n"); ok && !exact && start < end && end == len(text.String()) {
			e.Seen, exact = seen, true
		}
		if !exact || e.Path != "" && e.Path != path || !endsWith(text.String()[:end], e.Seen) {
			return nil, false
		}
		spans = append(spans, Span{start, end, e.Text})
	}
	slices.SortStableFunc(spans, compareSpans)
	for i := 1; i < len(spans); i++ {
		if spans[i].Start < spans[i-1].End {
			return nil, false
		}
	}
	return spans, len(spans) > 0
}

// endsWith ignores carriage returns, which some tools drop from what they quote.
func endsWith(text, quoted string) bool {
	text = text[max(len(text)-2*len(quoted), 0):]
	return strings.HasSuffix(strings.ReplaceAll(text, "\r", ""), strings.ReplaceAll(quoted, "\r", ""))
}

// Splice returns content[from:to] with spans applied. They must be in order, and within those bounds.
func Splice(content string, from, to int, spans []Span) string {
	var result strings.Builder
	for _, s := range spans {
		result.WriteString(content[from:s.Start] + s.Text)
		from = s.End
	}
	return result.String() + content[from:to]
}

// FitsQuote reports whether a line of the text has what the finding quotes of it. If not, the analyser saw another version.
func FitsQuote(text *repo.Text, line int, f *report.Finding) bool {
	return strings.Contains(text.Line(line), strings.TrimSpace(f.Details().LineText))
}

// Offered reports whether a finding has a fix with edits.
func Offered(f *report.Finding) bool {
	return slices.ContainsFunc(f.Details().Fixes, func(fix report.Fix) bool { return len(fix.Edits) > 0 })
}
