package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// nearestSnapshot returns the snapshot of the base commit, else of its nearest ancestor, else the oldest that is left of a branch.
func (c *comparer) nearestSnapshot(ctx context.Context) (*baseline.Stored, error) {
	const mostAncestors = 100
	base := cmp.Or(c.ref, c.Base)
	if c.History == nil || base == "" {
		return nil, nil
	}
	var stored []baseline.Stored
	find := func(commit string) int {
		return slices.IndexFunc(stored, func(s baseline.Stored) bool { return s.Commit == commit })
	}
	for _, branch := range c.BaseBranches {
		refs, err := c.History.Refs(ctx, baseline.SnapshotPrefix(c.Name, branch))
		if err != nil {
			return nil, err
		}
		if stored = append(stored, baseline.ListStored(refs)...); find(base) >= 0 {
			return &stored[find(base)], nil
		}
	}
	// A run's own earlier snapshot would call everything old.
	if stored = slices.DeleteFunc(stored, func(s baseline.Stored) bool { return s.Commit == c.Head }); len(stored) == 0 {
		return nil, nil
	}
	ancestors, err := c.History.Log(ctx, base, "", mostAncestors)
	if err != nil {
		return nil, err
	}
	for _, commit := range ancestors {
		if i := find(commit); i >= 0 {
			return &stored[i], nil
		}
	}
	oldest := &stored[len(stored)-1]
	if _, err = c.resolve(ctx, oldest.Commit); errors.Is(err, repo.ErrUnknownCommit) {
		return nil, nil
	}
	return oldest, err
}

func (c *comparer) compareWithSnapshot(ctx context.Context) error {
	const instead = "so findings on added lines count as new. A run on a push to the base branch stores one, given the same name, baseline: auto and the permission `contents: write`."
	if c.Change == nil {
		return nil
	}
	stored, err := c.nearestSnapshot(ctx)
	if err != nil {
		return err
	}
	if stored == nil {
		c.warnings = append(c.warnings, "No baseline is stored yet, "+instead)
		return nil
	}
	data, err := c.History.ReadFile(ctx, stored.Object, baseline.SnapshotFile)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	old, damage := baseline.DecodeSnapshot(data)
	if damage != nil {
		// Failing here would block the very merge that stores a better one.
		c.warnings = append(c.warnings, fmt.Sprintf("The stored baseline %s cannot be read (%v), %s", stored.Ref, damage, instead))
		return nil
	}
	code, err := c.codeSince(ctx, stored.Commit)
	if err != nil {
		return err
	}
	current := c.cover(old.Tools, nil, "not in the stored baseline")
	gone, err := c.match(ctx, c.judged(old), current, code, false)
	if err == nil && stored.Commit != c.Base {
		gone, err = c.discountOthers(ctx, code, current, gone)
	}
	c.addFixed(gone, stored.Commit)
	c.compareMetrics(old.Metrics)
	return err
}
