package decode

import (
	"errors"
	"fmt"
	"io"
	"sync/atomic"
)

// The limits on a report, all far above real use.
const (
	// MaxSize is the size of a report after decompression, in bytes.
	MaxSize int64 = 8 << 30
	// MaxFindings is the number of findings in all reports that share a Tally.
	MaxFindings = 3_000_000
	// MaxValue is the size of one finding, line or other value that is held in memory at once.
	MaxValue = 64 << 20
	// MaxDepth is how deep JSON and XML may nest. The JSON library has the same limit built in.
	MaxDepth = 10000
	// MaxSurroundingText is the size of each stretch of other text before, between or after documents.
	MaxSurroundingText = 1 << 20
	// MaxPipeBuffer is how much of a pipe is kept in memory during format detection.
	MaxPipeBuffer = 128 << 20
)

// ErrLimit is wrapped by every error for a report that exceeds a limit.
var ErrLimit = errors.New("past a limit")

// ErrValueTooLarge is the error for a value larger than MaxValue.
var ErrValueTooLarge = fmt.Errorf("%w: one value is larger than %d MiB; keep file contents out of the report",
	ErrLimit, MaxValue>>20)

var (
	errSize  = fmt.Errorf("%w: the report is larger than %d GiB; split it into several", ErrLimit, MaxSize>>30)
	errDepth = fmt.Errorf("%w: the JSON is nested more than %d deep; check that this file is the report",
		ErrLimit, MaxDepth)
	errPipeBuffer = fmt.Errorf(`%w: the first %d MiB do not tell the format; name it, as in "sarif:-"`,
		ErrLimit, MaxPipeBuffer>>20)
)

// cappedReader returns errSize past its limit. io.LimitedReader would return EOF, which would make a truncated
// report look complete.
type cappedReader struct {
	r    io.Reader
	left int64
}

func (c *cappedReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.left -= int64(n)
	if c.left < 0 {
		return n, errSize
	}
	return n, err
}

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
