// Package format detects the format of a report file and reads it.
package format

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/codeclimate"
	"github.com/hunkgate/hunkgate/internal/input/format/codeclone"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/diff"
	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/internal/input/format/rdjson"
	"github.com/hunkgate/hunkgate/internal/input/format/sarif"
	"github.com/hunkgate/hunkgate/internal/input/format/tooljson"
	"github.com/hunkgate/hunkgate/internal/input/format/toolxml"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

var toolJSONFormats = tooljson.Formats()

// formats are tried in this order.
var formats = slices.Concat([]*decode.Format{
	&sarif.Format,
	&codeclone.Format,
	&codeclimate.Format,
	&rdjson.Format,
	&rdjson.LinesFormat,
}, toolxml.Formats(), toolJSONFormats, []*decode.Format{
	&diff.Format,
	&lines.Format,
})

// headSize is how many bytes are examined to decide whether a file is blank.
const headSize = 64 << 10

// Options say how to read a report.
type Options struct {
	// Format is one of Names, or empty to detect the format from the content.
	Format string
	// Baseline is set when the report serves as a baseline: findings keep the
	// line that the report quotes, and formats that are only baselines are accepted.
	Baseline bool
	// Tally is shared by the reports that are in memory together. Without it, each report is counted alone.
	Tally *Tally
	// Patterns serve the formats that need them, and logs whose format is not named.
	Patterns Patterns
	// Labelled is the analyser that the report's label names, which holds unless the report names a known one.
	// Presumed is the one that a command or a tool's key points to, which holds only if it names none. Both may be nil.
	Labelled, Presumed *tool.Profile
}

// MaxSize is the most bytes that a report may have.
const MaxSize = decode.MaxSize

// A Tally counts findings, so that too many are refused before memory runs out. The zero value is ready for use.
type Tally = decode.Tally

// Names lists the formats that users may name, as in "sarif:FILE".
func Names() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.Name
	}
	return append(names, patternFormats...)
}

// Read reads one report. Errors are prefixed with name; the report's warnings are not, so the caller must add
// it. Read uses less memory when r can seek.
func Read(name string, r io.Reader, opts Options) (*report.Report, error) {
	in := &decode.Input{Baseline: opts.Baseline, Report: &report.Report{Name: name}, Tally: cmp.Or(opts.Tally, &Tally{})}
	err := read(in, decode.NewSource(r), opts)
	// The limit comes first, because a reader that it stopped may complain that the report is cut off.
	if err := cmp.Or(in.Tally.Err(), err); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return in.Report, nil
}

func read(in *decode.Input, src *decode.Source, opts Options) error {
	format, err := opts.Patterns.choose(src, opts.Format, in.Report.Name)
	if err != nil {
		return err
	}
	text, err := src.Open()
	if err != nil {
		return err
	}
	buffered := bufio.NewReaderSize(in.Tally.Guard(text), headSize)
	var crashes lines.Crashes
	in.Text = buffered
	in.OtherText = crashes.Add
	switch head, err := buffered.Peek(headSize); {
	case !errors.Is(err, io.EOF) || !blank(head):
		if err := format.Read(in); err != nil {
			return text.AddEncodingHint(err)
		}
	case !format.EmptyIsClean:
		return fmt.Errorf("the file is empty, which a %s report never is; check that the analyser ran", format.Name)
	}
	applyProfiles(in, format, opts)
	crashes.Finish(in)
	if text.UsedWindows1252 {
		in.Warn("the report is not UTF-8 and was read as Windows-1252; have the analyser write UTF-8 if names look wrong")
	}
	in.Report.Format = format.Name
	if len(in.Report.Tools) == 0 {
		in.AddTool(cmp.Or(format.Tool, format.Name))
	}
	return nil
}

func chooseFormat(src *decode.Source, formatName, file string) (*decode.Format, error) {
	if formatName == "" {
		return detect(src, file)
	}
	for _, f := range formats {
		if strings.EqualFold(f.Name, formatName) {
			return f, nil
		}
	}
	return nil, fmt.Errorf("there is no format %q; use one of %s", formatName, strings.Join(Names(), ", "))
}

func blank(text []byte) bool {
	return len(bytes.Trim(text, " \t\r\n\x00")) == 0
}

// IsText reports whether a format is text for people, which may be spread over both of a program's output streams.
func IsText(name string) bool {
	return name == lines.Format.Name || name == diff.Format.Name || slices.Contains(patternFormats, name)
}

// MayStandFor reports whether one of a report's tools, which has only a format's name, may be a clean run in another format.
// "[]" is read as Code Climate issues, and is also what most analysers' own JSON is when they find nothing.
func MayStandFor(r *report.Report, name, other string) bool {
	if r.Format == codeclimate.Format.Name && len(r.Findings) > 0 {
		return false
	}
	isOther := func(f *decode.Format) bool { return f.Name == other }
	return name == codeclimate.Format.Name && slices.ContainsFunc(toolJSONFormats, isOther)
}

// IsNameless reports whether a report has only the name of a format that many tools write.
func IsNameless(r *report.Report) bool {
	isToolsOwn := slices.ContainsFunc(formats, func(f *decode.Format) bool { return f.Name == r.Format && f.Tool != "" })
	isKnown := slices.Contains(Names(), r.Format)
	return slices.Equal(r.Tools, []string{r.Format}) && isKnown && !isToolsOwn
}
