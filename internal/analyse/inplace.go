package analyse

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// switchInPlace checks out a commit in the work tree itself. It keeps configFiles, and what earlier steps did to files outside the change.
// Restore, if set, puts back the head with its uncommitted files and its build output. It must be called even after an error.
func switchInPlace(ctx context.Context, git *repo.Git, commit string, change *repo.Comparison, configFiles []string, started time.Time) (restore func() error, err error) {
	backup, remove, err := temporaryFolder()
	if err != nil {
		return nil, err
	}
	saved, uncommitted, err := looseFiles(ctx, git, started)
	kept := slices.Concat(configFiles, slices.DeleteFunc(uncommitted, func(path string) bool { return change.Entry(path) != nil || change.OldEntry(path) != nil }))
	for _, path := range configFiles {
		saved[filepath.FromSlash(path)] = statOrNil(git.Root, path)
	}
	// Git overwrites, and later deletes, an installed file that only the base tracks.
	for _, e := range change.Entries() {
		if info := statOrNil(git.Root, e.OldPath); e.OldPath != "" && e.OldPath != e.NewPath && info != nil {
			saved[filepath.FromSlash(e.OldPath)] = info
		}
	}
	for path, info := range saved {
		if err == nil && (info == nil || !info.IsDir()) {
			err = copyFile(filepath.Join(git.Root, path), filepath.Join(backup, path))
		}
	}
	var back func(context.Context) error
	if err == nil {
		back, err = git.Switch(context.WithoutCancel(ctx), commit) // half a checkout would leave git's lock behind
	}
	if back == nil {
		remove()
		return nil, err
	}
	for _, path := range kept {
		if before := saved[filepath.Clean(path)]; err == nil && (before == nil || !before.IsDir()) && !isUnchanged(before, statOrNil(git.Root, path)) {
			err = copyInside(backup, git.Root, path)
		}
	}
	return func() error {
		defer remove()
		ctx := context.WithoutCancel(ctx)
		if err := back(ctx); err != nil {
			return err
		}
		if err := putBack(ctx, git, saved, backup); err != nil {
			return err
		}
		return git.RefreshIndex(ctx)
	}, err
}

// looseFiles returns the files and folders that git could not put back, other than caches. A deleted file is nil. Of the
// dependencies it returns those that were written since a time, which may be zero for none. Uncommitted holds those that are not ignored.
func looseFiles(ctx context.Context, git *repo.Git, since time.Time) (files map[string]fs.FileInfo, uncommitted []string, err error) {
	files = map[string]fs.FileInfo{}
	if err := git.RefreshIndex(ctx); err != nil {
		return files, nil, err
	}
	ignored, ignoredErr := git.Ignored(ctx)
	uncommitted, err = git.Uncommitted(ctx)
	if err = errors.Join(ignoredErr, err); err != nil {
		return files, nil, err
	}
	for _, path := range uncommitted {
		files[filepath.Clean(path)] = statOrNil(git.Root, path)
	}
	return files, uncommitted, walk(ctx, git.Root, ignored, buildOutput, func(name string, entry fs.DirEntry, r role) error {
		if r == dependency && since.IsZero() {
			return fs.SkipDir
		}
		if r != dependency || isWrittenSince(entry, since) {
			files[name] = statOrNil(git.Root, name)
		}
		return nil
	})
}

func statOrNil(root, path string) fs.FileInfo {
	info, _ := os.Lstat(filepath.Join(root, path))
	return info
}

// putBack removes the loose files that the base's analysers made, and restores those that they or git changed.
func putBack(ctx context.Context, git *repo.Git, saved map[string]fs.FileInfo, backup string) error {
	now, _, err := looseFiles(ctx, git, time.Time{})
	if err != nil {
		return err
	}
	// Backwards, files come before their folders.
	for _, path := range slices.Backward(slices.Sorted(maps.Keys(now))) {
		if _, known := saved[path]; !known {
			_ = os.Remove(filepath.Join(git.Root, path)) // a folder with a new cache in it stays
		}
	}
	for _, path := range slices.Sorted(maps.Keys(saved)) {
		before, after := saved[path], statOrNil(git.Root, path)
		switch {
		case before != nil && before.IsDir():
			if after != nil && !after.IsDir() {
				err = errors.Join(err, os.Remove(filepath.Join(git.Root, path)))
			}
			err = errors.Join(err, os.MkdirAll(filepath.Join(git.Root, path), before.Mode().Perm()))
		case !isUnchanged(before, after):
			err = errors.Join(err, copyFile(filepath.Join(backup, path), filepath.Join(git.Root, path)))
		}
	}
	return err
}

// isUnchanged reports whether a file has not been written between two looks at it. Either may be nil.
func isUnchanged(before, after fs.FileInfo) bool {
	return before != nil && after != nil && os.SameFile(before, after) && before.ModTime().Equal(after.ModTime()) && before.Size() == after.Size()
}
