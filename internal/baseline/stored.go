package baseline

import (
	"errors"

	"github.com/hunkgate/hunkgate/report"
)

// ErrNewerVersion is returned for a baseline that a later release has stored.
var ErrNewerVersion = errors.New("it was written by a newer hunkgate; upgrade this one")

// MaxCopies is far above the number of copies of any real clone. It bounds what a stored count can make us allocate.
const MaxCopies = 1 << 16

// OtherCopies returns the number of a clone's other copies, as stored baselines keep it.
func OtherCopies(f *report.Finding) int {
	if detail := f.Details(); detail.Copies && detail.Key != "" {
		return min(len(detail.Related), MaxCopies)
	}
	return 0
}

// StoredDetail restores what stored baselines keep of a finding's detail: its key, and the number of its copies but not their places.
func StoredDetail(key string, otherCopies int) *report.Detail {
	if key == "" {
		return nil
	}
	return &report.Detail{Key: key, Copies: otherCopies > 0, Related: make([]report.Place, otherCopies)}
}
