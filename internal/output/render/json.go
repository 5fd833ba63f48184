package render

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/report"
)

const jsonVersion = 1

type jsonDocument struct {
	Version    int           `json:"version"`
	Conclusion string        `json:"conclusion"`
	Counts     jsonCounts    `json:"counts"`
	Findings   []jsonFinding `json:"findings"`
	Fixed      []jsonFinding `json:"fixed"`
	Undecided  []jsonFinding `json:"undecided"`
	Warnings   []string      `json:"warnings"`
	Errors     []string      `json:"errors,omitempty"`
	Metrics    []jsonMetric  `json:"metrics,omitempty"`
}

type jsonCounts struct {
	Total         int `json:"total"`
	Reported      int `json:"reported"`
	Suppressed    int `json:"suppressed"`
	Duplicate     int `json:"duplicate"`
	Excluded      int `json:"excluded"`
	Existing      int `json:"existing"`
	BelowSeverity int `json:"below_severity"`
	OutOfScope    int `json:"out_of_scope"`
	Fixed         int `json:"fixed"`
	Undecided     int `json:"undecided"`
}

type jsonFinding struct {
	Tool         string `json:"tool"`
	Rule         string `json:"rule,omitempty"`
	Severity     string `json:"severity"`
	ToolSeverity string `json:"tool_severity,omitempty"`
	jsonPlace
	State       string      `json:"state,omitempty"`
	Basis       string      `json:"basis,omitempty"`
	Placement   string      `json:"placement,omitempty"`
	Reason      string      `json:"reason,omitempty"`
	HelpURL     string      `json:"help_url,omitempty"`
	Category    string      `json:"category,omitempty"`
	Fingerprint string      `json:"fingerprint,omitempty"`
	Effort      int         `json:"remediation_points,omitempty"`
	Related     []jsonPlace `json:"related,omitempty"`
	Steps       []jsonPlace `json:"steps,omitempty"`
}

type jsonPlace struct {
	Message   string `json:"message,omitempty"`
	Path      string `json:"path,omitempty"`
	Line      int    `json:"line,omitempty"`
	EndLine   int    `json:"end_line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndColumn int    `json:"end_column,omitempty"`
}

type jsonMetric struct {
	Tool   string   `json:"tool"`
	Name   string   `json:"name"`
	Value  float64  `json:"value"`
	Unit   string   `json:"unit,omitempty"`
	Note   string   `json:"note,omitempty"`
	Before *float64 `json:"before,omitempty"`
}

// Conclusion returns "success", "failure", or "error" if there is no verdict.
func Conclusion(out *outcome.Outcome) string {
	switch {
	case out.IsRefused():
		return "error"
	case out.Failed():
		return "failure"
	}
	return "success"
}

// JSON writes the outcome as JSON. With explain, it also lists the findings that were left out.
func JSON(w io.Writer, out *outcome.Outcome, explain bool) error {
	doc := jsonDocument{
		Version: jsonVersion, Conclusion: Conclusion(out),
		Counts: jsonCounts{
			Total: out.Total(), Reported: len(out.Reported), Fixed: len(out.Fixed), Undecided: len(out.Undecided),
			Suppressed: out.Count(annotate.Suppressed), Duplicate: out.Count(annotate.Duplicate),
			Excluded: out.Count(annotate.Excluded), Existing: out.Count(annotate.Existing),
			BelowSeverity: out.Count(annotate.BelowSeverity), OutOfScope: out.Count(annotate.OutOfScope),
		},
		Findings: []jsonFinding{}, Fixed: []jsonFinding{}, Undecided: []jsonFinding{},
		Warnings: append(append([]string{}, out.Notices...), out.Warnings...),
	}
	entries := out.Reported
	if explain {
		entries = slices.Concat(entries, out.LeftOut)
	}
	for _, e := range entries {
		doc.Findings = append(doc.Findings, entryToJSON(e))
	}
	for _, e := range out.Undecided {
		doc.Undecided = append(doc.Undecided, entryToJSON(e))
	}
	for _, p := range out.Refusal {
		doc.Errors = append(doc.Errors, p.Summary())
	}
	for _, e := range out.Fixed {
		doc.Fixed = append(doc.Fixed, toJSON(e.Finding))
	}
	for _, m := range out.Metrics {
		doc.Metrics = append(doc.Metrics, jsonMetric(m))
	}
	return writeJSON(w, doc)
}

func entryToJSON(e annotate.Entry) jsonFinding {
	f := toJSON(e.Finding)
	f.State = e.State.String()
	f.Basis = e.Basis
	f.Placement = e.Placement.String()
	f.Reason = e.Reason.String()
	return f
}

func toJSON(f *report.Finding) jsonFinding {
	places := func(places []report.Place) (converted []jsonPlace) {
		for _, p := range places {
			converted = append(converted, toJSONPlace(p))
		}
		return converted
	}
	help, detail := helpOf(f), f.Details()
	return jsonFinding{
		Tool: f.Tool, Rule: f.Rule, Severity: f.Severity.String(), ToolSeverity: f.SeverityWord,
		jsonPlace: toJSONPlace(report.Place{Location: f.Location, Message: f.Message}),
		HelpURL:   webURL(help.URL), Category: help.Category, Fingerprint: f.Fingerprint, Effort: detail.Effort,
		Related: places(detail.Related), Steps: places(detail.Steps),
	}
}

func toJSONPlace(p report.Place) jsonPlace {
	return jsonPlace{p.Message, p.Path, p.Line, p.EndLine, p.Column, p.EndColumn}
}

func writeJSON(w io.Writer, document any) error {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(document); err != nil {
		return err
	}
	// Escape "##[" so that the runner sees no command if this is printed to a log. A JSON parser
	// reads the same string.
	_, err := w.Write(escapeInvisible(bytes.ReplaceAll(b.Bytes(), []byte("##["), []byte(`#\u0023[`))))
	return err
}

// escapeInvisible writes \u escapes for the characters that JSON allows in a string but a terminal may act on.
func escapeInvisible(text []byte) []byte {
	invisible := func(r rune) bool { return r > '~' && r <= 0xffff && unicode.In(r, unicode.Cc, unicode.Cf) }
	var done []byte
	for {
		i := bytes.IndexFunc(text, invisible)
		if i < 0 {
			return append(done, text...)
		}
		r, size := utf8.DecodeRune(text[i:])
		done = fmt.Appendf(append(done, text[:i]...), `\u%04x`, r)
		text = text[i+size:]
	}
}
