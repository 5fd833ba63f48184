package lines

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

const (
	generalAdvice = "have the analyser write SARIF, or describe its lines with errorformat"
	junitAdvice   = "JUnit XML has no places for its failures, so have the analyser write SARIF, Checkstyle XML or its default output"
)

// Leftovers checks the lines of a log from which a reader took no finding. A line that looks like a finding,
// or that tells of a crash, makes the analysis incomplete.
type Leftovers struct {
	in     *decode.Input
	tool   string
	stops  stops
	unread []mention
	// retractable is set while the last line is the last of unread. A caret under it shows that it was quoted source.
	retractable bool
	// heading is the file that was named on a line of its own, until a line that is not indented.
	heading string
	advice  string

	sawText, isXML, sawStructured, sawDiff bool
}

// NewLeftovers returns a check that records its failures in the report of in, under the given name.
func NewLeftovers(in *decode.Input, toolName string) *Leftovers {
	return &Leftovers{in: in, tool: toolName}
}

// Add takes the next line that was not read, as it stands in the log.
func (l *Leftovers) Add(line string) {
	_, line = cutRunnerPrefix(cleanLine(line))
	l.see(line)
	if e, ok := parseWorkflowCommand(line); ok {
		l.addUnread(mention{path: e.path, text: line})
	} else if e, ok := parseSentence(line); ok {
		l.addUnread(mention{path: e.path, text: line})
	} else if e, _, ok := parseNotebookCell(line); ok {
		l.addUnread(mention{path: e.path, text: line})
	} else {
		l.add(line)
	}
}

// see follows the layout of the log. It is given every cleaned line, whether or not that is then read.
func (l *Leftovers) see(line string) {
	if l.retractable && isCaretLine(line) {
		l.unread = l.unread[:len(l.unread)-1]
	}
	l.retractable = false
	if line == "" {
		return
	}
	if !l.sawText {
		l.sawText = true
		l.isXML = len(l.in.Report.Findings) == 0 && startsAsXML(line)
	}
	if text := trimIndent(line); isPath(text) && isSourceFile(text) {
		l.heading = text
	} else if !isIndented(line) && !startsWithPlace(line) {
		l.heading = ""
	}
}

// add takes a cleaned line that was not read.
func (l *Leftovers) add(line string) {
	if line == "" {
		return
	}
	m, ok := findMention(line, l.heading)
	l.retractable = ok && (!m.vague || len(l.in.Report.Findings) == 0)
	if l.retractable {
		l.addUnread(m)
	}
	if l.advice == "" {
		l.advice = adviceFor(line)
	}
	l.sawStructured = l.sawStructured || isStructured(line)
	l.sawDiff = l.sawDiff || isHunkHeading(line)
	l.stops.add(line, len(l.in.Report.Findings) > 0)
}

// adviceFor returns the remedy for output that is not read, or "" if the line does not tell whose output it is.
func adviceFor(line string) string {
	if strings.Contains(line, "<testsuite") {
		return junitAdvice
	}
	return tool.AdviceFor(line)
}

func (l *Leftovers) addUnread(m mention) {
	l.in.Count()
	l.unread = append(l.unread, m)
}

// Finish records the failures. It must be called after all findings were added to the report.
// It returns an error if the text is no log at all.
func (l *Leftovers) Finish() error {
	findings := l.in.Report.Findings
	stopped := l.stops.reason(findings)
	firstClear := slices.IndexFunc(l.unread, func(m mention) bool { return !m.vague })
	switch {
	case l.isXML, l.sawStructured && len(findings) == 0 && stopped == "":
		return &StructuredError{Advice: l.advice}
	case stopped != "":
		l.fail("", stopped)
	case l.sawDiff:
		l.fail("", "it holds a diff; write that to a file of its own, and name its format as diff")
	case len(findings) > 0:
		l.failFiles(withoutRepeats(l.unread, findings))
	case firstClear >= 0:
		l.fail("", l.describe("no finding could be read", l.unread[firstClear].text))
	case l.stops.complaint != "" && l.advice != "":
		l.fail("", l.describe("no finding could be read", l.stops.complaint))
	case l.stops.complaint != "":
		l.fail("", l.stops.complaint)
	default:
		l.failFiles(l.unread)
	}
	return nil
}

func (l *Leftovers) failFiles(unread []mention) {
	for _, m := range unread {
		l.fail(m.path, l.describe("a line could not be read", m.text))
	}
}

// describe puts the quoted line last, because a long reason is cut short.
func (l *Leftovers) describe(problem, line string) string {
	return problem + ", so " + cmp.Or(l.advice, generalAdvice) + ": " + line
}

func (l *Leftovers) fail(path, reason string) {
	l.in.Fail(report.Failure{Tool: l.tool, File: report.File{Path: path}, Reason: reason})
}

// withoutRepeats drops the mentions that only lead up to findings, or name their places again.
func withoutRepeats(unread []mention, findings []*report.Finding) []mention {
	if len(unread) == 0 {
		return nil
	}
	type place struct {
		path string
		line int64
	}
	known := map[place]bool{}
	for _, f := range findings {
		known[place{f.Path, int64(f.Line)}] = true
	}
	return slices.DeleteFunc(unread, func(m mention) bool { return m.vague || m.inPassing && known[place{m.path, m.line}] })
}
