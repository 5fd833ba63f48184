package annotate

import (
	"slices"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// place relates a finding to the change. It counts as added when any of its places is on an added line.
// A finding about duplicated code is moved to the copy closest to the change.
func place(f *report.Finding, change *diffmap.Diff) Entry {
	e := Entry{Finding: f, Placement: placeLocation(f.Location, change)}
	if f.Detail == nil {
		return e
	}
	if !f.Detail.Copies {
		onAddedLine := func(p report.Place) bool {
			return p.Line > 0 && !p.WholeFile && placeLocation(p.Location, change) == diffmap.Added
		}
		if slices.ContainsFunc(f.Detail.Related, onAddedLine) || slices.ContainsFunc(f.Detail.Steps, onAddedLine) {
			e.Placement = diffmap.Added
		}
		return e
	}
	best, bestFraction := -1, addedFraction(f.Location, change)
	for i, other := range f.Detail.Related {
		placement, fraction := placeLocation(other.Location, change), addedFraction(other.Location, change)
		if placement > e.Placement || placement == e.Placement && fraction > bestFraction {
			best, e.Placement, bestFraction = i, placement, fraction
		}
	}
	if best >= 0 {
		moved, detail := *f, *f.Detail
		moved.Location, moved.Detail = detail.Related[best].Location, &detail
		others := slices.Delete(slices.Clone(detail.Related), best, best+1)
		detail.Related = slices.Insert(others, 0, report.Place{Location: f.Location})
		e.Finding = &moved
	}
	return e
}

func placeLocation(l report.Location, change *diffmap.Diff) diffmap.Placement {
	if !l.InRepository() {
		return diffmap.Nowhere
	}
	if l.WholeFile {
		return change.File(l.Path).Place(0, 0)
	}
	return change.File(l.Path).Place(l.Line, l.EndLine)
}

// addedFraction returns the fraction of a location's lines that were added. It distinguishes
// a newly pasted copy from one that was only edited.
func addedFraction(l report.Location, change *diffmap.Diff) float64 {
	const maxSampledLines = 200
	file, added := change.File(l.Path), 0
	count := min(max(l.EndLine-l.Line+1, 1), maxSampledLines)
	for i := range count {
		if file.Place(l.Line+i, l.Line+i) == diffmap.Added {
			added++
		}
	}
	return float64(added) / float64(count)
}
