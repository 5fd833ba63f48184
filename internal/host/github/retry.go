package github

import (
	"context"
	"time"
)

const (
	// maxWait is the total time that a run may spend on rate limits and failed requests.
	maxWait = 2 * time.Minute
	// maxRetries is how often one request is retried after a server or network error.
	maxRetries = 3
	// defaultThrottleWait is the wait that GitHub recommends when a rate limit response gives none.
	defaultThrottleWait = time.Minute
	// GitHub allows 80 writes a minute. A burst, then one a second, stays below that.
	writeBurst    = 10
	writeInterval = time.Second
)

// retryBudget limits the time that a run spends on retries, and spaces out its writes.
type retryBudget struct {
	sleep     func(context.Context, time.Duration) error
	remaining time.Duration
	// writesDoneAt is when the writes so far would have finished at one per writeInterval.
	writesDoneAt time.Time
	// skipped is the time that Config.Sleep was asked to wait but did not. Pacing counts it as elapsed.
	skipped time.Duration
}

func newRetryBudget(sleep func(context.Context, time.Duration) error) *retryBudget {
	if sleep == nil {
		sleep = func(ctx context.Context, d time.Duration) error {
			select {
			case <-time.After(d):
			case <-ctx.Done():
			}
			return ctx.Err()
		}
	}
	return &retryBudget{sleep: sleep, remaining: maxWait}
}

func (b *retryBudget) pause(ctx context.Context, d time.Duration) error {
	start := time.Now()
	err := b.sleep(ctx, d)
	b.skipped += max(d-time.Since(start), 0)
	return err
}

// wait sleeps for d and charges it to the budget. It returns false if d exceeds the budget or ctx is cancelled.
func (b *retryBudget) wait(ctx context.Context, d time.Duration) bool {
	if d > b.remaining {
		return false
	}
	b.remaining -= d
	return b.pause(ctx, d) == nil
}

// backoff counts the failed attempts at one request. Its methods wait, then report whether to try again.
type backoff struct {
	*retryBudget
	failures, throttles int
}

// afterFailure backs off exponentially, or for GitHub's Retry-After time if that is longer.
func (b *backoff) afterFailure(ctx context.Context, advisedWait time.Duration) bool {
	b.failures++
	return b.failures <= maxRetries && b.wait(ctx, max(advisedWait, time.Second<<(b.failures-1)))
}

func (b *backoff) afterThrottle(ctx context.Context, limit *throttledError) bool {
	minWait := time.Second
	if !limit.waitKnown {
		minWait = defaultThrottleWait
	}
	b.throttles++
	return b.wait(ctx, max(limit.wait, minWait<<(b.throttles-1)))
}

// paceWrite waits until one more write stays within GitHub's rate limit.
func (b *retryBudget) paceWrite(ctx context.Context) error {
	now := time.Now().Add(b.skipped)
	if b.writesDoneAt.Before(now) {
		b.writesDoneAt = now
	}
	b.writesDoneAt = b.writesDoneAt.Add(writeInterval)
	if early := b.writesDoneAt.Sub(now) - writeBurst*writeInterval; early > 0 {
		return b.pause(ctx, early)
	}
	return nil
}

// Waited returns the time spent so far on rate limits and failed requests.
func (c *Client) Waited() time.Duration { return maxWait - c.budget.remaining }
