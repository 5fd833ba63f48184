package repo

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"strings"
)

// CommitIndex returns a commit of what is staged, and HEAD. Before the first commit, an empty one stands in for HEAD.
// No ref names the new objects, so git removes them in time. It works on a copy of the index in the file scratch,
// because git would update the real one.
func (g *Git) CommitIndex(ctx context.Context, scratch string) (staged, head string, err error) {
	own := g.with("GIT_INDEX_FILE="+scratch,
		"GIT_AUTHOR_NAME=hunkgate", "GIT_AUTHOR_EMAIL=", "GIT_AUTHOR_DATE=@0 +0000",
		"GIT_COMMITTER_NAME=hunkgate", "GIT_COMMITTER_EMAIL=", "GIT_COMMITTER_DATE=@0 +0000")
	commit := func() (string, error) {
		tree, err := own.run(ctx, "write-tree")
		if err != nil {
			return "", err
		}
		id, err := own.run(ctx, "commit-tree", "--no-gpg-sign", "-m", "staged", strings.TrimSpace(tree))
		return strings.TrimSpace(id), err
	}
	head, err = g.Resolve(ctx, "HEAD")
	if errors.Is(err, ErrUnknownCommit) {
		head, err = commit() // there is no scratch index yet
	}
	if err != nil {
		return "", "", err
	}
	// In a hook this is the index that git is about to commit, as with "git commit --all".
	paths, err := g.paths(ctx, "index")
	if err != nil {
		return "", "", err
	}
	index, err := os.ReadFile(paths["index"])
	if err == nil {
		err = os.WriteFile(scratch, index, 0o600)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", "", err
	}
	staged, err = commit()
	return staged, head, err
}
