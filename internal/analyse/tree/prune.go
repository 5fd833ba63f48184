package tree

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// close releases the copy, and removes those that are too old or too many.
func (k *keptCopy) close(ctx context.Context) {
	if k == nil {
		return
	}
	_ = k.lock.Close()
	type usage struct {
		dir  string
		used time.Time
	}
	var all []usage
	entries, _ := os.ReadDir(filepath.Dir(k.dir)) // without a list there is nothing to remove
	for _, entry := range entries {
		dir := filepath.Join(filepath.Dir(k.dir), entry.Name())
		all = append(all, usage{dir, VersionOf(filepath.Join(dir, "state")).Changed()})
	}
	slices.SortFunc(all, func(a, b usage) int { return b.used.Compare(a.used) })

	room := keptBytes
	for _, u := range all {
		if ctx.Err() != nil {
			return
		}
		lock, err := tryLock(u.dir, true)
		if err != nil {
			continue // it is in use
		}
		if size, _ := readState(u.dir); size == 0 || size > room || time.Since(u.used) > keptLifetime {
			discard(ctx, u.dir)
		} else {
			room -= size
			removeTrees(ctx, u.dir)
		}
		_ = lock.Close()
	}
}
