package sarif

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// snippetRegion is a region with its source text.
type snippetRegion struct {
	region
	Snippet message `json:"snippet"`
}

// keepLineText stores the source text of a finding's line, so that a baseline still matches after the line
// moves.
func (r *run) keepLineText(f *report.Finding, place *physical) {
	var context snippetRegion
	if len(place.Context) == 0 || decode.Unmarshal(&r.cursor, place.Context, &context) != nil {
		return // matching falls back to the line number
	}
	if text := context.line(f.Region.Line); text != "" {
		decode.Details(f).LineText = strings.Clone(text)
	}
}

// line returns the text of the given line of the file, or "" unless the snippet includes the start of that
// line.
func (q *snippetRegion) line(number int32) string {
	at := q.StartLine.N
	if at < 1 || at == number && q.StartColumn.N > 1 {
		return ""
	}
	for text := range strings.Lines(q.Snippet.Text) {
		if at == number {
			return strings.TrimRight(text, "\r\n")
		}
		at++
	}
	return ""
}
