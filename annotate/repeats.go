package annotate

import (
	"hash/maphash"
	"math/bits"

	"github.com/hunkgate/hunkgate/report"
)

// repeats is a set of findings. It is an open-addressed table of pointers,
// since a map keyed by the compared fields would outweigh the findings.
type repeats struct {
	seed  maphash.Seed
	slots []*report.Finding
}

func newRepeats(capacity int) *repeats {
	return &repeats{seed: maphash.MakeSeed(), slots: make([]*report.Finding, 2<<bits.Len(uint(capacity)))}
}

// add stores f and reports whether the same finding was there already.
func (r *repeats) add(f *report.Finding) bool {
	mask := uint64(len(r.slots) - 1)
	for i := maphash.Comparable(r.seed, f.Identity()) & mask; ; i = (i + 1) & mask {
		if r.slots[i] == nil {
			r.slots[i] = f
			return false
		}
		if r.slots[i].Identity() == f.Identity() {
			return true
		}
	}
}
