package annotate

import (
	"hash/maphash"
	"math/bits"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// findDuplicates marks all but one of each group of equal findings that are not suppressed. The one
// that remains is the one most likely to fail the gate, or else the first, so the order of reports does not matter.
func findDuplicates(findings []*report.Finding, change *diffmap.Diff) []bool {
	set, duplicate := newFindingSet(findings), make([]bool, len(findings))
	// Two uses of one macro give the same finding, and only one of them may be on an added line.
	set.equal = func(a, b *report.Finding) bool {
		return a.Identity() == b.Identity() && a.Group == b.Group && (a.Detail == b.Detail || place(a, change).Placement == place(b, change).Placement)
	}
	for i, f := range findings {
		if f.Suppressed {
			continue
		}
		slot, other := set.find(i)
		switch {
		case other < 0:
			set.store(slot, i)
		case outranks(f, findings[other]):
			set.store(slot, i)
			duplicate[other] = true
		default:
			duplicate[i] = true
		}
	}
	return duplicate
}

// outranks prefers a finding that is not existing, then the more severe one, then the new one.
func outranks(a, b *report.Finding) bool {
	switch {
	case (a.State == report.Existing) != (b.State == report.Existing):
		return b.State == report.Existing
	case a.Severity != b.Severity:
		return a.Severity > b.Severity
	}
	return a.State == report.New && b.State != report.New
}

// findingSet detects duplicate findings. It is an open-addressed hash table, because a map keyed
// by report.Identity would use more memory than the findings themselves.
type findingSet struct {
	seed maphash.Seed
	// Each slot holds the upper 32 bits of a finding's hash, then its index plus one. Zero marks an empty slot.
	slots    []uint64
	findings []*report.Finding
	equal    func(a, b *report.Finding) bool
}

func newFindingSet(findings []*report.Finding) *findingSet {
	return &findingSet{seed: maphash.MakeSeed(), slots: make([]uint64, 2<<bits.Len(uint(len(findings)))), findings: findings}
}

const halfSlot = 32

// find returns the slot for the finding at an index, and the index of the equal finding that is stored there, or -1.
// An empty slot gets the finding's hash, so the caller must store an index in it.
func (s *findingSet) find(index int) (slot *uint64, equal int) {
	f, mask := s.findings[index], uint64(len(s.slots)-1)
	hash := maphash.Comparable(s.seed, [...]uint64{
		maphash.String(s.seed, f.Path), maphash.String(s.seed, f.Rule), maphash.String(s.seed, f.Message), uint64(f.Line), uint64(f.Column), offsetOf(f),
	})
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := &s.slots[i]
		if *slot == 0 {
			*slot = hash >> halfSlot << halfSlot
			return slot, -1
		}
		if other := int(uint32(*slot)) - 1; *slot>>halfSlot == hash>>halfSlot && s.equal(s.findings[other], f) {
			return slot, other
		}
	}
}

func (*findingSet) store(slot *uint64, index int) {
	*slot = *slot>>halfSlot<<halfSlot | uint64(index+1)
}

// offsetOf returns the offset of a finding without a line, so that such findings do not all hash alike.
func offsetOf(f *report.Finding) uint64 {
	if f.Line > 0 {
		return 0
	}
	return uint64(f.Region.Offset)
}
