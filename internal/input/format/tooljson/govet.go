package tooljson

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// goVet writes an object for each package: from the package's name, to an analyser's name, to that analyser's result.
var goVet = tool{
	format: "govet-json", name: "govet", command: "go vet -json", emptyIsClean: true,
	match:      func(s *decode.Shape) bool { return s.Has("*.*.[].posn", "*.*.[].message") },
	matchClean: isCleanVet,
	document: func(r *reader, dec *jsontext.Decoder) error {
		return decode.Object(dec, func(string) error {
			return decode.Object(dec, func(analyser string) error { return readVetResult(r, dec, analyser) })
		})
	},
}

// isCleanVet reports whether text holds only routine lines and "{}", which go vet writes for each clean package.
func isCleanVet(text []byte) bool {
	clean := true
	in := &decode.Input{Text: bytes.NewReader(text), Report: &report.Report{}}
	in.OtherText = func(line []byte) { clean = clean && routineLine().Match(line) }
	err := in.JSON(func(dec *jsontext.Decoder) error {
		var s decode.Shape
		err := s.Read(dec)
		clean = clean && s.Is("", '{') && s.HasOnly()
		return err
	}, nil)
	return clean && err == nil
}

type vetPlace struct {
	Start   string `json:"posn"`
	End     string `json:"end"`
	Message string `json:"message"`
}

type vetRecord struct {
	vetPlace

	Related []vetPlace `json:"related"`
	Fixes   []struct {
		Message string `json:"message"`
		Edits   []struct {
			Path  string     `json:"filename"`
			Start decode.Int `json:"start"`
			End   decode.Int `json:"end"`
			New   string     `json:"new"`
		} `json:"edits"`
	} `json:"suggested_fixes"`
}

type vetError struct {
	Error string `json:"error"`
}

// readVetResult reads an analyser's findings, or the error that stands in their place.
func readVetResult(r *reader, dec *jsontext.Decoder, analyser string) error {
	findings := records(func(r *reader, d *vetRecord) error { return addVet(r, analyser, d) })
	failure := records(func(r *reader, d *vetError) error {
		if d.Error == "" {
			return r.wrongShape()
		}
		r.FailAt("", analyser+": "+d.Error)
		return nil
	})
	return byKind(findings, failure)(r, dec)
}

func addVet(r *reader, analyser string, d *vetRecord) error {
	if d.Start == "" || d.Message == "" {
		return r.wrongShape()
	}
	path, region := d.locate()
	f := r.Add(decode.Entry{Path: path, Region: region, Rule: analyser, Message: d.Message})
	for _, related := range d.Related {
		path, region := related.locate()
		r.Relate(f, path, region, related.Message)
	}
	for _, fix := range d.Fixes {
		var edits []report.Edit
		for _, e := range fix.Edits {
			edits = append(edits, report.Edit{Path: r.Intern(e.Path), Region: offsets(e.Start, e.End, report.Bytes), Text: e.New})
		}
		addFix(f, fix.Message, edits...)
	}
	return nil
}

func (p *vetPlace) locate() (path string, region report.Region) {
	path, start := splitGoPosition(p.Start)
	_, end := splitGoPosition(p.End)
	return path, between(start, end, report.Bytes)
}

var goPosition = lazy.New(`^(.*?):(\d{1,9})(?::(\d{1,9}))?$`)

// splitGoPosition reads "file:line:column", from which the last parts may be missing. A lone "-" is no place at all.
func splitGoPosition(text string) (path string, at position) {
	parts := goPosition().FindStringSubmatch(text)
	if parts == nil {
		return strings.TrimPrefix(text, "-"), position{}
	}
	number := func(digits string) decode.Int {
		n, err := strconv.ParseInt(digits, 10, 32)
		return decode.Int{N: int32(n), Set: err == nil}
	}
	return parts[1], position{number(parts[2]), number(parts[3])}
}
