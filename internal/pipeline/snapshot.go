package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/linemap"
	"github.com/hunkgate/hunkgate/internal/source"
	"github.com/hunkgate/hunkgate/report"
)

// nearestSnapshot returns the snapshot of the base commit, else of its nearest ancestor, else the oldest that is left of a branch.
func (c *comparer) nearestSnapshot(ctx context.Context) (*baseline.Stored, error) {
	const mostAncestors = 100
	base := c.Base
	if c.ref != "" {
		base = c.ref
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
	if _, err := c.resolve(ctx, oldest.Commit); errors.Is(err, source.ErrUnknownCommit) {
		return nil, nil
	}
	return oldest, nil
}

func (c *comparer) compareWithSnapshot(ctx context.Context) error {
	const instead = "so findings on added lines count as new. A run on a push to the base branch stores one, given the same name, baseline: auto and the permission `contents: write`."
	if c.Change == nil {
		return nil
	}
	var stored *baseline.Stored
	var err error
	if c.History != nil && c.Base != "" {
		if stored, err = c.nearestSnapshot(ctx); err != nil {
			return err
		}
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
	gone, err := c.match(ctx, old.Findings, current, code, false)
	if err == nil && stored.Commit != c.Base {
		gone, err = c.discountOthers(ctx, code, current, gone)
	}
	c.addFixed(gone, stored.Commit)
	c.compareMetrics(old.Metrics)
	return err
}

// discountOthers takes back the blame and the credit for what happened between
// a snapshot and the base commit. It returns the findings that this change fixed.
func (c *comparer) discountOthers(ctx context.Context, sinceSnapshot baseline.Code, current, gone []*report.Finding) ([]*report.Finding, error) {
	own, err := c.codeSince(ctx, "")
	if err != nil {
		return nil, err
	}
	// A file is disputed if it differs between the snapshot and the base commit.
	var disputed []string
	verdicts := map[string]bool{}
	isDisputed := func(path string) bool {
		verdict, known := verdicts[path]
		if known || err != nil {
			return verdict
		}
		theirs, ours := sinceSnapshot.Since.Entry(path), own.Since.Entry(path)
		switch {
		case theirs == nil || ours == nil:
			verdict = theirs != ours
		case theirs.OldPath == "" || ours.OldPath == "":
			verdict = theirs.OldPath != ours.OldPath
		default:
			var then, base []string
			if then, err = sinceSnapshot.OldLines(ctx, theirs.OldPath); err == nil {
				base, err = own.OldLines(ctx, ours.OldPath)
			}
			verdict = !slices.Equal(then, base)
		}
		if verdicts[path] = verdict; verdict {
			disputed = append(disputed, path)
		}
		return verdict
	}
	current = slices.DeleteFunc(current, func(f *report.Finding) bool { return f.State != report.New || !isDisputed(f.Path) })
	gone = slices.DeleteFunc(gone, func(f *report.Finding) bool {
		e := sinceSnapshot.Since.OldEntry(f.Path)
		return e != nil && (e.NewPath == "" && own.Since.OldEntry(f.Path) == nil || e.NewPath != "" && isDisputed(e.NewPath))
	})
	if err != nil || len(current) == 0 {
		return gone, err
	}
	fromBase, err := own.Lines(ctx, nil, disputed)
	if err != nil {
		return nil, err
	}
	fromSnapshot, err := sinceSnapshot.Lines(ctx, nil, disputed)
	if err != nil {
		return nil, err
	}
	unsure := 0
	for _, f := range current {
		at := linemap.Position{Path: f.Path, Line: f.Line}
		switch inBase := fromBase.Back(at).Kind; {
		case f.Line > 0 && inBase < linemap.Edited:
		case inBase == linemap.Same && fromSnapshot.Back(at).Kind != linemap.Same:
			f.State, f.Basis = report.Existing, "a line that the base branch gained after the stored baseline"
		default:
			f.State, f.Basis = report.Unknown, "a file that others changed after the stored baseline"
			unsure++
		}
	}
	if unsure > 0 {
		c.warnings = append(c.warnings, "The base commit has no stored baseline, and others have changed files since the nearest one. In those files, only findings on added lines count as new.")
	}
	return gone, nil
}
