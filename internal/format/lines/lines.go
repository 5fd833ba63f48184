// Package lines reads compiler-style text: "file:line:column: level: message" and its relatives.
package lines

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "lines"

// Format is a log with one finding a line.
var Format = decode.Format{Name: name, MatchText: match, LastResort: true, EmptyIsClean: true, Read: read}

// maxContinued bounds a message that is continued on further lines.
const maxContinued = 4 << 10

var (
	escapes    = regexp.MustCompile(`\x1b(\[[0-9;?]*[A-Za-z]|\][^\x07\x1b]*(\x07|\x1b\\)|\(B)`)
	structured = regexp.MustCompile(`^\s*(<\?xml|</?(checkstyle|file|error)\b|\[?\s*\{\s*"|"(runs|check_name|filePath|diagnostics|Issues)"\s*:)`)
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
			_, found = parse(line)
		}
	}
	return found
}

// plain drops colours and terminal links.
func plain(line string) string {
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
	last       *report.Finding
	lastIndent int
	// continued is set while indented lines go on with the last finding's message, as tsc's do.
	continued  bool
	failure    string
	structured bool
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
	switch err := scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d: %w", number, decode.ErrValue)
	case err != nil:
		return err
	case r.structured && r.last == nil:
		return errors.New(`it holds JSON or XML and no compiler-style line; leave out "lines:" to have the format told from the content`)
	case r.failure != "":
		return in.Failed(r.failure)
	}
	return nil
}

func (r *reader) line(line string) {
	e, ok := parse(line)
	switch {
	case !ok:
		r.other(line)
	case r.last != nil && e.rule == "" && (e.level == "note" || e.level == "" && e.indent > r.lastIndent):
		detail := decode.Details(r.last)
		detail.Related = append(detail.Related, report.Place{Location: report.At(r.Intern(e.path), e.region), Message: e.message})
		r.continued = false
	default:
		f := r.NewFinding()
		f.Tool, f.Rule, f.Message = name, r.Intern(e.rule), decode.Message(e.message, e.rule)
		f.Location = report.At(r.Intern(e.path), e.region)
		f.Severity, f.SeverityWord = e.severity(), r.Intern(e.level)
		r.Report.Findings = append(r.Report.Findings, f)
		r.last, r.lastIndent, r.continued = f, e.indent, e.fromTypeScript()
	}
}

func (r *reader) other(line string) {
	if r.continued = r.continued && strings.HasPrefix(line, "  "); r.continued {
		if len(r.last.Message) < maxContinued {
			r.last.Message += "\n" + line
		}
		return
	}
	r.structured = r.structured || structured.MatchString(line)
	if r.failure == "" && failure.MatchString(line) {
		r.failure = line
	}
}
