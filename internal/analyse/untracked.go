package analyse

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// role says what a file that git does not track is for.
type role int

const (
	// buildOutput is anything that an analyser may overwrite.
	buildOutput role = iota
	// dependency is installed code, which analysers only read.
	dependency
	// taggedCache is a folder with a CACHEDIR.TAG. It can be made again, but may hold what later steps use.
	taggedCache
	// cache is what its tool makes again, and checks before use.
	cache
)

func isCache(path string) bool { return slices.Contains(tool.Footprints().Caches, filepath.Base(path)) }

func isDependencyFolder(name string) bool {
	return slices.Contains(tool.Footprints().DependencyFolders, name)
}

// roleOf returns the role of a file or folder, given that of the folder around it.
func roleOf(path string, isDir bool, around role) role {
	has := func(marker string) bool {
		_, err := os.Lstat(filepath.Join(path, marker))
		return err == nil
	}
	name := filepath.Base(path)
	switch {
	case isCache(name) || strings.HasPrefix(name, temporaryPrefix):
		return cache
	case around != buildOutput || !isDir:
		return around
	case isDependencyFolder(name) || slices.ContainsFunc(tool.Footprints().DependencyMarkers, has):
		return dependency
	case has("CACHEDIR.TAG"):
		return taggedCache
	}
	return buildOutput
}

// walk visits the given paths of root and all that is in them, except for caches. Visit may return fs.SkipDir.
// What cannot be read or has vanished is left out, since analysers cannot read it either.
func walk(ctx context.Context, root string, paths []string, around role, visit func(name string, entry fs.DirEntry, r role) error) error {
	var descend func(name string, entry fs.DirEntry, around role) error
	descend = func(name string, entry fs.DirEntry, around role) error {
		r := roleOf(filepath.Join(root, name), entry.IsDir(), around)
		if r == cache {
			return nil
		}
		err := visit(name, entry, r)
		if errors.Is(err, fs.SkipDir) || errors.Is(err, fs.ErrPermission) || errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		if err != nil || !entry.IsDir() {
			return err
		}
		children, _ := os.ReadDir(filepath.Join(root, name))
		for _, child := range children {
			if err := descend(filepath.Join(name, child.Name()), child, r); err != nil {
				return err
			}
		}
		return ctx.Err()
	}
	// Git lists both a folder that holds only ignored files and those files.
	last := "\x00"
	for _, path := range slices.Sorted(slices.Values(paths)) {
		if strings.HasPrefix(path, last) {
			continue
		}
		last = strings.TrimSuffix(path, "/") + "/"
		r := around
		for part := range strings.SplitSeq(filepath.ToSlash(filepath.Dir(filepath.Clean(path))), "/") {
			if isDependencyFolder(part) {
				r = max(r, dependency)
			} else if isCache(part) {
				r = cache
			}
		}
		if info, err := os.Lstat(filepath.Join(root, path)); err == nil {
			if err := descend(filepath.Clean(path), fs.FileInfoToDirEntry(info), r); err != nil {
				return err
			}
		}
	}
	return nil
}

// copyFile copies a file or a symbolic link, with its mode and time, in the place of whatever is at to.
// It only removes that if from does not exist.
func copyFile(from, to string) error {
	if err := os.RemoveAll(to); err != nil {
		return err
	}
	info, err := os.Lstat(from)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil {
		err = os.MkdirAll(filepath.Dir(to), 0o755)
	}
	if err != nil {
		return err
	}
	if target, err := os.Readlink(from); err == nil {
		return os.Symlink(target, to)
	}
	if !info.Mode().IsRegular() {
		return nil
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_CREATE|os.O_EXCL|os.O_WRONLY, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close(), os.Chtimes(to, info.ModTime(), info.ModTime()))
}

// isWrittenSince reports whether an entry is a file that was written after a time, which may be zero for never.
func isWrittenSince(entry fs.DirEntry, since time.Time) bool {
	if since.IsZero() || !entry.Type().IsRegular() {
		return false
	}
	info, err := entry.Info()
	return err == nil && info.ModTime().After(since)
}
