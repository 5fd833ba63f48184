package lines

import (
	"errors"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// Leftovers checks the lines of a log from which a reader took no finding. A line that looks like a finding,
// or that tells of a crash, makes the analysis incomplete.
type Leftovers struct {
	in    *decode.Input
	tool  string
	stops stops
	// unread holds the first line that looks like a finding for each place.
	unread        []string
	sawStructured bool
}

// NewLeftovers returns a check that records its failures in the report of in, under the name of tool.
func NewLeftovers(in *decode.Input, tool string) *Leftovers {
	return &Leftovers{in: in, tool: tool}
}

// Add takes the next line that was not read, as it stands in the log.
func (l *Leftovers) Add(line string) {
	line = cleanLine(line)
	if e, kind := parse(line); len(l.unread) == 0 && (kind == unparsedLine || kind == findingLine && e.level != "note") {
		l.unread = append(l.unread, strings.Clone(line))
	}
	l.sawStructured = l.sawStructured || structured.MatchString(line)
	l.stops.add(line, len(l.in.Report.Findings) > 0)
}

// Finish records the failures. It must be called after all findings were added to the report.
// It returns an error if the text is no log at all.
func (l *Leftovers) Finish() error {
	findings := l.in.Report.Findings
	reason := l.stops.reason(findings)
	switch {
	case reason != "" || len(findings) > 0:
	case l.sawStructured:
		return errors.New("it holds JSON or XML and no compiler-style line; leave out the format's name to have it told from the content")
	case len(l.unread) > 0:
		reason = "none of its findings could be read, such as: " + l.unread[0]
	default:
		reason = l.stops.complaint
	}
	if reason != "" {
		l.in.Fail(report.Failure{Tool: l.tool, Reason: reason})
	}
	return nil
}
