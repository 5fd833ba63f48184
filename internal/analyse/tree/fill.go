package tree

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// filling is the work of putting contents into a new folder.
type filling struct {
	Contents
	// from is the work tree's root, and to the tree's.
	from, to string
	// inPlace is set if the tree will be used at the work tree's path.
	inPlace bool
	// kept, if set, holds earlier copies of the dependencies.
	kept *keptCopy
	// now is the time of every tracked file. They are then newer than all else, so that an incremental build redoes its work.
	now time.Time
	// repositories are the tree's own and those of its submodules.
	repositories []*repo.Git

	mu sync.Mutex
	// locationFiles are the tree's files that say where packages are.
	locationFiles []string
}

// fill puts the contents into the new folder.
func (f *filling) fill(ctx context.Context) error {
	f.from = f.Commit.git.Root
	f.now = time.Now()
	if err := f.addCommit(ctx, f.Commit, f.to, cmp.Or(f.Head, f.Commit.id)); err != nil {
		return err
	}
	if err := f.addUntracked(ctx, f.from, f.to, slices.Concat(f.Untracked, f.Added)); err != nil {
		return err
	}
	f.renewAdded()
	for _, path := range f.Taken {
		if err := f.take(ctx, path, ""); err != nil {
			return err
		}
	}
	for _, path := range f.TakenLater {
		if err := f.take(ctx, path, laterSuffix); err != nil {
			return err
		}
	}
	if f.Head != "" {
		// What is staged is found with git's plumbing, which would take every file for edited.
		return f.repositories[0].RefreshIndex(ctx)
	}
	return nil
}

// renewAdded dates the added files just before the tracked ones, in the reverse of their order.
// Some may have been built from others, and each source is then newer than what was built from it.
func (f *filling) renewAdded() {
	written := map[string]time.Time{}
	for _, name := range f.Added {
		_ = filepath.WalkDir(filepath.Join(f.to, name), func(path string, _ fs.DirEntry, _ error) error {
			if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
				written[path] = info.ModTime()
			}
			return nil
		})
	}
	oldestFirst := slices.SortedFunc(maps.Keys(written), func(a, b string) int { return written[a].Compare(written[b]) })
	for i, path := range oldestFirst {
		_ = os.Chtimes(path, time.Time{}, f.now.Add(-time.Duration(i+1)*time.Microsecond)) // the file has just been written
	}
}

// addCommit makes dir a repository with a commit's files and its submodules.
func (f *filling) addCommit(ctx context.Context, c *Commit, dir, head string) error {
	if err := f.addTracked(ctx, c, dir, head); err != nil {
		return err
	}
	var lacking []string
	for _, e := range c.entries {
		if !e.IsSubmodule {
			continue
		}
		var err error
		folder := filepath.Join(dir, e.Path)
		switch sub := c.submodules[e.Path]; {
		case sub != nil:
			err = f.addCommit(ctx, sub, folder, sub.id)
		case c.Lacking[e.Path] != nil:
			lacking = append(lacking, e.Path) // the work tree's version is the nearest there is
		case exists(filepath.Join(c.git.Root, e.Path)):
			err = makeFolders(folder, 0o755)
		}
		if err != nil {
			return err
		}
	}
	return f.addUntracked(ctx, c.git.Root, dir, lacking)
}

// addTracked writes a commit's files. Git writes only those that differ. The others are copied from the work
// tree, so that they have its bytes whatever git's filters would make of them, and need not be in a partial clone.
func (f *filling) addTracked(ctx context.Context, c *Commit, dir, head string) error {
	plan, err := planTracked(ctx, c, f.Edits)
	if err != nil {
		return err
	}
	err = step(func() error {
		made, err := c.git.Borrow(ctx, dir, head)
		if err != nil {
			return err
		}
		f.repositories = append(f.repositories, made)
		return c.git.CheckOut(ctx, made, c.id, plan.fromGit, plan.absent)
	})
	if err != nil {
		return orDiskFull(err, dir)
	}
	for _, path := range slices.Concat(plan.fromGit, plan.copied) {
		f.noteLocationFile(filepath.Join(dir, path))
	}
	for _, path := range plan.fromGit {
		if err := f.adopt(filepath.Join(dir, path)); err != nil {
			return err
		}
	}

	group, ctx := newGroup(ctx)
	for folder, files := range byFolder(plan.copied) {
		group.Go(func() error {
			if err := makeFolders(filepath.Join(dir, folder), 0o755); err != nil {
				return err
			}
			if info, err := os.Lstat(filepath.Join(c.git.Root, folder)); err == nil && info.IsDir() {
				if err := shareLike(info, filepath.Join(dir, folder)); err != nil {
					return err
				}
			}
			for _, path := range files {
				if err := f.copyTracked(ctx, filepath.Join(c.git.Root, path), filepath.Join(dir, path)); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// adopt makes a file that git has written like a copied one: it gets the same time, and a link does not lead to the work tree.
func (f *filling) adopt(target string) error {
	written, err := os.Readlink(target)
	if err != nil {
		return os.Chtimes(target, f.now, f.now)
	}
	if err := os.Remove(target); err != nil {
		return err
	}
	name, _ := filepath.Rel(f.to, target) // it lies inside
	return f.makeLink(written, filepath.Join(f.from, name), target, nil)
}

func byFolder(paths []string) map[string][]string {
	folders := map[string][]string{}
	for _, name := range paths {
		folders[path.Dir(name)] = append(folders[path.Dir(name)], name)
	}
	return folders
}

// copyTracked copies a file or a link of the work tree. One that an earlier step has deleted stays deleted.
func (f *filling) copyTracked(ctx context.Context, source, target string) error {
	info, err := os.Lstat(source)
	switch {
	case err != nil:
		return nil //nolint:nilerr // the analysers could not see it on the head either
	case info.Mode().IsRegular():
		err = copyFile(ctx, source, target, info.Mode(), f.now)
	case info.Mode()&fs.ModeSymlink != 0:
		err = f.copyLink(source, target, nil)
	}
	if errors.Is(err, fs.ErrExist) {
		return nil // the file system takes two of the commit's names for one
	}
	return err
}

// take replaces a file of the tree with the work tree's. With a suffix, it puts that one beside it.
func (f *filling) take(ctx context.Context, path, suffix string) error {
	if isBehindLink(f.to, path) {
		return errors.New(path + " lies behind a symbolic link in the base; take it out of config-files")
	}
	source, target := filepath.Join(f.from, path), filepath.Join(f.to, path+suffix)
	if err := os.RemoveAll(target); err != nil || !exists(source) {
		return err
	}
	if err := makeFolders(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	return f.copyTracked(ctx, source, target)
}

// isBehindLink reports whether one of the folders of a path below root is something else. Writing there could lead anywhere.
func isBehindLink(root, path string) bool {
	for dir := filepath.Dir(filepath.Clean(path)); dir != "."; dir = filepath.Dir(dir) {
		if info, err := os.Lstat(filepath.Join(root, dir)); err == nil && !info.IsDir() {
			return true
		}
	}
	return false
}
