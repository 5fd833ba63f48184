package tree

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// copying is the work of copying untracked files and folders.
type copying struct {
	*filling
	group *errgroup.Group
}

// newGroup returns a group for copying, which mostly waits for the kernel.
func newGroup(ctx context.Context) (*errgroup.Group, context.Context) {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(2*runtime.NumCPU(), 16))
	return group, ctx
}

// item is a file, a link or a folder to copy.
type item struct {
	source, target string
	info           fs.FileInfo
	// around is the role of the folder that holds it.
	around Role
	// reused is set inside a kept copy, where the target may hold an earlier version. Elsewhere, what is there is the commit's.
	reused bool
	// outside is set for what goes around the tree and not into it, which is not kept.
	outside bool
	// linked is set inside a folder that a link has led to.
	linked *linkedFolder
}

// addUntracked copies paths from the folder from to the folder to, except where a commit has put something there.
func (f *filling) addUntracked(ctx context.Context, from, to string, paths []string) error {
	group, ctx := newGroup(ctx)
	c := copying{f, group}
	// Git lists both a folder that holds only ignored files and those files.
	covered := "\x00"
	for _, name := range slices.Sorted(slices.Values(paths)) {
		if strings.HasPrefix(name, covered) {
			continue
		}
		covered = strings.TrimSuffix(name, "/") + "/"
		it := item{source: filepath.Join(from, name), target: filepath.Join(to, name), around: RoleAround(from, name)}
		info, err := os.Lstat(it.source)
		if err != nil || isBehindLink(to, name) || c.skips(it.around) {
			continue
		}
		it.info = info
		group.Go(func() error { return c.copyWithFolders(ctx, it) })
	}
	return group.Wait()
}

func (c copying) copyWithFolders(ctx context.Context, it item) error {
	if err := makeFolders(filepath.Dir(it.target), 0o755); err != nil {
		return err
	}
	return c.copy(ctx, it)
}

// skips reports whether a tree goes without the files of a role.
func (c copying) skips(role Role) bool { return role == Cache && !c.Caches }

func (c copying) copy(ctx context.Context, it item) error {
	isLink := it.info.Mode()&fs.ModeSymlink != 0
	if isLink && it.around != Dependency {
		it = c.followedOut(it)
	}
	role := RoleOf(it.source, it.info.IsDir(), it.around)
	name := it.info.Name()
	leadsToGitFolder := name == ".git" && (isLink || !it.info.IsDir()) // which the two sides would then share
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case c.skips(role) || leadsToGitFolder || strings.HasPrefix(name, ownPrefix):
		return c.clear(it)
	case it.info.IsDir():
		return c.copyFolder(ctx, it, role)
	case it.reused && c.kept.isCurrent(it):
		return nil
	}

	if it.around == Loose {
		c.noteLocationFile(it.target)
	}
	err := c.clear(it)
	switch {
	case err != nil:
	case isLink:
		err = c.copyLink(it.source, it.target, it.linked)
	case !c.inPlace && it.isEnvironmentScript():
		err = copyEnvironmentScript(it) // it is never current, since each tree has another path
	case it.info.Mode().IsRegular():
		err = copyFile(ctx, it.source, it.target, it.info.Mode(), it.info.ModTime())
		if err == nil && it.reused {
			c.kept.record(it)
		}
	}
	// What is there already is the commit's own. What cannot be read or has vanished, analysers cannot read either.
	if errors.Is(err, fs.ErrExist) || errors.Is(err, errUnreadable) {
		return nil
	}
	return err
}

// clear removes an earlier copy.
func (c copying) clear(it item) error {
	if it.reused {
		return removeAll(it.target)
	}
	return nil
}

func (c copying) copyFolder(ctx context.Context, it item, role Role) error {
	if c.kept != nil && role == Dependency && !it.reused && !it.outside && !exists(it.target) {
		it.reused = true
		c.kept.moveIn(c.to, it.target)
	}
	earlier, isFolder, err := c.prepareFolder(it)
	if err != nil || !isFolder {
		return err
	}
	if err := shareLike(it.info, it.target); err != nil {
		return err
	}
	entries, _ := os.ReadDir(it.source) // analysers cannot read it either
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			continue
		}
		delete(earlier, entry.Name())
		child := it
		child.source = filepath.Join(it.source, entry.Name())
		child.target = filepath.Join(it.target, entry.Name())
		child.info = info
		child.around = role
		work := func() error { return c.copy(ctx, child) }
		if info.IsDir() && c.group.TryGo(work) {
			continue
		}
		if err := work(); err != nil {
			return err
		}
	}
	for name := range earlier {
		if err := removeAll(filepath.Join(it.target, name)); err != nil {
			return err
		}
	}
	return nil
}

// prepareFolder makes the target a folder, unless the commit has something else there. It returns the names that an earlier copy holds.
func (c copying) prepareFolder(it item) (earlier map[string]bool, isFolder bool, err error) {
	info, err := os.Lstat(it.target)
	if err == nil && !it.reused {
		return nil, info.IsDir(), nil
	}
	// The last analysis may have taken the permission to write from the folder, or put a file in its place.
	const writable = 0o700
	if err == nil && info.IsDir() && info.Mode()&writable == writable {
		entries, err := os.ReadDir(it.target)
		earlier = map[string]bool{}
		for _, entry := range entries {
			earlier[entry.Name()] = true
		}
		return earlier, true, err
	}
	if err == nil {
		if err := removeAll(it.target); err != nil {
			return nil, false, err
		}
	}
	return nil, true, makeFolders(it.target, 0o755)
}
