// Package local makes a work tree on this machine the subject of a decision.
package local

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Tree is the repository around a folder or, outside git, the folder itself.
type Tree struct {
	repo.Subject
	// SourceRoot is the source-root option as a folder of the repository.
	SourceRoot string

	checkout *repo.Checkout
	git      *repo.Git
}

// Open finds the tree that dir is in. It has no change yet.
func Open(ctx context.Context, dir string, env []string, sourceRoot string) (*Tree, error) {
	resolved, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return nil, err
	}
	t := &Tree{git: repo.FindGit(resolved, env)}
	t.Workspace, t.Head, t.History = repo.Workspace{Root: resolved, Dir: resolved}, repo.WorkTree, repo.NoHistory{}
	var tracked func(context.Context) ([]string, error)
	if t.git != nil {
		t.Workspace.Root, tracked = t.git.Root, t.git.Files
	}
	// Analysers may have come through the same symbolic link as the shell.
	if root, ok := strings.CutSuffix(dir, strings.TrimPrefix(resolved, t.Workspace.Root)); ok {
		t.Workspace.Aliases = []string{root}
	}
	if t.checkout, err = repo.OpenCheckout(t.Workspace.Root, tracked); err != nil {
		return nil, err
	}
	if t.Analysed.Files = t.checkout; t.git != nil {
		// Which branch the work will go to is not known, so any branch's stored baseline will do.
		t.History, t.Base.Branches = history{t.git, t.checkout}, []string{""}
	}
	if t.SourceRoot, err = input.SourceRoot(ctx, &t.Subject, sourceRoot); err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// Close releases the tree.
func (t *Tree) Close() { _ = t.checkout.Close() } // it was only read

// Forget drops what has been read of the files, for when a program may have changed them.
func (t *Tree) Forget() { t.checkout.Forget() }

// CompareWith takes the change from the merge base with base, or with the default branch for "".
func (t *Tree) CompareWith(ctx context.Context, base string) (err error) {
	switch {
	case t.git == nil && base != "":
		return errors.New("--base needs a git repository, and this folder is in none; pass the change with --diff")
	case t.git == nil:
		return nil
	case base == "":
		if base, err = t.git.DefaultBranch(ctx); err != nil {
			return err
		}
	}
	commit, err := t.git.MergeBase(ctx, base)
	if err != nil {
		return err
	}
	t.Base.Commit, t.Base.MergeBase = commit, commit
	t.Change, err = t.History.Since(ctx, commit)
	return err
}

// FindHead notes the commit that is checked out, if there is one. Only baselines need it.
func (t *Tree) FindHead(ctx context.Context) (err error) {
	t.Analysed.Commit, err = t.History.Resolve(ctx, "HEAD")
	if errors.Is(err, repo.ErrUnknownCommit) {
		return nil
	}
	return err
}

// CheckRevisions adds a doubt for each report that names the base commit, although later commits are checked out.
func (t *Tree) CheckRevisions(ctx context.Context, reports []*input.Report) error {
	isBase := func(revision string) bool {
		return repo.IsCommitID(revision) && strings.HasPrefix(t.Base.Commit, strings.ToLower(revision))
	}
	for _, r := range reports {
		if !slices.ContainsFunc(r.Revisions(), isBase) {
			continue
		}
		if err := t.FindHead(ctx); err != nil {
			return err
		}
		if t.Analysed.Commit != t.Base.Commit {
			t.Doubts = append(t.Doubts, repo.Doubt{Reason: fmt.Sprintf("%s says that it describes commit %.7s, where the change starts; run the analyser again", r.Name, t.Base.Commit)})
		}
	}
	return nil
}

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
		e := &repo.Entry{Unpaired: true}
		if e.NewPath = path; diff.OldFile(path) != nil && diff.OldFile(path).NewPath == "" {
			e.OldPath, e.Unpaired = path, false // only taken out of the index
		}
		entries = append(entries, e)
	}
	readOld := func(ctx context.Context, path string) ([]byte, error) { return h.ReadFile(ctx, commit, path) }
	comparison := repo.NewComparison(entries, readOld, h.checkout.Read)
	comparison.Local, comparison.ConvertsLineEnds = h.checkout.Read, true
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
		if err = errors.Join(oldErr, err); err != nil {
			return err
		}
		if len(current) > 0 && !slices.Equal(repo.WithoutBreaks(old), repo.WithoutBreaks(current)) {
			c.Update([]*repo.Entry{e})
		}
	}
	return nil
}
