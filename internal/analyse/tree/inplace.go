package tree

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// InPlace makes trees at the work tree's own path, so that editable installs and absolute paths hold.
// The work tree's entries are renamed aside, and later back. Where they cannot be, the tree is a folder elsewhere.
type InPlace struct {
	// Workspace holds the work tree.
	Workspace *Workspace
	Elsewhere Elsewhere
}

// Make makes a tree. The work tree is touched only once the tree is complete.
func (p InPlace) Make(ctx context.Context, contents Contents) (*Tree, error) {
	a := asideOf(p.Workspace.Dir)
	root, err := filepath.EvalSymlinks(contents.Commit.git.Root)
	canSwap := err == nil && p.Workspace.exclusive && isWithin(p.Workspace.Dir, root) && isSameDevice(root, filepath.Dir(a.dir))
	if !canSwap || step(a.create) != nil {
		return p.Elsewhere.Make(ctx, contents)
	}

	f := &filling{Contents: contents, to: a.tree(), inPlace: true}
	err = f.fill(ctx)
	if err == nil {
		err = relocate(f.repositories, contents.Commit.git.Root, a.head())
	}
	if err != nil {
		discard(ctx, a.dir)
		return nil, err
	}

	err = a.swap(root)
	if err == nil {
		remove := func(ctx context.Context) error { return a.finish(ctx, root) }
		return &Tree{Root: contents.Commit.git.Root, workTree: a.head(), remove: remove}, nil
	}
	// An entry may be a mount point, or the workspace itself one.
	if err := a.finish(ctx, root); err != nil {
		return nil, err
	}
	return p.Elsewhere.Make(ctx, contents)
}

// relocate marks the tree's repositories, and tells them where the objects that they borrow will be.
func relocate(repositories []*repo.Git, from, to string) error {
	for _, git := range repositories {
		err := step(func() error {
			return errors.Join(os.WriteFile(filepath.Join(git.Root, treeMarker), nil, 0o644), git.Relocate(from, to))
		})
		if err != nil {
			return err
		}
	}
	return nil
}
