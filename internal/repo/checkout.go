package repo

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// maxFileSize is GitHub's limit for a file in a repository.
	maxFileSize = 100 << 20
	// maxCached is how many bytes of files a Checkout keeps in memory.
	maxCached = 4 << 20
)

// Checkout is a folder on disk. Nothing outside it is read, through a symbolic link either.
type Checkout struct {
	root *os.Root
	// tracked lists the repository's own files, so that build output is not mistaken for them.
	tracked func(context.Context) ([]string, error)
	folders map[string][]fs.DirEntry
	// cached holds the first files that were read. Those are the changed ones, which are read several times.
	cached     map[string][]byte
	cachedSize int
}

// OpenCheckout opens the checkout at dir. If tracked is nil or fails, every file counts as the repository's.
func OpenCheckout(dir string, tracked func(context.Context) ([]string, error)) (*Checkout, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot open the checkout: %w", err)
	}
	return &Checkout{root: root, tracked: tracked, folders: map[string][]fs.DirEntry{}, cached: map[string][]byte{}}, nil
}

// Close releases the folder.
func (c *Checkout) Close() error { return c.root.Close() }

// Forget drops what has been read so far, for when a program may have changed the files.
func (c *Checkout) Forget() {
	clear(c.folders)
	clear(c.cached)
	c.cachedSize = 0
}

// Has reports whether name is a file, in exactly that spelling and not behind a linked folder.
func (c *Checkout) Has(name string) bool {
	if !fs.ValidPath(name) {
		return false
	}
	entry := c.entry(name)
	return entry != nil && !entry.IsDir()
}

// OnDisk is the same as Has, since all of a checkout is on disk.
func (c *Checkout) OnDisk(name string) bool { return c.Has(name) }

// Follow returns the file that a path through symbolic links leads to, if that is in the checkout, or "".
func (c *Checkout) Follow(name string) string {
	if !fs.ValidPath(name) {
		return ""
	}
	for part := name; part != ""; part = name[:max(strings.LastIndexByte(part, '/'), 0)] {
		entry := c.entry(part)
		if entry == nil {
			continue
		}
		if entry.Type() != fs.ModeSymlink {
			break
		}
		root, rootErr := filepath.EvalSymlinks(c.root.Name())
		target, err := filepath.EvalSymlinks(filepath.Join(root, name))
		rel, relErr := filepath.Rel(root, target)
		if errors.Join(rootErr, err, relErr) == nil && c.Has(filepath.ToSlash(rel)) {
			return filepath.ToSlash(rel)
		}
		break
	}
	return ""
}

func (c *Checkout) entry(name string) fs.DirEntry {
	dir, base := path.Split(name)
	entries := c.folder(strings.TrimSuffix(dir, "/"))
	i, found := slices.BinarySearchFunc(entries, base, func(e fs.DirEntry, name string) int {
		return strings.Compare(e.Name(), name)
	})
	if !found || base == ".git" {
		return nil
	}
	return entries[i]
}

// folder lists dir once, which is cheaper than asking for each of its files.
func (c *Checkout) folder(dir string) []fs.DirEntry {
	entries, known := c.folders[dir]
	if known {
		return entries
	}
	// os.ReadDir is safe here, since no folder on the way is a link. Listing through os.Root would stat every entry.
	if dir == "" || c.entry(dir) != nil && c.entry(dir).IsDir() {
		entries, _ = os.ReadDir(filepath.Join(c.root.Name(), dir)) // an unreadable folder counts as empty
	}
	c.folders[dir] = entries
	return entries
}

// List returns the repository's files.
func (c *Checkout) List(ctx context.Context) ([]string, error) {
	if c.tracked != nil {
		if names, err := c.tracked(ctx); err == nil {
			return slices.DeleteFunc(names, func(name string) bool { return !c.Has(name) }), nil
		}
	}
	var names []string
	err := fs.WalkDir(c.root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case !entry.IsDir():
			names = append(names, name)
		}
		return ctx.Err()
	})
	return names, err
}

// Read returns the content of a regular file, which the caller must not modify.
func (c *Checkout) Read(_ context.Context, name string) ([]byte, error) {
	if data, ok := c.cached[name]; ok {
		return data, nil
	}
	if !c.Has(name) || !c.entry(name).Type().IsRegular() {
		return nil, fs.ErrNotExist
	}
	if info, err := c.entry(name).Info(); err == nil && info.Size() > maxFileSize {
		return nil, fs.ErrNotExist
	}
	data, err := c.root.ReadFile(name)
	if err == nil && c.cachedSize+len(data) <= maxCached {
		c.cached[name] = data
		c.cachedSize += len(data)
	}
	return data, err
}
