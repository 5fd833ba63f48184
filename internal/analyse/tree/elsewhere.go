package tree

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Elsewhere makes trees in a folder of their own.
type Elsewhere struct {
	Scratch Scratch
	// CacheDir is where copies of the dependencies are kept between runs, or "" to keep none.
	CacheDir string
	// Like is the user's work tree, whose surroundings the tree gets. The contents may come from a tree that stands in for it.
	Like string
}

// Make makes a tree.
func (e Elsewhere) Make(ctx context.Context, contents Contents) (*Tree, error) {
	isBound := func(name string) bool { return slices.Contains(contents.Bound, name) }
	contents.Untracked = slices.DeleteFunc(slices.Clone(contents.Untracked), isBound)
	contents.Added = slices.DeleteFunc(slices.Clone(contents.Added), isBound)
	kept := openKept(ctx, e.CacheDir, e.Like)
	if kept == nil {
		return e.makeIn(ctx, e.Scratch, contents, nil)
	}
	// Kept folders are renamed into the tree, so it has to be on their file system. The temporary folder is the better place,
	// since analysers may pass over all that is below a hidden folder, and take their configuration from the user's home.
	if canRename(Scratch(kept.dir), e.Scratch) {
		return e.makeIn(ctx, e.Scratch, contents, kept)
	}
	made, err := e.makeIn(ctx, Scratch(kept.dir), contents, kept)
	if IsDiskFull(err) {
		return e.makeIn(ctx, e.Scratch, contents, nil)
	}
	return made, err
}

// canRename reports whether a folder can be renamed from one place to the other. Tests replace it.
var canRename = func(from, to Scratch) bool {
	source, target := from.NewName(treePrefix), to.NewName(treePrefix)
	defer os.Remove(source)
	defer os.Remove(target)
	return os.Mkdir(source, 0o700) == nil && os.Rename(source, target) == nil
}

// makeIn makes a tree below parent, with the dependencies of a kept copy, which may be nil.
func (e Elsewhere) makeIn(ctx context.Context, parent Scratch, contents Contents, kept *keptCopy) (*Tree, error) {
	top := parent.NewName(treePrefix)
	t := &Tree{Root: below(top, e.Like), workTree: contents.Commit.git.Root, remove: func(ctx context.Context) error {
		kept.moveOut()
		discard(ctx, top)
		kept.close(ctx)
		return nil
	}}
	f := &filling{Contents: contents, to: t.Root, kept: kept}
	err := f.fill(ctx)
	if err == nil {
		err = f.addPackagesOutside(ctx, top)
	}
	if err != nil {
		return nil, errors.Join(err, t.Remove(ctx))
	}
	mirrorAbove(e.Like, t.Root)
	return t, nil
}

// treePrefix starts the name of the folder that stands for the root of the file system.
const treePrefix = "tree-"

// below returns an absolute path as it is below top.
func below(top, path string) string {
	return filepath.Join(top, strings.TrimPrefix(path, filepath.VolumeName(path)))
}

// mirrorAbove makes the folders above a tree look like those above the work tree, by links to all that they hold.
// Analysers look there for their configuration, and projects name their neighbours, as in ../shared.
func mirrorAbove(workTree, tree string) {
	const mostLinks = 2000 // for each folder
	for workTree != filepath.Dir(workTree) {
		workTree, tree = filepath.Dir(workTree), filepath.Dir(tree)
		entries, _ := os.ReadDir(workTree) // analysers cannot list it either
		// Files come first, since it is they that configure.
		slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return cmp.Compare(a.Type()&fs.ModeDir, b.Type()&fs.ModeDir) })
		for _, entry := range entries[:min(len(entries), mostLinks)] {
			if name := entry.Name(); name != ".git" && !strings.HasPrefix(name, ownPrefix) {
				linkOrCopy(filepath.Join(workTree, name), filepath.Join(tree, name))
			}
		}
	}
}

// linkOrCopy copies a small file where links are not allowed, as on Windows. It leaves alone the folder that leads to the tree.
func linkOrCopy(source, target string) {
	const largestCopy = 1 << 20
	if err := os.Symlink(source, target); err == nil || errors.Is(err, fs.ErrExist) {
		return
	}
	if info, err := os.Stat(source); err == nil && info.Mode().IsRegular() && info.Size() <= largestCopy {
		_ = copyContent(context.Background(), source, target, info.Mode()) // most of what lies there matters to no analyser
	}
}
