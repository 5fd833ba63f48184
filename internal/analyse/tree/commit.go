package tree

import (
	"context"
	"path"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// Commit is a commit whose files are all at hand, with those of its submodules.
type Commit struct {
	// Lacking says why the recorded commits of some submodules cannot be had. A tree has those submodules as the work tree does.
	Lacking map[string]error

	git        *repo.Git
	id         string
	entries    []repo.TreeEntry
	submodules map[string]*Commit
	// isFormer is set for a submodule that the work tree no longer has, so that all of its files come from git.
	isFormer bool
}

// Obtain prepares the commit called id of the work tree's repository. What has to be fetched goes into scratch.
func Obtain(ctx context.Context, git *repo.Git, id string, scratch Scratch, credentials repo.Credentials) (*Commit, error) {
	git, err := git.Obtain(ctx, id, scratch.NewName("fetched-"), credentials)
	if err != nil {
		return nil, err
	}
	c := &Commit{git: git, id: id, Lacking: map[string]error{}, submodules: map[string]*Commit{}}
	c.entries, err = git.Entries(ctx, id)
	if err != nil {
		return nil, err
	}
	current, err := git.Submodules(ctx)
	if err != nil {
		return nil, err
	}
	// A checkout that leaves out all its submodules would have left out a former one too.
	wantsFormer := len(current) == 0 || slices.ContainsFunc(current, func(path string) bool { return git.Submodule(path) != nil })

	for _, e := range c.entries {
		if !e.IsSubmodule {
			continue
		}
		sub := git.Submodule(e.Path)
		isFormer := sub == nil && wantsFormer && !slices.Contains(current, e.Path)
		if sub == nil && !isFormer {
			continue // it is not checked out, so neither side has it
		}
		var err error
		if isFormer {
			sub, err = git.FormerSubmodule(ctx, id, e, scratch.NewName("former-"))
		}
		var recorded *Commit
		if err == nil {
			recorded, err = Obtain(ctx, sub, e.ID, scratch, credentials)
		}
		if err != nil {
			c.Lacking[e.Path] = err
			continue
		}
		recorded.isFormer = isFormer
		c.submodules[e.Path] = recorded
		for inner, err := range recorded.Lacking {
			c.Lacking[path.Join(e.Path, inner)] = err
		}
	}
	return c, ctx.Err()
}
