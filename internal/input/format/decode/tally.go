package decode

import (
	"fmt"
	"io"
	"sync/atomic"
)

var errTooManyFindings = fmt.Errorf("%w: with this report there are more than %d million findings in all; "+
	"leave generated and vendored code out of the analysis, or turn off its noisiest rules", ErrLimit, MaxFindings/1_000_000)

// A Tally counts findings against MaxFindings. The zero value is ready for use.
type Tally struct {
	// n is atomic because Records makes findings while another goroutine reads on.
	n atomic.Int64
}

// Add counts n findings.
func (t *Tally) Add(n int) {
	t.n.Add(int64(n))
}

// Err returns an error once there are too many findings.
func (t *Tally) Err() error {
	if t.n.Load() > MaxFindings {
		return errTooManyFindings
	}
	return nil
}

// Guard returns a reader that fails once there are too many findings, which stops the reader of any format.
func (t *Tally) Guard(r io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if err := t.Err(); err != nil {
			return 0, err
		}
		return r.Read(p)
	})
}
