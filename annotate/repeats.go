package annotate

import (
	"hash/maphash"
	"math/bits"

	"github.com/hunkgate/hunkgate/report"
)

// repeats is a set of findings. It is an open-addressed table, since a map
// keyed by the compared fields would outweigh the findings.
type repeats struct {
	seed maphash.Seed
	// slots hold the top half of a finding's hash, and below it its index plus one.
	slots    []uint64
	findings []*report.Finding
}

func newRepeats(findings []*report.Finding) *repeats {
	return &repeats{seed: maphash.MakeSeed(), slots: make([]uint64, 2<<bits.Len(uint(len(findings)))), findings: findings}
}

// add stores the finding at an index and reports whether the same finding was there already.
func (r *repeats) add(index int) bool {
	const half = 32
	f, mask := r.findings[index], uint64(len(r.slots)-1)
	hash := maphash.Comparable(r.seed, [...]uint64{
		maphash.String(r.seed, f.Path), maphash.String(r.seed, f.Rule), maphash.String(r.seed, f.Message), uint64(f.Line), uint64(f.Column), offsetOf(f),
	})
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := r.slots[i]
		if slot == 0 {
			r.slots[i] = hash>>half<<half | uint64(index+1)
			return false
		}
		if slot>>half == hash>>half && r.findings[uint32(slot)-1].Identity() == f.Identity() {
			return true
		}
	}
}

// offsetOf stands in for the line of a finding that has none.
func offsetOf(f *report.Finding) uint64 {
	if f.Line > 0 {
		return 0
	}
	return uint64(f.Region.Offset)
}
