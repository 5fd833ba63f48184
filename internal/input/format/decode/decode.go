// Package decode holds what all report readers share: the Format type that describes them, conversion of a
// file to UTF-8, and streaming JSON decoding.
package decode

import (
	"fmt"
	"io"
	"slices"

	"github.com/hunkgate/hunkgate/report"
)

// Format describes one report format.
type Format struct {
	// Name is what users write before the colon in "sarif:FILE".
	Name string
	// Tool is the one analyser that writes the format, or "" if many do.
	Tool string
	// MatchJSON reports whether a document is in this format. It is nil for formats that are not JSON.
	MatchJSON func(*Shape) bool
	// MatchClean reports whether a whole file of JSON that matched no format is a clean run in this one. It may be nil.
	MatchClean func(text []byte) bool
	// MatchText reports whether a file that matched no JSON format is in this format. It may be nil.
	MatchText func(head []byte) bool
	// RejectsJSON makes detection fail when MatchText matches a file that also contains JSON, because the JSON may
	// be a damaged report.
	RejectsJSON bool
	// EmptyIsClean is set when a run without findings writes nothing at all.
	EmptyIsClean bool
	// Read fills in.Report. Its errors give the position and a remedy; the caller adds the file name.
	Read func(in *Input) error
}

// Input holds the text of a report file and the Report that is built from it.
type Input struct {
	// Text is the file as valid UTF-8.
	Text io.Reader
	// Baseline is set when the report serves as a baseline.
	Baseline bool
	Report   *report.Report
	// Tally, if set, counts the findings.
	Tally *Tally
	// OtherText, if set, is called for each line outside the JSON or XML documents.
	OtherText func(line []byte)

	slab            []report.Finding
	interned        map[string]string
	helps           map[report.Help]*report.Help
	failed          map[report.Failure]bool
	droppedWarnings int
}

const (
	slabSize    = 256
	maxWarnings = 20
)

// NewFinding returns a zero finding, which the caller adds to the report. Findings are allocated in slabs to
// reduce the number of allocations.
func (in *Input) NewFinding() *report.Finding {
	in.Count()
	if len(in.slab) == 0 {
		in.slab = make([]report.Finding, slabSize)
	}
	f := &in.slab[0]
	in.slab = in.slab[1:]
	return f
}

// Count counts a finding, or something else that stays in memory and that a report may repeat without end.
func (in *Input) Count() {
	if in.Tally != nil {
		in.Tally.Add(1)
	}
}

// Intern returns the one copy of s that all findings share.
func (in *Input) Intern(s string) string {
	if shared, ok := in.interned[s]; ok {
		return shared
	}
	if in.interned == nil {
		in.interned = map[string]string{}
	}
	in.interned[s] = s
	return s
}

// InternHelp returns the one copy of help that all findings share, or nil if it is empty.
func (in *Input) InternHelp(help report.Help) *report.Help {
	if help == (report.Help{}) {
		return nil
	}
	if in.helps == nil {
		in.helps = map[report.Help]*report.Help{}
	}
	if in.helps[help] == nil {
		in.helps[help] = new(help)
	}
	return in.helps[help]
}

// Fail records that a part of the analysis did not happen. Only the first reason for a tool and file is kept,
// because the later ones tend to follow from it.
func (in *Input) Fail(failure report.Failure) {
	key := failure
	key.Reason = ""
	if in.failed[key] {
		return
	}
	if in.failed == nil {
		in.failed = map[report.Failure]bool{}
	}
	in.failed[key] = true
	in.Count()
	failure.Reason = Shorten(failure.Reason)
	in.Report.Failures = append(in.Report.Failures, failure)
}

// AddTool records that a tool ran.
func (in *Input) AddTool(name string) {
	if !slices.Contains(in.Report.Tools, name) {
		in.Report.Tools = append(in.Report.Tools, name)
	}
}

// Warn adds a warning to the report. Duplicates are dropped, and warnings beyond maxWarnings are only counted.
func (in *Input) Warn(format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	switch r := in.Report; {
	case slices.Contains(r.Warnings, warning):
	case len(r.Warnings) < maxWarnings:
		r.Warnings = append(r.Warnings, warning)
	default:
		in.droppedWarnings++
		r.Warnings = append(r.Warnings[:maxWarnings], fmt.Sprintf("further warnings are in the report: %d", in.droppedWarnings))
	}
}

// Details returns f.Detail, allocating it if it is nil.
func Details(f *report.Finding) *report.Detail {
	if f.Detail == nil {
		f.Detail = &report.Detail{}
	}
	return f.Detail
}
