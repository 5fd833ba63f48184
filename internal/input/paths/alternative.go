package paths

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// Alternative is a place in a changed file where a finding may lie, although it was not put there.
type Alternative struct {
	Finding *report.Finding
	// At is that place, with the head's line numbers.
	At report.Location
	// Likely is unset if the report's other paths speak against that place, without ruling it out.
	Likely bool

	// replaces is the finding's location that is in question: its own, or a related one.
	replaces *report.Location
	written  string
	cause    cause
	// files are all that the path may name.
	files []string
}

// Supposed returns a copy of the finding as it would be at that place.
func (a Alternative) Supposed() *report.Finding {
	replaced := func(places []report.Place) []report.Place {
		copied := slices.Clone(places)
		for i := range places {
			if &places[i].Location == a.replaces {
				copied[i].Location = a.At
			}
		}
		return copied
	}
	detail := a.Finding.Details()
	detail.Related = replaced(detail.Related)
	detail.Steps = replaced(detail.Steps)
	f := *a.Finding
	f.Detail = &detail
	if a.replaces == &a.Finding.Location {
		f.Location = a.At
	}
	return &f
}

// Problem describes an alternative of the report called name, at which the finding would count towards the gate.
func (a Alternative) Problem(name string) problem.Problem {
	p := problem.Problem{Kind: problem.Warning, Finding: a.Finding}
	if a.Likely {
		p.Kind = problem.Misplaced
	}
	switch {
	case a.cause == inSubmodule:
		p.Text = fmt.Sprintf("%s: %s has a finding and lies in a submodule that this change moves, so its added lines are not known", name, a.written)
	case a.Likely && len(a.files) > 1:
		p.Text = fitsEqually(name, a.written, a.files)
	default:
		p.Text = fmt.Sprintf("%s: the path %q may also mean the changed file %s", name, a.written, a.At.Path)
	}
	p.Remedy = remedies[a.cause]
	return p
}

const rootRemedy = "set source-root to the folder in which the analyser ran, or keep the report there"

var remedies = [...]string{
	otherRoot:     rootRemedy + ". If it ran in several, keep a report in each",
	otherSpelling: "rename one of the files, since their names differ only in spelling, or add the changed one to exclude",
	inSubmodule:   "add the submodule to exclude, or use a baseline with scope auto",
}

func fitsEqually(reportName, path string, files []string) string {
	const maxNames = 4
	names := strings.Join(files[:min(len(files), maxNames)], ", ")
	return fmt.Sprintf("%s: the path %q fits %s equally (%s)", reportName, path, plain.Count(len(files), "file"), names)
}
