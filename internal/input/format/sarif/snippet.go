package sarif

import (
	"bytes"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// snippetRegion is a region with its source text.
type snippetRegion struct {
	region
	Snippet snippet `json:"snippet"`
}

// snippet is source text. Only one line of it is kept, so the fast path borrows it from the cursor.
type snippet []byte

func (s *snippet) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	var m message
	err := m.UnmarshalJSONFrom(dec)
	*s = snippet(m.Text)
	return err
}

// keepLineText stores the source text of a finding's line, so that a baseline still matches after the line
// moves.
func (r *run) keepLineText(f *report.Finding, place *physical) {
	if len(place.Context) == 0 || decode.Unmarshal(&r.cursor, place.Context, &r.context) != nil {
		return // matching falls back to the line number
	}
	if text := r.context.line(f.Region.Line); len(text) > 0 {
		decode.Details(f).LineText = string(text)
	}
}

// line returns the text of the given line of the file, or nil unless the snippet includes the start of that
// line.
func (q *snippetRegion) line(number int32) []byte {
	at := q.StartLine.N
	if at < 1 || at == number && q.StartColumn.N > 1 {
		return nil
	}
	for text := range bytes.Lines(q.Snippet) {
		if at == number {
			return bytes.TrimRight(text, "\r\n")
		}
		at++
	}
	return nil
}
