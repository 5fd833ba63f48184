package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var semgrep = tool{
	format: "semgrep-json", name: "Semgrep OSS", command: "semgrep scan --json",
	match: func(s *decode.Shape) bool {
		return s.At("results.[]").Has("check_id", "path", "start.line") || s.Has("errors", "paths.scanned")
	},
	document: object("results", records(addSemgrep), checkSemgrep),
}

type semgrepRecord struct {
	Rule  string          `json:"check_id"`
	Path  string          `json:"path"`
	Start semgrepPosition `json:"start"`
	End   semgrepPosition `json:"end"`
	Extra struct {
		Message  string  `json:"message"`
		Severity string  `json:"severity"`
		Ignored  bool    `json:"is_ignored"`
		Fix      *string `json:"fix"`
		Metadata struct {
			Source   decode.Word `json:"source"`
			Category decode.Word `json:"category"`
		} `json:"metadata"`
	} `json:"extra"`
}

type semgrepPosition struct {
	Line   decode.Int `json:"line"`
	Column decode.Int `json:"col"`
}

type semgrepSummary struct {
	Errors []struct {
		Level   decode.Word `json:"level"`
		Type    decode.Word `json:"type"`
		Path    string      `json:"path"`
		Message string      `json:"message"`
		Long    string      `json:"long_msg"`
	} `json:"errors"`
	Paths struct {
		Scanned []string `json:"scanned"`
	} `json:"paths"`
}

func addSemgrep(r *reader, d *semgrepRecord) error {
	if d.Rule == "" || d.Path == "" {
		return r.wrongShape()
	}
	start := position(d.Start)
	end := position(d.End)
	extra := &d.Extra
	f := r.Add(decode.Entry{
		Path: d.Path, Region: between(start, end, report.Bytes), Rule: d.Rule, Level: extra.Severity, Message: extra.Message,
		Help: report.Help{URL: string(extra.Metadata.Source), Category: string(extra.Metadata.Category)},
	})
	f.Suppressed = extra.Ignored
	if extra.Fix != nil {
		addFix(f, "", report.Edit{Path: f.Path, Region: exactly(start, end, report.Bytes), Text: *extra.Fix})
	}
	return nil
}

func checkSemgrep(r *reader, s *semgrepSummary) {
	for _, path := range s.Paths.Scanned {
		r.listAnalysed(path)
	}
	for _, e := range s.Errors {
		text := decode.Message(e.Message, e.Long, string(e.Type))
		// A timeout or a syntax error in a file is only a warning to Semgrep. After partial parsing, which is
		// common in valid code, it has searched the rest of the file.
		gaveUpOnFile := e.Level.Is("warn") && e.Path != "" && !e.Type.Is("PartialParsing")
		if gaveUpOnFile || !e.Level.Is("warn") && !e.Level.Is("info") {
			r.FailAt(e.Path, text)
		} else {
			r.warn(text)
		}
	}
}
