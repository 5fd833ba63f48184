// Package input finds the report files that the user named, reads them, and
// repairs their paths so that they name the repository's files.
package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// Reader finds and reads the files that the user names.
type Reader struct {
	// Dir is what relative names start from.
	Dir   string
	Stdin io.Reader
	// Progress, if set, is called when the reading of a report starts. The function that it returns is called at the end.
	Progress func(name string, r io.Reader) (done func())
	// Tally, if set, limits the findings of all reports together.
	Tally *format.Tally
	// Patterns read the logs that no built-in format does.
	Patterns format.Patterns
	// Baseline is set when the reports serve as a baseline.
	Baseline bool
}

// File is one file that a pattern matched.
type File struct {
	// Name is for messages. Path is absolute, or empty for standard input.
	Name, Path string
	// Tool and Format are those that the user named, if any.
	Tool, Format string
	// presumed is the analyser that the configured tool runs or is named after, or nil.
	presumed *tool.Profile
	// IsPipe is set when the file can be read only once.
	IsPipe bool
	// Content, if set, is read in place of the file.
	Content []byte
	// Stored, if set, is the path of a copy that is read in place of the file.
	Stored string
}

// Report is a report with the file that it came from.
type Report struct {
	*report.Report
	// Path is the file's absolute path, or empty for standard input.
	Path string
	// Group is the configured tool whose report it is, and SourceRoot the folder in which that runs. Both may be "".
	Group, SourceRoot string
	// Roots holds the folder that each run's paths were found to start from, once they have been repaired.
	Roots map[uint16]string
	// Broken is set when the report only stands in for an analyser that broke down, which is a problem already.
	Broken bool
}

// ReadBaseline reads a report that serves as a baseline.
func (in Reader) ReadBaseline(file File) (*Report, error) {
	in.Baseline = true
	return in.read(file)
}

func (in Reader) read(file File) (*Report, error) {
	r := in.Stdin
	if file.Path != "" || file.Content != nil || file.Stored != "" {
		f, err := file.Open()
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
		r = f
	}
	if in.Progress != nil {
		defer in.Progress(file.Name, r)()
	}
	options := format.Options{Format: file.Format, Baseline: in.Baseline, Tally: in.Tally, Patterns: in.Patterns}
	options.Labelled = tool.Named(file.Tool)
	options.Presumed = file.presumed
	read, err := format.Read(file.Name, r, options)
	if err == nil && file.Tool != "" {
		rename(read, file.Tool)
	}
	return &Report{Report: read, Path: file.Path}, err
}

// rename makes all of a report the work of one tool. Its findings keep their profiles.
func rename(r *report.Report, name string) {
	r.FormerTools = r.Tools
	r.Tools = []string{name}
	for _, f := range slices.Concat(r.Findings, r.Fixed) {
		f.Tool = name
	}
	for i := range r.Failures {
		r.Failures[i].Tool = name
	}
	for i := range r.Metrics {
		r.Metrics[i].Tool = name
	}
}

// Open opens a file other than standard input.
func (file File) Open() (io.ReadCloser, error) {
	if file.Content != nil {
		return memoryFile{bytes.NewReader(file.Content)}, nil
	}
	f, err := os.Open(cmp.Or(file.Stored, file.Path))
	if err != nil {
		return nil, fmt.Errorf("%s: %w; make the file readable", file.Name, errors.Unwrap(err))
	}
	return f, nil
}

// memoryFile can seek, which saves the readers a copy.
type memoryFile struct{ *bytes.Reader }

func (memoryFile) Close() error { return nil }

// Warnings returns the warnings of reports, each led by its report's name.
func Warnings(reports []*Report) (warnings []problem.Problem) {
	for _, r := range reports {
		for _, warning := range r.Warnings {
			warnings = append(warnings, problem.Warningf("%s: %s", r.Name, warning))
		}
	}
	return warnings
}
