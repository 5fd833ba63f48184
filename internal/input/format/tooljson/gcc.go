package tooljson

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var gcc = tool{
	format: "gcc-json", name: "gcc", command: "gcc -fdiagnostics-format=json",
	match: func(s *decode.Shape) bool {
		record := s.At("[]")
		return record.Has("kind", "message", "locations") && (record.Has("locations.[].caret") || record.Has("column-origin"))
	},
	document: records(addGCC),
}

type gccRecord struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
	Option  string `json:"option"`
	URL     string `json:"option_url"`
	// Origin is the number of a line's first column.
	Origin    decode.Int `json:"column-origin"`
	Locations []struct {
		Caret  gccPosition `json:"caret"`
		Start  gccPosition `json:"start"`
		Finish gccPosition `json:"finish"`
	} `json:"locations"`
	Fixits []struct {
		Start gccPosition `json:"start"`
		Next  gccPosition `json:"next"`
		Text  string      `json:"string"`
	} `json:"fixits"`
	Children []gccRecord `json:"children"`
}

type gccPosition struct {
	Path string     `json:"file"`
	Line decode.Int `json:"line"`
	// Column counts bytes only in the versions that have no ByteColumn.
	Column     decode.Int `json:"column"`
	ByteColumn decode.Int `json:"byte-column"`
}

func (d *gccRecord) position(p gccPosition) position {
	column := cmp.Or(p.ByteColumn, p.Column)
	if d.Origin.Set && column.Set {
		column.N = decode.Clamp(int64(column.N) + 1 - int64(d.Origin.N))
	}
	return position{p.Line, column}
}

// locate returns the first location. It starts on the caret's line, as the finding does in GCC's text.
func (d *gccRecord) locate() (path string, region report.Region) {
	if len(d.Locations) == 0 {
		return "", report.Region{}
	}
	l := d.Locations[0]
	start, last := l.Caret, l.Caret
	if l.Start.Path == l.Caret.Path && l.Start.Line == l.Caret.Line {
		start = l.Start
	}
	if l.Finish.Path == l.Caret.Path {
		last = l.Finish
	}
	end := d.position(last)
	return start.Path, between(d.position(start), position{end.Line, next(end.Column)}, report.Bytes)
}

func (d *gccRecord) edits(r *reader) (edits []report.Edit) {
	for _, e := range d.Fixits {
		region := exactly(d.position(e.Start), d.position(e.Next), report.Bytes)
		edits = append(edits, report.Edit{Path: r.Intern(e.Start.Path), Region: region, Text: e.Text})
	}
	return edits
}

func addGCC(r *reader, d *gccRecord) error {
	path, region := d.locate()
	switch earlier := r.Report.Findings; {
	case d.Kind == "" || d.Message == "":
		return r.wrongShape()
	case d.Kind == "note" && len(earlier) > 0:
		f := earlier[len(earlier)-1]
		r.Relate(f, path, region, d.Message)
		if len(d.Fixits) > 0 { // a note's edits are guesses, or only silence the warning
			addFix(f, d.Message)
		}
	case path == "" && !strings.Contains(d.Kind, "error"):
		r.warn(d.Message)
	case path == "" || d.Kind == "internal compiler error" || strings.HasPrefix(d.Kind, "sorry"):
		r.FailAt("", d.Message)
	default:
		f := r.Add(decode.Entry{
			Path: path, Region: region, Rule: strings.Replace(d.Option, "-Werror=", "-W", 1),
			Level: strings.TrimPrefix(d.Kind, "fatal "), Message: d.Message, Help: report.Help{URL: d.URL},
		})
		f.SeverityWord = r.Intern(d.Kind)
		addFix(f, "", d.edits(r)...)
	}
	for i := range d.Children { // mostly notes, but GCC also nests the errors of one group under the first
		d.Children[i].Origin = d.Origin
		if err := addGCC(r, &d.Children[i]); err != nil {
			return err
		}
	}
	return nil
}
