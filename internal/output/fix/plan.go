package fix

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo/patch"
	"github.com/hunkgate/hunkgate/report"
)

// Status says what became of a finding's fix.
type Status uint8

const (
	Applied Status = iota
	Overlaps
	Stale
	OtherFile
	Unsafe
	Unwritable
	Failed
	Changed
	OtherOwner
)

func (s Status) String() string {
	return [...]string{
		"it was applied",
		"it overlaps another fix",
		"it does not fit the file as it is now",
		"it changes another file",
		"the analyser only suggests it, as it may change what the code does",
		"the file is a link, read-only, or not in an encoding that can be kept",
		"its tool could not read the file, or would leave it empty",
		"the file changed after it was analysed",
		"the file would lose its owner or group; run --fix as its owner",
	}[s]
}

// plan collects the fixes for one file.
type plan struct {
	path   string
	source *source
	// outdated says for each tool whether the file is known to have changed since it ran.
	outdated map[string]bool
	sides    map[*report.Patch]patch.Side
	taken    spanSet
}

// add takes a finding's preferred fix. The others are alternatives for a person to choose from.
func (p *plan) add(f *report.Finding) Status {
	fixes := f.Details().Fixes
	preferred := slices.IndexFunc(fixes, func(fix report.Fix) bool { return len(fix.Edits) > 0 && !fix.Unsafe })
	if preferred < 0 {
		return Unsafe
	}
	edits := fixes[preferred].Edits
	if slices.ContainsFunc(edits, func(e report.Edit) bool { return e.Path != "" && e.Path != p.path }) {
		return OtherFile
	}
	spans, ok := p.source.spans(p.path, edits)
	if !ok || !p.source.changes(spans) || !p.isCurrent(f, spans) {
		return Stale
	}
	// A formatter that fails prints nothing, and the diff against that deletes every line.
	if f.Details().Patch != nil && p.source.isEmptiedBy(spans) {
		return Failed
	}
	// Several findings may propose the same fix.
	if !slices.ContainsFunc(spans, func(s Span) bool { return !p.taken.has[s] }) {
		return Applied
	}
	if slices.ContainsFunc(spans, p.taken.conflicts) {
		return Overlaps
	}
	for _, s := range spans {
		p.taken.add(s)
	}
	return Applied
}

// isCurrent weighs the evidence that the file is the one that the tool saw. A diff quotes enough to settle that.
func (p *plan) isCurrent(f *report.Finding, spans []Span) bool {
	diff := f.Details().Patch
	if diff == nil {
		return !p.outdated[f.Tool] && FitsQuote(p.source.Text, f.Line, f) && !p.source.isInPlace(spans)
	}
	if _, known := p.sides[diff]; !known {
		p.sides[diff] = patch.SideOf(diff, p.source.Lines())
	}
	return p.sides[diff] == patch.Before
}
