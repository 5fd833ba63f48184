package local

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// history is the repository's past as git tells it.
type history struct {
	*repo.Git
	checkout *repo.Checkout
}

// Since compares a commit with the work tree.
func (h history) Since(ctx context.Context, commit string) (*repo.Comparison, error) {
	patch, err := h.Diff(ctx, commit)
	if err != nil {
		return nil, err
	}
	diff, err := diffmap.Parse(patch)
	if err != nil {
		return nil, fmt.Errorf("cannot read git's diff: %w", err)
	}
	untracked, marked, err := h.Undiffed(ctx)
	if err != nil {
		return nil, err
	}
	entries := repo.FromDiff(diff)
	for _, path := range untracked {
		e := &repo.Entry{File: diffmap.File{NewPath: path}, Unpaired: true}
		if deleted := diff.OldFile(path); deleted != nil && deleted.NewPath == "" {
			e = &repo.Entry{File: diffmap.File{OldPath: path, NewPath: path}} // it was only taken out of the index
		}
		entries = append(entries, e)
	}
	readOld := func(ctx context.Context, path string) ([]byte, error) { return h.ReadFile(ctx, commit, path) }
	comparison := repo.NewComparison(entries, readOld, h.checkout.Read)
	comparison.Local = h.checkout.Read
	comparison.ConvertsLineEnds = true
	return comparison, h.addMarked(ctx, comparison, marked)
}

// addMarked compares the texts of the files that git has been told not to look at.
func (h history) addMarked(ctx context.Context, c *repo.Comparison, marked []string) error {
	for _, path := range marked {
		if !h.checkout.Has(path) {
			continue // a sparse checkout leaves it out
		}
		e := &repo.Entry{File: diffmap.File{OldPath: path, NewPath: path}}
		if staged := c.Entry(path); staged != nil {
			e.OldPath, e.Copy = staged.OldPath, staged.Copy
			c.Update([]*repo.Entry{e})
			continue
		}
		old, oldErr := c.OldLines(ctx, path)
		current, err := c.NewLines(ctx, path)
		if err := errors.Join(oldErr, err); err != nil {
			return err
		}
		if len(current) > 0 && !slices.Equal(repo.WithoutBreaks(old), repo.WithoutBreaks(current)) {
			c.Update([]*repo.Entry{e})
		}
	}
	return nil
}
