// Package codeclimate reads Code Climate issues: an engine's NUL-separated
// stream, and the array that the Code Climate CLI and GitLab Code Quality use.
package codeclimate

import (
	"cmp"
	"errors"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "codeclimate"

// Format is the Code Climate format.
var Format = decode.Format{Name: name, MatchJSON: match, EmptyIsClean: true, Read: read}

var errNotIssue = errors.New(`not a Code Climate issue, which has a "description" and a "location" with a "path"; ` +
	`check the analyser's output option`)

func match(s *decode.Shape) bool {
	record := s.Record("")
	switch kind := decode.Word(record.Text("type")); {
	case kind.Is("measurement"):
		return record.Has("name", "value")
	case s.Has("message", "location.range"): // this is rdjsonl, whatever else it has
		return false
	case record.Is("location", '{'):
		return record.Has("description") || record.Has("check_name") || kind.Is("issue")
	}
	return record.Has("check_name", "description")
}

type reader struct {
	decode.ToolRun
	// These count the records whose type is, and is not, one that Code Climate defines.
	knownRecords, unknownRecords int
}

func read(in *decode.Input) error {
	r := &reader{ToolRun: decode.ToolRun{Input: in}}
	records := decode.NewRecords("record", r.add)
	err := in.JSON(func(dec *jsontext.Decoder) error {
		if dec.PeekKind() == '[' {
			return records.AddAll(dec)
		}
		return records.Add(dec)
	}, records.Flush)
	if err == nil && r.unknownRecords > 0 && r.knownRecords == 0 {
		return errNotIssue
	}
	return err
}

func (r *reader) add(rec *record) error {
	switch {
	case rec.isIssue():
		r.addIssue(rec)
	case rec.Type.Is("measurement"):
	case rec.Type.Is("warning"):
		r.Warn("the engine warns: %s", decode.Shorten(decode.Message(string(rec.Message), rec.Description)))
	case rec.Type == "" || rec.Type.Is("issue"):
		return errNotIssue
	default:
		r.unknownRecords++
		return nil
	}
	r.knownRecords++
	if rec.Engine != "" {
		r.AddTool(string(rec.Engine))
	}
	return nil
}

func (r *reader) addIssue(rec *record) {
	r.Tool = r.Intern(cmp.Or(string(rec.Engine), name))
	r.AddTool(r.Tool)
	f := r.Add(decode.Entry{
		Path: rec.Location.path(), Region: rec.Location.region(), Rule: string(rec.CheckName), Level: string(rec.Severity),
		Message: decode.Message(rec.Description, string(rec.Message), string(rec.CheckName)),
		Help:    report.Help{Text: string(rec.Content), Category: string(cmp.Or(rec.Categories, rec.Category))},
	})
	f.Fingerprint = string(rec.Fingerprint)
	if detail := r.detail(rec); detail.Effort > 0 || len(detail.Related)+len(detail.Steps) > 0 {
		*decode.Details(f) = detail
	}
}

// detail leaves Copies unset, because an engine reports a clone once for each copy.
func (r *reader) detail(rec *record) report.Detail {
	detail := report.Detail{Effort: int(rec.Points.N), Related: r.places(rec.OtherLocations)}
	if trace := r.places(rec.Trace.Locations); rec.Trace.Ordered.Is("true") {
		detail.Steps = trace
	} else {
		detail.Related = append(detail.Related, trace...)
	}
	return detail
}

func (r *reader) places(locations []location) []report.Place {
	var places []report.Place
	for _, l := range locations {
		if at := r.Locate(l.path(), l.region()); at.Path != "" {
			places = append(places, report.Place{Location: at})
		}
	}
	return places
}

// path returns "" for a path that is missing or blank.
func (l *location) path() string {
	if l.Path == nil || strings.TrimSpace(*l.Path) == "" {
		return ""
	}
	return *l.Path
}
