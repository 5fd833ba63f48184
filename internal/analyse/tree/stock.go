package tree

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// Stock lists, by role, what a work tree and its submodules hold besides their commits. Folders end in a slash.
type Stock struct {
	Loose, Dependencies, Caches []string
	// Edited are tracked files.
	Edited []string
}

// All returns the untracked files and folders.
func (s Stock) All() []string { return slices.Concat(s.Loose, s.Dependencies, s.Caches) }

// TakeStock lists what git ignores in a work tree. If uncommitted is set, it lists all else that HEAD lacks too.
func TakeStock(ctx context.Context, git *repo.Git, uncommitted bool) (s Stock, err error) {
	err = s.add(ctx, git, git.Root, "", uncommitted)
	return s, err
}

// add adds the repository whose paths start with prefix when they are seen from root.
func (s *Stock) add(ctx context.Context, git *repo.Git, root, prefix string, uncommitted bool) error {
	names, err := git.Ignored(ctx)
	if err != nil {
		return err
	}
	names = withoutOuter(names)
	if uncommitted {
		added, errAdded := git.Uncommitted(ctx)
		edited, errEdited := git.Edited(ctx)
		if err := cmp.Or(errAdded, errEdited); err != nil {
			return err
		}
		names = append(names, added...)
		for _, name := range edited {
			s.Edited = append(s.Edited, prefix+name)
		}
	}
	for _, name := range repo.NewNames(names) {
		s.addPath(root, prefix+name)
	}
	submodules, err := git.Submodules(ctx)
	for _, name := range submodules {
		if sub := git.Submodule(name); sub != nil && err == nil {
			err = s.add(ctx, sub, root, prefix+name+"/", uncommitted)
		}
	}
	return err
}

// withoutOuter drops each folder that git lists only because all that it holds is listed too.
func withoutOuter(names []string) (inner []string) {
	slices.Sort(names)
	for i, name := range names {
		if !strings.HasSuffix(name, "/") || i+1 == len(names) || !strings.HasPrefix(names[i+1], name) {
			inner = append(inner, name)
		}
	}
	return inner
}

func (s *Stock) addPath(root, name string) {
	path := filepath.Join(root, name)
	if strings.HasPrefix(filepath.Base(path), ownPrefix) {
		return
	}
	info, err := os.Stat(path)
	role := RoleOf(path, err == nil && info.IsDir(), RoleAround(root, name))
	switch {
	case role == Cache:
		s.Caches = append(s.Caches, name)
	case role == Dependency || isLinkInto(root, path):
		s.Dependencies = append(s.Dependencies, name)
	default:
		s.Loose = append(s.Loose, name)
	}
}

// isLinkInto reports whether a path is a link into the work tree, or a folder that holds only such links.
// Their copies lead into the made tree, and so bring nothing along.
func isLinkInto(root, path string) bool {
	if _, err := os.Readlink(path); err == nil {
		resolved, err := filepath.EvalSymlinks(path)
		return err == nil && isWithin(root, resolved)
	}
	entries, _ := os.ReadDir(path) // a file has none
	isOther := func(entry fs.DirEntry) bool { return !isLinkInto(root, filepath.Join(path, entry.Name())) }
	return len(entries) > 0 && !slices.ContainsFunc(entries, isOther)
}
