package sarif

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// quotedRegion is a region with its text.
type quotedRegion struct {
	region
	Snippet message `json:"snippet"`
}

// quote keeps the text of a finding's line, by which an old baseline is matched.
func (r *run) quote(f *report.Finding, place *physical) {
	var context quotedRegion
	if len(place.Context) == 0 || decode.Unmarshal(&r.cursor, place.Context, &context) != nil {
		return // the line number alone will have to do
	}
	if text := context.line(f.Region.Line); text != "" {
		decode.Details(f).LineText = strings.Clone(text)
	}
}

// line returns a line of the file, if the snippet holds it from its start.
func (q *quotedRegion) line(number int32) string {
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
