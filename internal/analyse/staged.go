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
	Root string
	// Env is the environment for programs that run there.
	Env    []string
	Remove func()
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
	env = redirect(env, git.Root, root)
	if err == nil {
		err = repo.FindGit(root, env).MoveHead(ctx, head)
	}
	if err != nil {
		remove()
		return nil, fmt.Errorf("cannot copy what is staged: %w", err)
	}
	return &Staged{Root: root, Env: env, Remove: remove}, nil
}
