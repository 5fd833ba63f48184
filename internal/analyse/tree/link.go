package tree

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// linkedFolder is a folder outside the work tree that is copied in the place of a link to it.
type linkedFolder struct {
	resolved, copy string
	// outer is the one in which that link lies, or nil.
	outer *linkedFolder
}

// followedOut turns a link to a folder outside the work tree into that folder, since both sides
// would otherwise write there. A link to a folder that holds the work tree, or that cannot be written, stays one.
func (f *filling) followedOut(it item) item {
	resolved, err := filepath.EvalSymlinks(it.source)
	if err != nil || isWithin(resolved, f.from) || isWithin(resolved, f.to) || isWithin(resolved, it.source) {
		return it
	}
	if _, isCopied := f.counterpart(resolved, it.linked); isCopied {
		return it
	}
	// The name stays the link's, since it is the name that says what the folder is for.
	info, err := os.Stat(it.source)
	if err != nil || !info.IsDir() || info.Mode()&0o222 == 0 || isSystemFolder(resolved) {
		return it
	}
	it.info = info
	// Build tools keep gigabytes in the user's cache folder, and link to them from the work tree.
	if RoleOf(it.source, true, it.around) == Loose && slices.ContainsFunc(strings.Split(filepath.ToSlash(resolved), "/"), IsCacheName) {
		it.around = Cache
	}
	it.linked = &linkedFolder{resolved: resolved, copy: it.target, outer: it.linked}
	return it
}

// isSystemFolder reports whether a folder holds the machine's programs or devices, which no analyser writes, and which are too large to copy.
func isSystemFolder(dir string) bool {
	return slices.ContainsFunc([]string{"/usr", "/lib", "/nix", "/proc", "/sys", "/dev"}, func(system string) bool {
		return isWithin(system, dir) && !isWithin("/dev/shm", dir) && !isWithin("/usr/src", dir)
	})
}

// counterpart returns where the tree has its copy of an absolute path, and whether that path is of something that is copied.
func (f *filling) counterpart(path string, linked *linkedFolder) (string, bool) {
	for ; linked != nil; linked = linked.outer {
		if name, inside := (repo.Workspace{Root: linked.resolved}).Relative(path); inside {
			return filepath.Join(linked.copy, name), true
		}
	}
	name, inside := repo.Workspace{Root: f.from}.Relative(path)
	return filepath.Join(f.to, name), inside
}

// copyLink copies a symbolic link. One that leads into the work tree, as those of a monorepo's packages do, then leads into the tree.
func (f *filling) copyLink(source, target string, linked *linkedFolder) error {
	written, err := os.Readlink(source)
	if err != nil {
		return errors.Join(errUnreadable, err)
	}
	return f.makeLink(written, source, target, linked)
}

// makeLink makes target the counterpart of a link at source that says written.
func (f *filling) makeLink(written, source, target string, linked *linkedFolder) (err error) {
	folder := filepath.Dir(source)
	if linked != nil {
		folder, _ = filepath.EvalSymlinks(folder) // it has just been read
	}
	absolute := written
	if !filepath.IsAbs(written) {
		absolute = filepath.Join(folder, written)
	}
	inTree, isCopied := f.counterpart(absolute, linked)
	if resolved, err := filepath.EvalSymlinks(absolute); !isCopied && err == nil {
		inTree, isCopied = f.counterpart(resolved, linked) // it may come back by way of another link
	}

	if isCopied {
		inTree = f.formerPlace(inTree)
	}

	destination := written
	switch {
	case !isCopied && linked != nil:
		destination = absolute
	case !isCopied:
		// The folders above the tree look like those above the work tree, so the same words lead to the same place.
	case filepath.Join(filepath.Dir(target), written) != inTree || filepath.IsAbs(written):
		// A relative link also holds once the tree has moved to the work tree's place, or is mounted into a container.
		if destination, err = filepath.Rel(filepath.Dir(target), inTree); err != nil {
			return err
		}
	}
	return step(func() error { return os.Symlink(destination, target) })
}

// formerPlace returns where the tree has a folder that has moved since. Any other path stays as it is.
func (f *filling) formerPlace(inTree string) string {
	name, inside := repo.Workspace{Root: f.to}.Relative(inTree)
	if !inside || len(f.Renamed) == 0 || exists(inTree) {
		return inTree
	}
	// Most of its files decide, since some may have come from elsewhere.
	votes := map[string]int{}
	for now, before := range f.Renamed {
		if rest, isBelow := strings.CutPrefix(now, name+"/"); isBelow && strings.HasSuffix(before, "/"+rest) {
			votes[strings.TrimSuffix(before, "/"+rest)]++
		}
	}
	if len(votes) == 0 {
		return inTree
	}
	byVotes := func(a, b string) int { return votes[a] - votes[b] }
	return filepath.Join(f.to, slices.MaxFunc(slices.Sorted(maps.Keys(votes)), byVotes))
}
