// Package lines reads compiler-style text: "file:line:column: level: message" and its relatives.
package lines

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "lines"

// Format is a log with one finding a line.
var Format = decode.Format{Name: name, MatchText: match, RejectsJSON: true, EmptyIsClean: true, Read: read}

// maxMultilineMessage is the size in bytes at which a message stops taking continuation lines.
const maxMultilineMessage = 4 << 10

var (
	escapes    = regexp.MustCompile(`\x1b(\[[0-9;?]*[A-Za-z]|\][^\x07\x1b]*(\x07|\x1b\\)|\(B)`)
	structured = regexp.MustCompile(`^\s*(<\?xml|</?(checkstyle|file|error)\b|\[?\s*\{\s*"|"(runs|check_name|filePath|diagnostics|Issues)"\s*:)`)
	// compiledSource matches files whose compilers add notes that point to other locations. It includes /include/
	// because C++ standard headers have no extension.
	compiledSource = regexp.MustCompile(`(?i)(\.([ch](c|h|pp|xx|\+\+)?|[it]pp|tcc|in[cl]|def|cuh?|mm?|swift|zig|rs|go|d)|/include/[^:]*)$`)
)

func match(head []byte) bool {
	if start := bytes.TrimSpace(head); bytes.HasPrefix(start, []byte("<")) && !bytes.HasPrefix(start, []byte("<stdin>")) {
		return false
	}
	found := false
	for line := range strings.FieldsFuncSeq(string(head), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = cleanLine(line); structured.MatchString(line) {
			return false
		}
		if !found {
			_, kind := parse(line)
			found = kind == findingLine
		}
	}
	return found
}

// cleanLine removes colours, terminal hyperlinks and the byte-order marks left by concatenating logs.
func cleanLine(line string) string {
	line = strings.TrimLeft(line, "\ufeff")
	if strings.Contains(line, "\x1b") {
		line = escapes.ReplaceAllString(line, "")
	}
	if strings.Contains(line, ":\u00a0") { // copied from a web page
		line = strings.ReplaceAll(line, "\u00a0", " ")
	}
	return strings.TrimRight(line, " \t\x00\x1a")
}

type reader struct {
	*decode.Input
	last      *report.Finding
	lastEntry entry
	// inMultilineMessage is set while indented lines continue the last finding's message, as in tsc's output.
	inMultilineMessage bool
	leftovers          *Leftovers
	trace              trace
	// unparsedCount counts the lines of kind unparsedLine, and firstUnparsed is the first of them.
	unparsedCount int
	firstUnparsed string
}

func read(in *decode.Input) error {
	r := &reader{Input: in, leftovers: NewLeftovers(in, name)}
	scanner := bufio.NewScanner(in.Text)
	scanner.Buffer(nil, decode.MaxValue)
	number := 1
	for ; scanner.Scan(); number++ {
		for line := range strings.SplitSeq(scanner.Text(), "\r") { // progress meters end with a bare CR
			r.addLine(cleanLine(line))
		}
	}
	if r.unparsedCount > 0 {
		in.Warn("lines that start like a finding could not be read and were skipped (%d), such as %q; have the analyser write another format",
			r.unparsedCount, decode.Shorten(r.firstUnparsed))
	}
	switch err := scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d: %w", number, decode.ErrValueTooLarge)
	case err != nil:
		return err
	}
	return r.leftovers.Finish()
}

func (r *reader) addLine(line string) {
	e, kind := parse(line)
	switch {
	case kind == traceLine:
		r.trace.add(e.place(r.Input))
	case kind != findingLine:
		r.addOtherLine(line, kind)
	case r.last != nil && e.isNoteOn(&r.lastEntry):
		r.addRelated(e.place(r.Input))
		r.inMultilineMessage = false
	default:
		r.addFinding(&e, line)
	}
}

func (r *reader) addFinding(e *entry, line string) {
	f := r.NewFinding()
	f.Tool, f.Rule, f.Message = name, r.Intern(e.rule), decode.Message(e.message, e.rule)
	f.Location = e.place(r.Input).Location
	f.Severity, f.SeverityWord, f.Unrated = e.severity(), r.Intern(e.level), e.level == ""
	f.Syntax = e.vetError
	r.Report.Findings = append(r.Report.Findings, f)
	r.last, r.lastEntry, r.inMultilineMessage = f, *e, e.fromTypeScript()
	if e.vetError {
		r.Fail(report.Failure{Tool: name, Reason: line})
	}
	for _, step := range r.trace.stepsFor(f.Path) {
		r.addRelated(step)
	}
}

func (r *reader) addRelated(place report.Place) {
	r.Count()
	detail := decode.Details(r.last)
	detail.Related = append(detail.Related, place)
}

// isNoteOn reports whether e is a note on the previous finding rather than a finding of its own.
func (e *entry) isNoteOn(last *entry) bool {
	note, indented := e.level == "note", e.level == "" && e.indent > last.indent
	if e.rule != "" || !note && !indented {
		return false
	}
	if e.path == last.path && e.line == last.line || strings.HasSuffix(e.message, "defined here") || expansionNote.MatchString(e.message) {
		return true
	}
	return indented && last.fromTypeScript() || last.level != "note" && compiledSource.MatchString(last.path) && compiledSource.MatchString(e.path)
}

func (r *reader) addOtherLine(line string, kind lineKind) {
	if r.inMultilineMessage = r.inMultilineMessage && strings.HasPrefix(line, "  "); r.inMultilineMessage {
		if len(r.last.Message) < maxMultilineMessage {
			r.last.Message += "\n" + line
		}
		return
	}
	if kind == unparsedLine {
		r.unparsedCount, r.firstUnparsed = r.unparsedCount+1, cmp.Or(r.firstUnparsed, line)
	}
	r.leftovers.Add(line)
	r.trace.addOtherLine(line)
}
