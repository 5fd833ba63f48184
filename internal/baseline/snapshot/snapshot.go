// Package snapshot is the baseline that pushes store in the repository's refs, for the option "baseline: auto".
package snapshot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Baseline is the snapshots that are stored under a name.
type Baseline struct{ Name string }

// Load returns the snapshot nearest to the base commit. Without a usable one it only
// warns, since failing would block the very merge that stores one.
func (b Baseline) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	s := run.Subject
	if s.Change == nil {
		return contents, nil
	}
	stored, err := b.nearest(ctx, s, cmp.Or(run.Ref, s.Base.Commit))
	if err != nil {
		return contents, err
	}
	if stored == nil {
		return missing(run, "No baseline is stored yet"), nil
	}
	data, err := s.History.ReadFile(ctx, stored.Object, FileName)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return contents, err
	}
	old, damage := Decode(data)
	if damage != nil {
		return missing(run, fmt.Sprintf("The stored baseline %s cannot be read (%v)", stored.Ref, damage)), nil
	}
	set := &baseline.Set{Name: "the stored baseline", Report: old, Commit: stored.Commit, StandsForBase: true}
	set.Since, err = s.Since(ctx, stored.Commit)
	return baseline.Contents{Sets: []*baseline.Set{set}}, err
}

// missing returns only a warning, which says why there is no snapshot and what decides in its place.
func missing(run *baseline.Run, why string) baseline.Contents {
	const remedy = "A run on a push to the base branch stores one, given the same name, baseline: auto and the permission `contents: write`."
	return baseline.Contents{Problems: []problem.Problem{problem.Warningf("%s, so %s. %s", why, run.WithoutBaseline(), remedy)}}
}

// nearest returns the snapshot of base, or else of its nearest ancestor, or else the oldest one that the branch still has.
// It returns nil if there is none.
func (b Baseline) nearest(ctx context.Context, s *repo.Subject, base string) (*Stored, error) {
	const mostAncestors = 100
	if base == "" {
		return nil, nil
	}
	var stored []Stored
	find := func(commit string) int {
		return slices.IndexFunc(stored, func(each Stored) bool { return each.Commit == commit })
	}
	for _, branch := range s.Base.Branches {
		refs, err := s.History.Refs(ctx, Prefix(b.Name, branch))
		if err != nil {
			return nil, err
		}
		stored = append(stored, List(refs)...)
		if i := find(base); i >= 0 {
			return &stored[i], nil
		}
	}
	// An earlier run may have stored the analysed commit itself, and that snapshot would call every finding old.
	stored = slices.DeleteFunc(stored, func(each Stored) bool { return each.Commit == s.Analysed.Commit })
	if len(stored) == 0 {
		return nil, nil
	}
	ancestors, err := s.History.Log(ctx, base, "", mostAncestors)
	if err != nil {
		return nil, err
	}
	for _, commit := range ancestors {
		if i := find(commit); i >= 0 {
			return &stored[i], nil
		}
	}
	oldest := &stored[len(stored)-1]
	_, err = s.History.Resolve(ctx, oldest.Commit)
	if errors.Is(err, repo.ErrUnknownCommit) {
		return nil, nil
	}
	return oldest, err
}
