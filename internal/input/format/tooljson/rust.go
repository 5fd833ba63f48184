package tooljson

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// Cargo's JSON does not say whether Clippy ran. The SARIF that is made from it always names Clippy.
	cargo = tool{
		format: "cargo-json", name: "clippy", command: "cargo clippy --message-format json",
		match: func(s *decode.Shape) bool {
			return cargoReason.Match(s.Text("reason")) && (s.Has("package_id") || s.Has("success") || s.Has("message.spans"))
		},
		document: records(addCargo),
	}
	rustc = tool{
		format: "rustc-json", name: "rustc", command: "rustc --error-format json", emptyIsClean: true,
		match: func(s *decode.Shape) bool {
			return s.Has("$message_type") || s.Has("message", "level", "spans", "children")
		},
		document: records(addRustc),
	}

	cargoReason = lazy.New(`^(compiler-(message|artifact)|build-(script-executed|finished))$`)
	// rustTally matches the closing messages that only count the others.
	rustTally = lazy.New(`^(aborting due to |\d+ warnings? emitted)`)
	// foreignRustFile matches the names of the standard library's and dependencies' files, and of macros that have no file.
	foreignRustFile = lazy.New(`^<|^/rustc/|[/\\](rustlib[/\\]src|registry[/\\]src|git[/\\]checkouts)[/\\]`)
)

type cargoRecord struct {
	Reason  string         `json:"reason"`
	Message rustDiagnostic `json:"message"`
	Success bool           `json:"success"`
}

type rustDiagnostic struct {
	Type    string `json:"$message_type"`
	Message string `json:"message"`
	Level   string `json:"level"`
	Code    struct {
		Code string `json:"code"`
	} `json:"code"`
	Spans    []rustSpan       `json:"spans"`
	Children []rustDiagnostic `json:"children"`
}

type rustSpan struct {
	Path          string     `json:"file_name"`
	Line          decode.Int `json:"line_start"`
	Column        decode.Int `json:"column_start"`
	EndLine       decode.Int `json:"line_end"`
	EndColumn     decode.Int `json:"column_end"`
	Primary       bool       `json:"is_primary"`
	Label         string     `json:"label"`
	Replacement   *string    `json:"suggested_replacement"`
	Applicability string     `json:"suggestion_applicability"`
	Expansion     struct {
		// Use is where the macro that holds this span is used.
		Use *rustSpan `json:"span"`
	} `json:"expansion"`
}

func (s *rustSpan) region() report.Region {
	return exactly(position{s.Line, s.Column}, position{s.EndLine, s.EndColumn}, report.Characters)
}

func addCargo(r *reader, d *cargoRecord) error {
	r.unfinished = d.Reason != "build-finished"
	switch d.Reason {
	case "":
		return r.wrongShape()
	case "compiler-message":
		return addRustc(r, &d.Message)
	case "build-finished":
		isError := func(f *report.Finding) bool { return f.Severity >= report.Major }
		if !d.Success && !slices.ContainsFunc(r.Report.Findings[r.documentStart:], isError) {
			r.FailAt("", "the build failed without an error in the code, as when a build script fails")
		}
		r.documentStart = len(r.Report.Findings)
	}
	return nil
}

func addRustc(r *reader, d *rustDiagnostic) error {
	switch {
	case d.Type != "" && d.Type != "diagnostic":
	case d.Level == "":
		return r.wrongShape()
	case strings.Contains(d.Level, "internal compiler error"):
		r.FailAt("", d.Level+": "+d.Message)
	case len(d.Spans) > 0:
		addRustFinding(r, d)
	case rustTally.Match(d.Message):
	case d.Level == "error":
		r.FailAt("", d.Message)
	case d.Level == "warning":
		r.warn(d.Message)
	}
	return nil
}

func addRustFinding(r *reader, d *rustDiagnostic) {
	primary := max(0, slices.IndexFunc(d.Spans, func(s rustSpan) bool { return s.Primary }))
	at := &d.Spans[primary]
	for at.Expansion.Use != nil && foreignRustFile.Match(at.Path) {
		at = at.Expansion.Use
	}
	f := r.Add(decode.Entry{
		Path: at.Path, Region: at.region(),
		Rule: d.Code.Code, Level: d.Level, Message: d.Message,
	})
	for use := at.Expansion.Use; use != nil; use = use.Expansion.Use {
		r.Relate(f, use.Path, use.region(), "in this macro invocation")
	}
	for i, s := range d.Spans {
		if i != primary {
			r.Relate(f, s.Path, s.region(), s.Label)
		}
	}
	for i := range d.Children {
		addRustChild(r, f, &d.Children[i])
	}
}

// addRustChild adds a note as related places, and a suggestion as a fix.
func addRustChild(r *reader, f *report.Finding, child *rustDiagnostic) {
	var edits []report.Edit
	certain := true
	for _, s := range child.Spans {
		switch {
		case s.Replacement != nil:
			certain = certain && s.Applicability == "MachineApplicable"
			edits = append(edits, report.Edit{Path: r.Intern(s.Path), Region: s.region(), Text: *s.Replacement})
		case !strings.HasPrefix(child.Message, "the lint level is defined here"):
			r.Relate(f, s.Path, s.region(), child.Message)
		}
	}
	switch {
	case edits == nil:
	case certain:
		addFix(f, child.Message, edits...)
	default:
		addFix(f, child.Message)
	}
}
