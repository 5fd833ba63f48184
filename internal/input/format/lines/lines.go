// Package lines reads what analysers print as text: "file:line:column: level: message" and its relatives, tables
// under a file's name, blocks that quote the source, and lists of unformatted files.
//
// Each line is first cleaned (clean.go) and parsed as a finding (entry.go). It then goes to the open block, if there is one,
// or is added as that finding, or opens a block (block.go). What remains is checked for unread findings and crashes (leftovers.go).
package lines

import (
	"bytes"
	"fmt"
	"iter"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "lines"

// Format is an analyser's text output, or a log that holds it.
var Format = decode.Format{Name: name, MatchText: match, RejectsJSON: true, EmptyIsClean: true, Read: read}

func read(in *decode.Input) error {
	r := newReader(in)
	if err := scan(in.Text, r.addLine); err != nil {
		return err
	}
	return r.finish()
}

// match accepts text that has a finding, and no part of a report in another format.
func match(head []byte) bool {
	text := string(head)
	if startsAsXML(text) {
		return false
	}
	r := newReader(&decode.Input{Report: &report.Report{}})
	for line := range splitLines(text) {
		if isPartOfReport(cleanLine(line)) {
			return false
		}
		if r.last == nil {
			r.addLine(new(parseLine(line)))
		}
	}
	return r.finish() == nil && r.last != nil
}

// Explain says why text that no format recognised would not be accepted as a clean log either, and what to do.
// It returns nil if the text would be.
func Explain(head []byte) error {
	in := &decode.Input{Text: bytes.NewReader(head), Report: &report.Report{}}
	if err := read(in); err != nil || len(in.Report.Failures) == 0 {
		return err
	}
	return fmt.Errorf("the analysis is incomplete (%s)", in.Report.Failures[0].Reason)
}

// splitLines returns the lines of a text. A bare CR ends one too, because progress meters write that.
func splitLines(text string) iter.Seq[string] {
	return strings.SplitSeq(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), "\n")
}
