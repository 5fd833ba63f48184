// Package syntax recognises the findings with which analysers say that they could not parse a file, or could not
// go on. A tool uses the same rule ids and messages in every format, so one table serves all readers.
package syntax

import (
	"cmp"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// effect is what a finding says about the analysis, as a set of flags.
type effect uint8

const (
	// unparsed means that the finding's file does not parse or compile.
	unparsed effect = 1 << iota
	// skipped means that the finding's file was not analysed, for another reason.
	skipped
	// stopped means that other files were not analysed either.
	stopped
)

// Mark sets Syntax on the report's syntax errors, and records the failures that its findings reveal.
func Mark(in *decode.Input) {
	for _, f := range in.Report.Findings {
		e := classify(f)
		f.Syntax = f.Syntax || e&unparsed != 0
		if f.Suppressed || e&(skipped|stopped) == 0 {
			continue
		}
		failure := report.Failure{Tool: f.Tool, File: report.File{Run: f.Run}, Reason: f.Message}
		switch {
		case e&stopped == 0:
			failure.Path = f.Path
		case f.Path != "":
			failure.Reason = f.Path + ": " + f.Message
		}
		in.Fail(failure)
	}
}

// classify goes by the message only if there is no rule, because any rule's message may quote a syntax error.
func classify(f *report.Finding) effect {
	if f.Rule == "" {
		return byMessage(f)
	}
	return cmp.Or(byRule(f), byTypeScriptCode(f))
}
