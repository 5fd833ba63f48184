package analyse

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// Staged is a temporary work tree that holds exactly what is staged, on top of the same HEAD.
type Staged struct {
	root, original string
	Remove         func()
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

// moveToStaged makes the tools' commands and environment lead to the copy wherever they led to the work tree.
func (r *Runner) moveToStaged() {
	s := r.Staged
	r.Env = s.Env(r.withEditableInstalls(s.original))
	for i, t := range r.Tools {
		r.Tools[i].Run = replaceFolder(t.Run, s.original, s.root)
	}
}

// CopyStaged makes a work tree of git's index, with the ignored files of its own work tree.
func CopyStaged(ctx context.Context, git *repo.Git, env []string) (*Staged, error) {
	scratch, removeScratch, err := temporaryFolder()
	if err != nil {
		return nil, err
	}
	defer removeScratch()
	staged, head, err := git.CommitIndex(ctx, filepath.Join(scratch, "index"))
	if err != nil {
		return nil, fmt.Errorf("cannot read what is staged: %w; resolve any conflicts first", err)
	}
	root, remove, err := copyCommit(ctx, git, staged, nil, time.Time{})
	if err == nil {
		err = repo.FindGit(root, redirect(env, git.Root, root)).MoveHead(ctx, head)
	}
	if err == nil {
		err = git.ShareWith(ctx, root)
	}
	if err != nil {
		remove()
		return nil, fmt.Errorf("cannot copy what is staged: %w", err)
	}
	return &Staged{root: root, original: git.Root, Remove: remove}, nil
}
