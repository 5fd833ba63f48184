// Package decode is what the readers of all report formats share: the contract
// that they fulfil, the conversion of a file to UTF-8, and streaming JSON.
package decode

import (
	"fmt"
	"io"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/report"
)

// Format describes one report format.
type Format struct {
	// Name is what users write before the colon in "sarif:FILE".
	Name string
	// MatchJSON is asked again after each member of a record, so it sees every
	// key that precedes the telling one. It is nil for formats that are not JSON.
	MatchJSON func(Outline) bool
	// MatchText is given the start of a file that is no JSON report. It may be nil.
	MatchText func(head []byte) bool
	// LastResort is set when MatchText must see no file that has JSON in it, which may be a damaged report.
	LastResort bool
	// EmptyIsClean is set when a run without findings writes nothing at all.
	EmptyIsClean bool
	// Read fills in.Report. Its errors give the place and the remedy, but not the file.
	Read func(in *Input) error
}

// Outline is what has been seen of a top-level object, or of an object in a top-level array.
type Outline struct {
	InArray bool
	Members map[string]Member
}

// Member is a value of an Outline. Text is set for short strings only.
type Member struct {
	Kind jsontext.Kind
	Text string
}

// Has reports whether the record has a member called name.
func (o Outline) Has(name string) bool {
	return o.Members[name].Kind != 0
}

// Input is a report being read, and the Report being made of it.
type Input struct {
	// Text is the file as valid UTF-8.
	Text io.Reader
	// Baseline is set when the report serves as a baseline.
	Baseline bool
	Report   *report.Report

	slab     []report.Finding
	interned map[string]string
	helps    map[report.Help]*report.Help
	dropped  int
}

const (
	slabSize    = 256
	maxWarnings = 20
)

// NewFinding returns a zero finding, which the caller adds to the report.
func (in *Input) NewFinding() *report.Finding {
	if len(in.slab) == 0 {
		in.slab = make([]report.Finding, slabSize)
	}
	f := &in.slab[0]
	in.slab = in.slab[1:]
	return f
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

// ShareHelp returns the one copy of help that all findings share, or nil if it is empty.
func (in *Input) ShareHelp(help report.Help) *report.Help {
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

// Failed weighs the analyser's own failures once all findings are read:
// with findings they are warnings, and without any the report proves nothing.
func (in *Input) Failed(reasons ...string) error {
	for _, reason := range reasons {
		if len(in.Report.Findings) == 0 {
			return fmt.Errorf("the analyser failed and reported nothing (%s); mend that and run it again", Shorten(reason))
		}
		in.Warn("the analyser failed, so findings may be missing: %s", Shorten(reason))
	}
	return nil
}

// AddTool records that a tool ran.
func (in *Input) AddTool(name string) {
	if !slices.Contains(in.Report.Tools, name) {
		in.Report.Tools = append(in.Report.Tools, name)
	}
}

// Warn adds a warning to the report. Repeats are dropped, and a flood is only counted.
func (in *Input) Warn(format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	switch r := in.Report; {
	case slices.Contains(r.Warnings, warning):
	case len(r.Warnings) < maxWarnings:
		r.Warnings = append(r.Warnings, warning)
	default:
		in.dropped++
		r.Warnings = append(r.Warnings[:maxWarnings], fmt.Sprintf("further warnings are in the report: %d", in.dropped))
	}
}

// Details returns the detail of f for writing.
func Details(f *report.Finding) *report.Detail {
	if f.Detail == nil {
		f.Detail = &report.Detail{}
	}
	return f.Detail
}
