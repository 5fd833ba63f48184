package cli

import (
	"context"
	"errors"
)

var errInterrupted = errors.New("interrupted before a verdict was reached; run it again")

// interruptible returns as soon as ctx ends, even if work is stuck reading or writing a pipe.
func interruptible[T any](ctx context.Context, work func(context.Context) (T, error)) (T, error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := work(ctx)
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
