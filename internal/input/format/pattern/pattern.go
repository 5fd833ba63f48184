// Package pattern holds what the formats that read text by the user's patterns share: it gives them the lines of a
// log, turns their matches into findings, and checks the lines that they did not take.
package pattern

import (
	"bufio"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// lookBehind is for how many lines a line can still be taken by a match that ends later.
const lookBehind = 1000

// Line is a line of a log, without colours and without its line break.
type Line struct {
	Text string
	// Tidy is Text without trailing or non-breaking spaces. A pattern that does not match Text is tried on it.
	Tidy string
	// Taken is set when a pattern accounts for the line.
	Taken bool
	// Heads is the file that the line names, if a pattern takes it for the header of that file's findings.
	Heads string
}

// Match is what patterns took from a log for one finding.
type Match struct {
	Tool, Path, Rule, Message string
	// Level is the tool's word for the severity, or empty.
	Level string
	// EndColumn is exclusive. Zero means not known.
	Line, Column, EndLine, EndColumn int
	// Lines are those that the match accounts for.
	Lines []*Line
}

// Log is a log that is being read by patterns.
type Log struct {
	in  *decode.Input
	err error
	// recent holds the lines that have not been checked yet.
	recent []*Line
	// file is what the last header named, until a line that is not indented ends its block.
	file string
	// tool is the one that failures are recorded for. It is empty if there are several.
	tool      string
	leftovers *lines.Leftovers
}

// NewLog returns a log that reads in.Text and fills in.Report with the findings of tools.
func NewLog(in *decode.Input, tools ...string) *Log {
	for _, tool := range tools {
		in.AddTool(tool)
	}
	l := &Log{in: in}
	if len(tools) == 1 {
		l.tool = tools[0]
	}
	l.leftovers = lines.NewLeftovers(in, l.tool)
	return l
}

func newLine(text string) *Line {
	text = plain.StripColours(strings.Trim(text, "\ufeff\x00\x1a"))
	return &Line{Text: text, Tidy: strings.TrimRight(strings.ReplaceAll(text, "\u00a0", " "), " \t")}
}

// Lines yields each line once. Close reports an error in reading them.
func (l *Log) Lines() iter.Seq[*Line] {
	return func(yield func(*Line) bool) {
		scanner := bufio.NewScanner(l.in.Text)
		scanner.Buffer(nil, decode.MaxValue)
		number := 1
		for ; scanner.Scan(); number++ {
			for text := range strings.SplitSeq(strings.TrimRight(scanner.Text(), "\r"), "\r") { // progress meters end with a bare CR
				line := newLine(text)
				l.recent = append(l.recent, line)
				if len(l.recent) > lookBehind {
					l.checkOldest()
				}
				if !yield(line) {
					return
				}
			}
		}
		l.err = scanner.Err()
		if errors.Is(l.err, bufio.ErrTooLong) {
			l.err = fmt.Errorf("line %d: %w", number, decode.ErrValueTooLarge)
		}
	}
}

// Add adds a finding to the report. The lines of one without a file do not count as taken, since they may say that the
// analyser failed.
func (l *Log) Add(m *Match) {
	path := strings.TrimSpace(m.Path)
	for _, line := range m.Lines {
		line.Taken = path != ""
	}
	f := l.in.NewFinding()
	f.Tool = m.Tool
	f.Rule = l.in.Intern(m.Rule)
	f.Message = decode.Message(m.Message, m.Rule)
	l.in.Rate(f, m.Level)
	if f.Unrated {
		firstLine, _, _ := strings.Cut(f.Message, "\n")
		if word, severity := lines.LevelIn(firstLine); word != "" {
			f.Severity = severity
			f.SeverityWord = l.in.Intern(word)
			f.Unrated = false
		}
	}
	l.in.Report.Findings = append(l.in.Report.Findings, f)
	if path != "" {
		f.Location = report.At(l.in.Intern(path), m.region())
	} else if m.Line > 0 {
		reason := fmt.Sprintf("the patterns found no file for a finding on line %d: %s", m.Line, f.Message)
		l.in.Fail(report.Failure{Tool: m.Tool, Reason: reason})
	}
}

func (m *Match) region() report.Region {
	region := decode.Point(decode.Clamp(int64(m.Line)), decode.Clamp(int64(m.Column)), report.Characters)
	if region.Line > 0 && (m.EndLine == 0 || m.EndLine >= m.Line) {
		region.EndLine, region.EndColumn = decode.Clamp(int64(m.EndLine)), decode.Clamp(int64(m.EndColumn))
	}
	return region
}

// Close records as failures the findings and crash messages among the lines that were not taken.
func (l *Log) Close() error {
	if l.err != nil {
		return l.err
	}
	for len(l.recent) > 0 {
		l.checkOldest()
	}
	if err := l.leftovers.Finish(); err != nil {
		return err
	}
	l.checkPlaced()
	return nil
}

// checkPlaced records a failure of the whole run if no finding has a file, although there are errors or missed lines.
// Either the analyser did not get as far as the files, or the patterns do not fit its output.
func (l *Log) checkPlaced() {
	findings := l.in.Report.Findings
	if slices.ContainsFunc(findings, func(f *report.Finding) bool { return f.Path != "" }) {
		return
	}
	if i := slices.IndexFunc(findings, func(f *report.Finding) bool { return f.Severity >= report.Major }); i >= 0 {
		l.in.Fail(report.Failure{Tool: l.tool, Reason: "the patterns found no file for any finding, such as: " + findings[i].Message})
	} else if failures := l.in.Report.Failures; len(failures) > 0 {
		l.in.Fail(report.Failure{Tool: l.tool, Reason: failures[0].Reason})
	}
}

// row matches an indented line that gives a line and a column near its start, and then some text.
var row = lazy.New(`^\s+(\S+\s+)?[1-9]\d*:\d+:?\s+\S`)

// checkOldest checks a line unless it was taken. Rows below a header are checked here, because only the patterns can
// tell a header and its file.
func (l *Log) checkOldest() {
	line := l.recent[0]
	l.recent = l.recent[1:]
	if indented := strings.TrimLeft(line.Tidy, " \t") != line.Tidy; line.Heads != "" || !indented && !line.Taken {
		l.file = line.Heads
	}
	switch {
	case line.Taken:
	case strings.ContainsAny(l.file, "./") && row.Match(line.Tidy):
		reason := "no pattern took this line, so add one that does: " + line.Tidy
		l.in.Fail(report.Failure{Tool: l.tool, File: report.File{Path: l.file}, Reason: reason})
	default:
		l.leftovers.Add(line.Text)
	}
}

var absolutePath = lazy.New(`^([/\\]|[A-Za-z][A-Za-z0-9+.-]*:[/\\])`)

// IsAbsolute reports whether a path from a log is absolute on any system, or is a URI.
func IsAbsolute(path string) bool {
	return absolutePath.Match(path)
}
