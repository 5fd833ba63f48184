package annotate

import (
	"hash/maphash"
	"math/bits"

	"github.com/hunkgate/hunkgate/report"
)

// findingSet detects duplicate findings. It is an open-addressed hash table, because a map keyed
// by report.Identity would use more memory than the findings themselves.
type findingSet struct {
	seed maphash.Seed
	// Each slot holds the upper 32 bits of a finding's hash, then its index plus one. Zero marks an empty slot.
	slots    []uint64
	findings []*report.Finding
}

func newFindingSet(findings []*report.Finding) *findingSet {
	return &findingSet{seed: maphash.MakeSeed(), slots: make([]uint64, 2<<bits.Len(uint(len(findings)))), findings: findings}
}

// add stores the finding at an index and reports whether the same finding was there already.
func (s *findingSet) add(index int) bool {
	const half = 32
	f, mask := s.findings[index], uint64(len(s.slots)-1)
	hash := maphash.Comparable(s.seed, [...]uint64{
		maphash.String(s.seed, f.Path), maphash.String(s.seed, f.Rule), maphash.String(s.seed, f.Message), uint64(f.Line), uint64(f.Column), offsetOf(f),
	})
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := s.slots[i]
		if slot == 0 {
			s.slots[i] = hash>>half<<half | uint64(index+1)
			return false
		}
		if slot>>half == hash>>half && s.findings[uint32(slot)-1].Identity() == f.Identity() {
			return true
		}
	}
}

// offsetOf returns the offset of a finding without a line, so that such findings do not all hash alike.
func offsetOf(f *report.Finding) uint64 {
	if f.Line > 0 {
		return 0
	}
	return uint64(f.Region.Offset)
}
