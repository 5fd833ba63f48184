package codeclimate

import (
	"cmp"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// record is an issue, or whatever else an engine writes among its issues.
type record struct {
	Type           decode.Word `json:"type"`
	Engine         decode.Word `json:"engine_name"`
	CheckName      decode.Word `json:"check_name"`
	Description    string      `json:"description"`
	Message        decode.Word `json:"message"`
	Content        content     `json:"content"`
	Categories     decode.Word `json:"categories"`
	Category       decode.Word `json:"category"`
	Severity       decode.Word `json:"severity"`
	Fingerprint    decode.Word `json:"fingerprint"`
	Points         decode.Int  `json:"remediation_points"`
	Location       location    `json:"location"`
	OtherLocations []location  `json:"other_locations"`
	Trace          struct {
		Locations []location  `json:"locations"`
		Ordered   decode.Word `json:"stacktrace"`
	} `json:"trace"`
}

// isIssue checks the record's fields as well as its type, since some tools omit the type or put a severity in
// it.
func (r *record) isIssue() bool {
	located := r.Location.Path != nil
	switch {
	case r.Type.Is("issue"):
		return located || r.CheckName != "" || r.Description != ""
	case r.Type == "":
		return located && (r.Description != "" || r.CheckName != "") || r.Description != "" && r.CheckName != ""
	}
	return located && r.Description != "" && !r.Type.Is("measurement")
}

// content is {"body": TEXT} by the specification, and the bare text for some tools.
type content string

func (c *content) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '{' {
		return json.UnmarshalDecode(dec, (*decode.Word)(c))
	}
	var object struct {
		Body decode.Word `json:"body"`
	}
	err := json.UnmarshalDecode(dec, &object)
	*c = content(object.Body)
	return err
}

type location struct {
	Path      *string `json:"path"`
	Lines     span    `json:"lines"`
	Positions span    `json:"positions"`
	// WholeFile is set by hunkgate's export where line 1 only stands in for the file.
	WholeFile decode.Word `json:"hunkgate/whole_file"`
}

type span struct {
	Begin position `json:"begin"`
	End   position `json:"end"`
}

type position struct {
	Line   decode.Int `json:"line"`
	Column decode.Int `json:"column"`
	Offset decode.Int `json:"offset"`
}

// UnmarshalJSONFrom accepts a bare line number or an object, because tools mix up "lines" and "positions".
func (p *position) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '{' {
		return p.Line.UnmarshalJSONFrom(dec)
	}
	type fields position
	return json.UnmarshalDecode(dec, (*fields)(p))
}

func (p position) isSet() bool {
	return p.Line.N > 0 || p.Offset.Set
}

// region converts the specification's inclusive ends to exclusive ones. Each end is a line or an offset, whatever
// the other is.
func (l *location) region() report.Region {
	begin, end := l.Positions.Begin, l.Positions.End
	if !begin.isSet() {
		begin, end = l.Lines.Begin, l.Lines.End
	}
	if !begin.isSet() || l.WholeFile.Is("true") {
		return report.Region{}
	}
	region := report.Region{Line: begin.Line.N, Column: begin.Column.N}
	switch {
	case begin.Line.N < 1 && (end.Offset.Set || end.Line.N < 1):
		length := max(int64(end.Offset.N)-int64(begin.Offset.N), 0) + 1
		return report.Region{Offset: begin.Offset.N, HasOffset: true, Length: decode.Clamp(length), HasLength: true}
	case begin.Line.N < 1:
		region = report.Region{Offset: begin.Offset.N, HasOffset: true}
	case end.Line.N < 1 && end.Offset.N > 0:
		region.EndOffset = decode.Clamp(int64(end.Offset.N) + 1)
		return region
	}
	if last := cmp.Or(end.Line.N, region.Line); last >= region.Line {
		region.EndLine = last
		if end.Column.N > 0 {
			region.EndColumn = decode.Clamp(int64(end.Column.N) + 1)
		}
	}
	return region
}
