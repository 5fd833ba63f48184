package decode

import (
	"errors"
	"fmt"
	"io"
)

// The limits on a report, all far above real use.
const (
	// MaxSize is the size of a report after decompression, in bytes.
	MaxSize int64 = 8 << 30
	// MaxValue is the size of one finding, line or other value that is held whole.
	MaxValue = 64 << 20
	// MaxDepth is how deep JSON and XML may nest. The JSON library has the same limit built in.
	MaxDepth = 10000
	// MaxNoise is the size of a stretch of text before, between or after JSON documents.
	MaxNoise = 1 << 20
	// MaxReplay is how much of a pipe is kept in memory while its format is being told.
	MaxReplay = 128 << 20
)

// ErrLimit marks the errors of a report that is past a limit.
var ErrLimit = errors.New("past a limit")

// ErrValue is the error for a value larger than MaxValue.
var ErrValue = fmt.Errorf("%w: one value is larger than %d MiB; keep file contents out of the report", ErrLimit, MaxValue>>20)

var (
	errSize   = fmt.Errorf("%w: the report is larger than %d GiB; split it into several", ErrLimit, MaxSize>>30)
	errDepth  = fmt.Errorf("%w: the JSON is nested more than %d deep; check that this file is the report", ErrLimit, MaxDepth)
	errReplay = fmt.Errorf(`%w: the first %d MiB do not tell the format; name it, as in "sarif:-"`, ErrLimit, MaxReplay>>20)
)

// cappedReader fails, where io.LimitedReader would end as if the report were whole.
type cappedReader struct {
	r    io.Reader
	left int64
}

func (c *cappedReader) Read(p []byte) (int, error) {
	if c.left < 0 {
		return 0, errSize
	}
	n, err := c.r.Read(p)
	if c.left -= int64(n); c.left < 0 {
		return n, errSize
	}
	return n, err
}
