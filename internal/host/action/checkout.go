package action

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// checkout is the folder of the workspace that holds the repository.
type checkout struct {
	dir string
	// commit is the one that the folder holds. It is "" if the workspace has no checkout.
	commit string
	// guessed is set when git names no commit that GitHub has, so that commit is only the closest by content.
	guessed bool
}

// findCheckout looks in top and below it, since actions/checkout may have been given a path. Where git's
// own files do not say which commit a folder holds, as with a tarball or a reftable, its content does.
func (j *Job) findCheckout(ctx context.Context, top string) (checkout, error) {
	t, atTop := j.target, repo.CheckedOutCommit(top)
	if atTop == t.head || atTop != "" && atTop == j.event.SHA && !t.runsElsewhere {
		return checkout{dir: top, commit: atTop}, nil
	}
	dirs := foldersUnder(top)
	var found []checkout
	for _, dir := range dirs {
		if commit := repo.CheckedOutCommit(dir); commit != "" {
			found = append(found, checkout{dir: dir, commit: commit})
		}
	}
	// A job may check out the base beside the change, so a commit that has the change is preferred.
	var known []checkout
	for _, c := range found[:min(len(found), maxCheckouts)] {
		merge, err := j.testMerge(ctx, c.commit)
		switch {
		case github.IsNotFound(err): // another repository, or a commit that an earlier step made
		case err != nil:
			return c, err
		case c.commit == t.head || merge != nil:
			return c, nil
		default:
			known = append(known, c)
		}
	}
	if i := slices.IndexFunc(known, func(c checkout) bool { return c.commit == j.event.SHA }); i >= 0 {
		return known[i], nil
	}
	if len(known) > 0 {
		return known[0], nil
	}
	return j.findByContent(ctx, top, dirs)
}

// maxCheckouts bounds the requests for a workspace with many repositories in it.
const maxCheckouts = 10

// foldersUnder lists top and the folders in which a checkout may be, the shallowest first.
func foldersUnder(top string) []string {
	const maxDepth, maxFolders = 4, 20_000
	dirs, level := []string{top}, []string{top}
	for range maxDepth {
		var next []string
		for _, dir := range level {
			entries, _ := os.ReadDir(dir) // an unreadable folder holds no checkout that we could use
			for _, e := range entries {
				if e.IsDir() && e.Name() != ".git" && e.Name() != "node_modules" && len(dirs)+len(next) < maxFolders {
					next = append(next, filepath.Join(dir, e.Name()))
				}
			}
		}
		dirs = append(dirs, next...)
		level = next
	}
	return dirs
}
