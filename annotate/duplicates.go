package annotate

import (
	"hash/maphash"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

var seed = maphash.MakeSeed()

// findDuplicates marks all but one of each group of equal findings that are not suppressed. The one
// that remains is the one most likely to fail the gate, or else the first, so the order of reports does not matter.
func findDuplicates(findings []*report.Finding, change *diffmap.Diff) []bool {
	// Two uses of one macro give the same finding, and only one of them may be on an added line.
	equal := func(a, b *report.Finding) bool {
		return a.Identity() == b.Identity() && a.Group == b.Group &&
			(a.Detail == b.Detail || place(a, change).Placement == place(b, change).Placement)
	}
	duplicate := make([]bool, len(findings))
	// A map keyed by report.Identity would use more memory than the findings themselves, so this one leads from
	// a hash to an index. A finding whose hash is taken by a different one gets the next free number.
	kept := make(map[uint32]int32, len(findings))
	for i, f := range findings {
		if f.Suppressed {
			continue
		}
		key := uint32(maphash.Comparable(seed, f.Identity()))
		other, taken := kept[key]
		for taken && !equal(findings[other], f) {
			key++
			other, taken = kept[key]
		}
		switch {
		case !taken:
			kept[key] = int32(i)
		case outranks(f, findings[other]):
			kept[key] = int32(i)
			duplicate[other] = true
		default:
			duplicate[i] = true
		}
	}
	return duplicate
}

// outranks prefers a finding that is not existing, then an existing one that is undecided, then the more severe one, then the new one.
func outranks(a, b *report.Finding) bool {
	switch {
	case (a.State == report.Existing) != (b.State == report.Existing):
		return b.State == report.Existing
	case a.State == report.Existing && a.Undecided != b.Undecided:
		return a.Undecided
	case a.Severity != b.Severity:
		return a.Severity > b.Severity
	}
	return a.State == report.New && b.State != report.New
}
