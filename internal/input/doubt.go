package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// Doubt says that a finding may lie in a changed file in which it was not placed.
type Doubt struct {
	Finding *report.Finding
	// At is where it would lie, with the head's line numbers.
	At report.Location
	// Likely is unset if the report's other paths speak against that place, without ruling it out.
	Likely bool

	// place is the finding's location that is in doubt: its own, or a related one.
	place   *report.Location
	written string
	cause   cause
	// files are all that the path may name.
	files []string
}

// Supposed returns a copy of the finding as it would be if the doubt came true.
func (d Doubt) Supposed() *report.Finding {
	f, detail := *d.Finding, d.Finding.Details()
	replaced := func(places []report.Place) []report.Place {
		copied := slices.Clone(places)
		for i := range places {
			if &places[i].Location == d.place {
				copied[i].Location = d.At
			}
		}
		return copied
	}
	detail.Related, detail.Steps = replaced(detail.Related), replaced(detail.Steps)
	if f.Detail = &detail; d.place == &d.Finding.Location {
		f.Location = d.At
	}
	return &f
}

// String describes the doubt and the way to remove it.
func (d Doubt) String() string {
	const maxNames = 4
	fits := fmt.Sprintf("the path %q fits %s equally (%s)", d.written, plain.Count(len(d.files), "file"), strings.Join(d.files[:min(len(d.files), maxNames)], ", "))
	if !d.Likely || len(d.files) < 2 {
		fits = fmt.Sprintf("the path %q may also mean the changed file %s", d.written, d.At.Path)
	}
	switch d.cause {
	case inSubmodule:
		return fmt.Sprintf("%s has a finding and lies in a submodule that this change moves, so its added lines are not known; add the submodule to exclude, or use a baseline with scope auto", d.written)
	case otherSpelling:
		return fits + "; rename one of the files, since their names differ only in spelling, or add the changed one to exclude"
	default:
		return fits + "; set source-root to the folder in which the analyser ran, or keep the report there. If it ran in several, keep a report in each"
	}
}
