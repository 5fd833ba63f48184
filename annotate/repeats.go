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
	id, mask := r.findings[index].Identity(), uint64(len(r.slots)-1)
	hash := maphash.Comparable(r.seed, id)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := r.slots[i]
		if slot == 0 {
			r.slots[i] = hash>>half<<half | uint64(index+1)
			return false
		}
		if slot>>half == hash>>half && r.findings[uint32(slot)-1].Identity() == id {
			return true
		}
	}
}
