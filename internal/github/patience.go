package github

import (
	"context"
	"time"
)

const (
	// maxWait is all the time that a run spends on throttling and faults.
	maxWait = 2 * time.Minute
	// maxRetries is how often one request is repeated after a fault.
	maxRetries = 3
	// unspecifiedThrottle is GitHub's advice when it names no time.
	unspecifiedThrottle = time.Minute
	// GitHub allows 80 writes a minute. A burst, then one a second, stays below that.
	writeBurst    = 10
	writeInterval = time.Second
)

// patience does all of a run's waiting.
type patience struct {
	sleep func(context.Context, time.Duration) error
	left  time.Duration
	// writesFree is when the writes so far would have ended at the steady rate.
	writesFree time.Time
	// skipped is the time that a replaced sleep did not let pass.
	skipped time.Duration
}

func newPatience(sleep func(context.Context, time.Duration) error) *patience {
	if sleep == nil {
		sleep = func(ctx context.Context, d time.Duration) error {
			select {
			case <-time.After(d):
			case <-ctx.Done():
			}
			return ctx.Err()
		}
	}
	return &patience{sleep: sleep, left: maxWait}
}

func (p *patience) pause(ctx context.Context, d time.Duration) error {
	start := time.Now()
	err := p.sleep(ctx, d)
	p.skipped += max(d-time.Since(start), 0)
	return err
}

// wait reports whether it could afford to wait for d, and did.
func (p *patience) wait(ctx context.Context, d time.Duration) bool {
	if d > p.left {
		return false
	}
	p.left -= d
	return p.pause(ctx, d) == nil
}

// retries counts the failed attempts at one request. Its methods wait, and report whether another is due.
type retries struct {
	*patience
	faults, throttles int
}

// afterFault backs off, for longer if GitHub has advised it.
func (r *retries) afterFault(ctx context.Context, advised time.Duration) bool {
	r.faults++
	return r.faults <= maxRetries && r.wait(ctx, max(advised, time.Second<<(r.faults-1)))
}

func (r *retries) afterThrottle(ctx context.Context, limit *throttledError) bool {
	least := time.Second
	if !limit.told {
		least = unspecifiedThrottle
	}
	r.throttles++
	return r.wait(ctx, max(limit.wait, least<<(r.throttles-1)))
}

// pace waits until another write is within GitHub's rate.
func (p *patience) pace(ctx context.Context) error {
	now := time.Now().Add(p.skipped)
	if p.writesFree.Before(now) {
		p.writesFree = now
	}
	p.writesFree = p.writesFree.Add(writeInterval)
	if early := p.writesFree.Sub(now) - writeBurst*writeInterval; early > 0 {
		return p.pause(ctx, early)
	}
	return nil
}

// Waited returns the time that has gone to throttling and faults.
func (c *Client) Waited() time.Duration { return maxWait - c.patience.left }
