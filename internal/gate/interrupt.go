package gate

import (
	"context"
	"errors"
)

var errInterrupted = errors.New("interrupted before a verdict was reached; run it again")

// Interruptible returns as soon as ctx ends, even if work is stuck reading a pipe.
func Interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := work()
		done <- result{value, err}
	}()
	select {
	case r := <-done:
		if r.err == nil || ctx.Err() == nil {
			return r.value, r.err
		}
	case <-ctx.Done():
	}
	return *new(T), errInterrupted
}
