package sarif

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
)

// quotedResult is a result with its source snippets, which only a baseline needs and which are much of a report.
type quotedResult struct {
	result
	Quoted []struct {
		location
		Physical struct {
			physical
			Context quotedRegion `json:"contextRegion"`
		} `json:"physicalLocation"`
	} `json:"locations"`
}

type quotedRegion struct {
	region
	Snippet message `json:"snippet"`
}

// Reset keeps the room for locations.
func (q *quotedResult) Reset() {
	q.result.Reset()
	q.Quoted = q.Quoted[:0]
}

func (r *run) addQuoted(q *quotedResult) {
	for i := range q.Quoted {
		quoted := &q.Quoted[i]
		l := quoted.location
		l.Physical = quoted.Physical.physical
		q.Locations = append(q.Locations, l)
	}
	f := r.add(&q.result)
	if f == nil || len(q.Quoted) == 0 {
		return
	}
	first := &q.Quoted[0].Physical
	line := first.Region.StartLine.N
	if text := first.Context.line(line); text != "" && line == f.Region.Line {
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
