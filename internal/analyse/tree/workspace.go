package tree

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"
)

var errBusy = errors.New("another run holds the lock")

// HeldVariable tells a hunkgate that an analyser starts which workspace its parent holds, so that it does not wait for ever.
const HeldVariable = "HUNKGATE_HELD_WORKSPACE"

// Workspace is a folder in which no other run puts a tree in the place of a work tree, until it is released.
type Workspace struct {
	Dir string
	// lock is nil if the file system has no locks, or a parent holds it.
	lock      *os.File
	exclusive bool
}

// Hold waits until no other run has a tree in a workspace. If one was killed while it had, Hold first puts the work tree back.
// Only an exclusive hold, which also waits for the other holds to end, allows trees in place. Held is the value of HeldVariable.
func Hold(ctx context.Context, dir string, exclusive bool, held string) (*Workspace, error) {
	const interval = 50 * time.Millisecond
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	w := &Workspace{Dir: dir}
	if dir == held {
		return w, nil
	}
	for {
		lock, err := tryLock(dir, exclusive)
		switch {
		case errors.Is(err, errBusy):
			select {
			case <-ctx.Done():
				return nil, ctx.Err()
			case <-time.After(interval):
			}
		case err != nil:
			return w, nil //nolint:nilerr // where there are no locks, no run puts a tree in place
		case !exclusive && isPrivate(asideOf(dir).dir):
			_ = lock.Close()
			exclusive = true // there is a work tree to put back
		default:
			w.lock, w.exclusive = lock, exclusive
			if err := asideOf(dir).recover(ctx); err != nil {
				w.Release()
				return nil, err
			}
			return w, nil
		}
	}
}

// Release ends the hold.
func (w *Workspace) Release() {
	if w.lock != nil {
		_ = w.lock.Close()
	}
}

// Settle returns once no tree stands in the place of a work tree around dir. See Hold.
func Settle(ctx context.Context, dir, held string) error {
	dir, err := filepath.EvalSymlinks(dir)
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if isPrivate(asideOf(dir).dir) {
			w, err := Hold(ctx, dir, true, held)
			if err != nil {
				return err
			}
			w.Release()
		}
	}
	return nil
}
