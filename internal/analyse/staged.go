package analyse

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Staged is a temporary work tree that holds exactly what is staged, on top of the same HEAD.
type Staged struct {
	root, original string
	tree           *tree.Tree
	scratch        tree.Scratch
}

// Path returns the copy's counterpart of an absolute path. One outside the repository stays as it is.
func (s *Staged) Path(path string) string {
	if name, inside := (repo.Workspace{Root: s.original}).Relative(path); inside {
		return filepath.Join(s.root, name)
	}
	return path
}

// Env returns an environment in which git works on the copy.
func (s *Staged) Env(env []string) []string { return redirect(env, s.original, s.root) }

// moveToStaged makes the environment and the general commands lead to the copy wherever they led to the work tree.
func (r *Runner) moveToStaged() {
	s := r.Staged
	r.Env = withOwnBuildFolders(s.Env(r.withEditableInstalls(s.original)), s.root, r.Scratch)
	r.Prepare, r.Install = s.redirected(r.Prepare), s.redirected(r.Install)
}

// redirected returns a command that leads to the copy wherever it led to the work tree. S may be nil.
func (s *Staged) redirected(command string) string {
	if s == nil {
		return command
	}
	return redirectPaths(command, s.original, s.root)
}

// CopyStaged makes a work tree of git's index, with the ignored files of its own work tree. The caller must remove it.
// CacheDir is where a copy of the dependencies is kept, or "".
func CopyStaged(ctx context.Context, git *repo.Git, cacheDir string) (*Staged, error) {
	scratch, err := tree.NewScratch(ctx, git.Root)
	if err != nil {
		return nil, err
	}
	made, err := makeStaged(ctx, git, tree.Elsewhere{Scratch: scratch, CacheDir: cacheDir, Like: git.Root})
	if err != nil {
		scratch.Remove(ctx)
		return nil, err
	}
	return &Staged{root: made.Root, original: git.Root, tree: made, scratch: scratch}, nil
}

func makeStaged(ctx context.Context, git *repo.Git, trees tree.Elsewhere) (made *tree.Tree, err error) {
	staged, head, err := git.CommitIndex(ctx, trees.Scratch.NewName("index-"))
	if err != nil {
		return nil, fmt.Errorf("cannot read what is staged: %w; resolve any conflicts first", err)
	}
	commit, err := tree.Obtain(ctx, git, staged, trees.Scratch, repo.Credentials{})
	var stock tree.Stock
	if err == nil {
		stock, err = tree.TakeStock(ctx, git, false)
	}
	if err == nil {
		made, err = trees.Make(ctx, tree.Contents{Commit: commit, Head: head, Untracked: stock.All()})
	}
	if err != nil {
		return nil, fmt.Errorf("cannot copy what is staged: %w", err)
	}
	return made, nil
}

// Remove removes the copy.
func (s *Staged) Remove(ctx context.Context) {
	_ = s.tree.Remove(ctx) // only a tree in the work tree's place can fail to be removed
	s.scratch.Remove(ctx)
}
