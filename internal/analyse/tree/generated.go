package tree

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// Generated returns what package scripts seem to have written into a folder of the work tree's dependencies, given that the tree
// has installed its own without them. Those are the files that differ in a package which both have in the same version,
// and the files of a hidden folder that the tree lacks.
func (t *Tree) Generated(ctx context.Context, folder string) (files []string) {
	own, users := filepath.Join(t.Root, folder), filepath.Join(t.workTree, folder)
	compared := map[string]bool{}
	_ = fs.WalkDir(os.DirFS(users), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() && IsCacheName(entry.Name()) {
			return fs.SkipDir
		}
		around := compared[path.Dir(name)]
		if entry.IsDir() {
			compared[name] = isComparable(filepath.Join(users, name), filepath.Join(own, name), around)
			return ctx.Err()
		}
		if around && entry.Type().IsRegular() && sizeOf(filepath.Join(users, name)) != sizeOf(filepath.Join(own, name)) {
			files = append(files, path.Join(folder, name))
		}
		return nil
	})
	return files
}

// isComparable reports whether two folders would hold the same files if no script had run. Around is the answer for their parents.
func isComparable(users, own string, around bool) bool {
	name := filepath.Base(users)
	if slices.Contains(tool.Footprints().DependencyFolders, name) {
		return false
	}
	isInDependencies := slices.Contains(tool.Footprints().DependencyFolders, filepath.Base(filepath.Dir(users)))
	if around || isInDependencies && strings.HasPrefix(name, ".") && !exists(own) {
		return true
	}
	return slices.ContainsFunc(tool.Footprints().PackageManifests, func(manifest string) bool {
		a, errUsers := os.ReadFile(filepath.Join(users, manifest))
		b, errOwn := os.ReadFile(filepath.Join(own, manifest))
		return errUsers == nil && errOwn == nil && bytes.Equal(a, b)
	})
}

// sizeOf returns -1 for a file that is not there.
func sizeOf(path string) int64 {
	info, err := os.Lstat(path)
	if err != nil {
		return -1
	}
	return info.Size()
}

// Borrow replaces files of the tree with copies of the work tree's.
func (t *Tree) Borrow(ctx context.Context, files []string) error {
	for _, name := range files {
		source, target := filepath.Join(t.workTree, name), filepath.Join(t.Root, name)
		info, err := os.Lstat(source)
		if err != nil || isBehindLink(t.Root, name) {
			continue
		}
		// The target may be a hard link into a package manager's store, so it must not be written to.
		if err := errors.Join(os.RemoveAll(target), makeFolders(filepath.Dir(target), 0o755)); err != nil {
			return err
		}
		if err := copyFile(ctx, source, target, info.Mode(), info.ModTime()); err != nil {
			return err
		}
	}
	return nil
}
