package tooljson

import (
	"cmp"
	"fmt"
	"path"
	"strings"
	"unicode"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var biome = tool{
	format: "biome-json", name: "Biome", command: "biome lint --reporter=json",
	match:    func(s *decode.Shape) bool { return s.Has("summary.changed", "summary.unchanged", "diagnostics") },
	document: object("diagnostics", records(addBiome), checkBiome),
}

// biomeRecord covers two shapes. The older has a description, markup for a message, an object for a path, and offsets.
type biomeRecord struct {
	Category    string      `json:"category"`
	Severity    string      `json:"severity"`
	Message     decode.Word `json:"message"`
	Description string      `json:"description"`
	Location    struct {
		Path   biomePath    `json:"path"`
		Start  position     `json:"start"`
		End    position     `json:"end"`
		Span   []decode.Int `json:"span"`
		Source string       `json:"sourceCode"`
	} `json:"location"`
}

type biomePath struct {
	File string `json:"file"`
}

// UnmarshalJSONFrom implements json.UnmarshalerFrom.
func (p *biomePath) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() == '"' {
		return decode.Value(dec, &p.File)
	}
	type plain biomePath
	return decode.IfObject(dec, (*plain)(p))
}

type biomeSummary struct {
	Summary struct {
		Errors     decode.Int `json:"errors"`
		NotPrinted decode.Int `json:"diagnosticsNotPrinted"`
	} `json:"summary"`
}

func addBiome(r *reader, d *biomeRecord) error {
	if d.Severity == "" || d.Category+d.Location.Path.File == "" {
		return r.wrongShape()
	}
	e := decode.Entry{
		Path: d.Location.Path.File, Region: d.region(),
		Rule: d.Category, Level: d.Severity, Message: cmp.Or(d.Description, string(d.Message)),
	}
	if strings.HasPrefix(e.Rule, "lint/") {
		e.Help.URL = "https://biomejs.dev/linter/rules/" + kebabCase(path.Base(e.Rule))
	}
	unread := strings.HasPrefix(e.Rule, "fs/") || strings.HasPrefix(e.Rule, "internalError/")
	f := r.Add(e)
	switch {
	case f.Severity < report.Major:
	case unread && path.Ext(f.Path) != "": // without an extension it may be a folder
		r.FailAt(f.Path, f.Message)
	case unread || f.Path == "" || f.Rule == "configuration":
		r.FailAt("", f.Message)
	}
	return nil
}

func (d *biomeRecord) region() report.Region {
	l := &d.Location
	if len(l.Span) != 2 {
		return between(l.Start, l.End, report.Characters)
	}
	if int(max(l.Span[0].N, l.Span[1].N)) > len(l.Source) {
		return offsets(l.Span[0], l.Span[1], report.Bytes)
	}
	return between(positionAfter(l.Source[:l.Span[0].N]), positionAfter(l.Source[:l.Span[1].N]), report.Bytes)
}

// positionAfter returns the position at the end of text, with a column in bytes.
func positionAfter(text string) position {
	line, column := 1+strings.Count(text, "\n"), len(text)-strings.LastIndexByte(text, '\n')
	return position{decode.Int{N: decode.Clamp(int64(line)), Set: true}, decode.Int{N: decode.Clamp(int64(column)), Set: true}}
}

func kebabCase(camelCase string) string {
	var out strings.Builder
	for _, c := range camelCase {
		if unicode.IsUpper(c) {
			out.WriteByte('-')
		}
		out.WriteRune(unicode.ToLower(c))
	}
	return out.String()
}

func checkBiome(r *reader, s *biomeSummary) {
	if n := s.Summary.NotPrinted.N; n > 0 {
		r.FailAt("", fmt.Sprintf("it left out %d findings; add --max-diagnostics=none", n))
	}
	r.expect(int(min(s.Summary.Errors.N, 1))) // it counts some errors that it merges into one finding
}
