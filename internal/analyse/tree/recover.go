package tree

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// recover finishes what a killed run has left. The workspace must be locked.
func (a aside) recover(ctx context.Context) error {
	if !isPrivate(a.dir) {
		return nil
	}
	text, err := os.ReadFile(a.swapped())
	if errors.Is(err, fs.ErrNotExist) {
		text, err = os.ReadFile(a.journal())
	}
	if errors.Is(err, fs.ErrNotExist) {
		discard(ctx, a.dir) // no entry of the work tree is in it
		return nil
	}
	var j journal
	if err == nil {
		err = json.Unmarshal(text, &j)
	}
	if err != nil {
		return fmt.Errorf("%s holds files that an interrupted run moved out of %s, and its journal cannot be read: %w; "+
			"move the entries of its folder head back by hand, and remove it", a.dir, a.workspace, err)
	}

	root := filepath.Join(a.workspace, j.Root)
	switch {
	case isCheckout(root) && exists(filepath.Join(a.head(), ".git")):
		discard(ctx, a.dir) // a later job has checked out afresh, which would have wiped the earlier work tree too
		return nil
	case j.Workspace != VersionOf(a.workspace).id || !filepath.IsLocal(j.Root) || a.wasWiped(root):
		return nil // it is not about what this folder holds now
	}
	if err := a.keepCheckouts(root); err != nil {
		return err
	}
	return a.finish(ctx, root)
}

// isCheckout reports whether a folder is a repository that hunkgate did not make.
func isCheckout(dir string) bool {
	return exists(filepath.Join(dir, ".git")) && !exists(filepath.Join(dir, treeMarker))
}

// wasWiped reports whether someone has removed the tree from root, so that what is there now is theirs.
func (a aside) wasWiped(root string) bool {
	names, err := entryNames(root, true)
	// The tree's .git is the first to come and the last to leave.
	hasTree := exists(filepath.Join(root, treeMarker)) || exists(filepath.Join(a.tree(), treeMarker))
	return errors.Is(err, fs.ErrNotExist) || exists(a.swapped()) && !hasTree && len(names) > 0
}

// keepCheckouts adds to the work tree's entries what a later job has checked out among the tree's.
func (a aside) keepCheckouts(root string) error {
	if !exists(a.swapped()) {
		return nil
	}
	names, err := entryNames(root, true)
	for _, name := range names {
		if isCheckout(filepath.Join(root, name)) && !exists(filepath.Join(a.head(), name)) {
			err = errors.Join(err, rename(filepath.Join(root, name), filepath.Join(a.head(), name)))
		}
	}
	return err
}
