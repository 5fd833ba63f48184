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

// maxContinued bounds a message that is continued on further lines.
const maxContinued = 4 << 10

var (
	escapes    = regexp.MustCompile(`\x1b(\[[0-9;?]*[A-Za-z]|\][^\x07\x1b]*(\x07|\x1b\\)|\(B)`)
	structured = regexp.MustCompile(`^\s*(<\?xml|</?(checkstyle|file|error)\b|\[?\s*\{\s*"|"(runs|check_name|filePath|diagnostics|Issues)"\s*:)`)
	// compiled is a file whose compiler explains a finding by other places. C++'s own headers have no extension.
	compiled = regexp.MustCompile(`(?i)(\.([ch](c|h|pp|xx|\+\+)?|[it]pp|tcc|in[cl]|def|cuh?|mm?|swift|zig|rs|go|d)|/include/[^:]*)$`)
	// failure is an error without a place, after which a tool has usually checked nothing.
	failure = regexp.MustCompile(`^([^\s:]+ ?: )?(fatal )?error( [A-Z]+\d+)?: |^Traceback \(most recent call last\)|: command not found$`)
)

func match(head []byte) bool {
	if start := bytes.TrimSpace(head); bytes.HasPrefix(start, []byte("<")) && !bytes.HasPrefix(start, []byte("<stdin>")) {
		return false
	}
	found := false
	for line := range strings.FieldsFuncSeq(string(head), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = plain(line); structured.MatchString(line) {
			return false
		}
		if !found {
			_, kind := parse(line)
			found = kind == finding
		}
	}
	return found
}

// plain drops colours, terminal links and the byte-order marks of logs that were joined.
func plain(line string) string {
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
	// continued is set while indented lines go on with the last finding's message, as tsc's do.
	continued  bool
	failure    string
	structured bool
	// doubts counts the doubtful lines, of which firstDoubt is the first.
	doubts     int
	firstDoubt string
}

func read(in *decode.Input) error {
	r := &reader{Input: in}
	scanner := bufio.NewScanner(in.Text)
	scanner.Buffer(nil, decode.MaxValue)
	number := 1
	for ; scanner.Scan(); number++ {
		for line := range strings.SplitSeq(scanner.Text(), "\r") { // progress meters end with a bare CR
			r.line(plain(line))
		}
	}
	if r.doubts > 0 {
		in.Warn("lines that start like a finding could not be read and were skipped (%d), such as %q; have the analyser write another format",
			r.doubts, decode.Shorten(r.firstDoubt))
	}
	switch err := scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d: %w", number, decode.ErrValueTooLarge)
	case err != nil:
		return err
	case r.structured && r.last == nil:
		return errors.New(`it holds JSON or XML and no compiler-style line; leave out "lines:" to have the format told from the content`)
	case r.failure != "":
		return in.HandleFailures(r.failure)
	}
	return nil
}

func (r *reader) line(line string) {
	e, kind := parse(line)
	switch {
	case kind != finding:
		r.other(line, kind)
	case r.last != nil && e.explains(&r.lastEntry):
		detail := decode.Details(r.last)
		detail.Related = append(detail.Related, report.Place{Location: report.At(r.Intern(e.path), e.region(e.unit())), Message: e.message})
		r.continued = false
	default:
		f := r.NewFinding()
		f.Tool, f.Rule, f.Message = name, r.Intern(e.rule), decode.Message(e.message, e.rule)
		f.Location = report.At(r.Intern(e.path), e.region(e.unit()))
		f.Severity, f.SeverityWord = e.severity(), r.Intern(e.level)
		r.Report.Findings = append(r.Report.Findings, f)
		r.last, r.lastEntry, r.continued = f, e, e.fromTypeScript()
	}
}

// explains reports whether e is a remark on the finding before it, and no finding itself.
func (e *entry) explains(last *entry) bool {
	note, indented := e.level == "note", e.level == "" && e.indent > last.indent
	if e.rule != "" || !note && !indented {
		return false
	}
	if e.path == last.path && e.line == last.line || strings.HasSuffix(e.message, "defined here") {
		return true
	}
	return indented && last.fromTypeScript() || last.level != "note" && compiled.MatchString(last.path) && compiled.MatchString(e.path)
}

func (r *reader) other(line string, kind verdict) {
	if r.continued = r.continued && strings.HasPrefix(line, "  "); r.continued {
		if len(r.last.Message) < maxContinued {
			r.last.Message += "\n" + line
		}
		return
	}
	if kind == doubtful {
		r.doubts, r.firstDoubt = r.doubts+1, cmp.Or(r.firstDoubt, line)
	}
	r.structured = r.structured || structured.MatchString(line)
	if r.failure == "" && failure.MatchString(line) {
		r.failure = line
	}
}
