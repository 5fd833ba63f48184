package analyse

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// copyCommit makes a temporary work tree with a commit's files and submodules, and this one's ignored files and configFiles.
// Started is when the analysers began on this one. Remove must be called even after an error.
func copyCommit(ctx context.Context, git *repo.Git, commit string, configFiles []string, started time.Time) (root string, remove func(), err error) {
	dir, remove, err := temporaryFolder()
	if err != nil {
		return "", func() {}, err
	}
	root = filepath.Join(dir, filepath.Base(git.Root)) // some tools name the project after its folder
	if err := git.CopyCommit(ctx, commit, root); err != nil {
		return root, remove, err
	}
	for _, path := range configFiles {
		if err := copyInside(git.Root, root, path); err != nil {
			return root, remove, err
		}
	}
	linkNeighbours(git.Root, root)
	return root, remove, copyUntracked(ctx, git, commit, root, started)
}

// linkNeighbours puts links to what lies beside a work tree beside its copy, for paths such as ../shared.
func linkNeighbours(from, to string) {
	const most = 500
	entries, _ := os.ReadDir(filepath.Dir(from)) // without the links, the base can only fail to be analysed
	for _, e := range entries[:min(len(entries), most)] {
		if !strings.HasPrefix(e.Name(), temporaryPrefix) && e.Name() != ".git" {
			_ = os.Symlink(filepath.Join(filepath.Dir(from), e.Name()), filepath.Join(filepath.Dir(to), e.Name()))
		}
	}
}

// copyInside copies a path from one root to another. It refuses to write through a symbolic link, which could lead anywhere.
func copyInside(from, to, path string) error {
	if isBehindLink(to, path) {
		return errors.New(path + " lies behind a symbolic link in the base; take it out of config-files")
	}
	return copyFile(filepath.Join(from, path), filepath.Join(to, path))
}

func isBehindLink(root, path string) bool {
	for dir := filepath.Dir(path); dir != "."; dir = filepath.Dir(dir) {
		if info, err := os.Lstat(filepath.Join(root, dir)); err == nil && !info.IsDir() {
			return true
		}
	}
	return false
}

// copyUntracked gives the copy of a commit at root the ignored files and the submodules of git's work tree, except where it has a file of its own.
func copyUntracked(ctx context.Context, git *repo.Git, commit, root string, started time.Time) error {
	ignored, err := git.Ignored(ctx)
	if err != nil {
		return err
	}
	submodules, err := git.Submodules(ctx)
	if err != nil {
		return err
	}
	blocked := func(path string) bool {
		path = filepath.Clean(path)
		return isBehindLink(root, path) || os.MkdirAll(filepath.Dir(filepath.Join(root, path)), 0o755) != nil
	}
	visit := func(name string, entry fs.DirEntry, r role) error {
		switch {
		case r == taggedCache:
			return fs.SkipDir
		case r == dependency && isWrittenSince(entry, started):
			r = buildOutput // the command generates it, and would write through a hard link
		}
		err := mirror(git.Root, root, name, entry, r)
		if !errors.Is(err, fs.ErrExist) {
			return err
		}
		if info, err := os.Lstat(filepath.Join(root, name)); err == nil && info.IsDir() {
			return nil
		}
		return fs.SkipDir
	}
	for _, path := range slices.DeleteFunc(submodules, blocked) {
		sub, recorded := git.Submodule(ctx, commit, path)
		if sub == nil || !sub.Has(ctx, recorded) {
			ignored = append(ignored, path) // the head's version is the nearest there is
			continue
		}
		dir := filepath.Join(root, path)
		if err := sub.CopyCommit(ctx, recorded, dir); err != nil {
			return err
		}
		if err := copyUntracked(ctx, sub, recorded, dir, started); err != nil {
			return err
		}
	}
	return walk(ctx, git.Root, slices.DeleteFunc(ignored, blocked), buildOutput, visit)
}

// largeFile is the size from which a file is taken for data that nobody overwrites.
const largeFile = 64 << 20

// mirror makes one file or folder of from in to. It returns fs.ErrExist if something is there.
//
// Dependencies get hard links, which cost no space. A symbolic link to their folder would not do: tools resolve
// it, and would go on from there to the head's files. What an analyser may overwrite is copied.
func mirror(from, to, name string, entry fs.DirEntry, r role) error {
	source, target := filepath.Join(from, name), filepath.Join(to, name)
	switch {
	case entry.IsDir():
		return os.Mkdir(target, 0o755)
	case entry.Type()&fs.ModeSymlink != 0:
		return mirrorLink(from, to, name)
	}
	large := false
	if r != dependency {
		info, err := entry.Info()
		large = err == nil && info.Size() >= largeFile
	}
	if r == dependency || large {
		// Linking fails across file systems.
		if err := os.Link(source, target); err == nil || errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	if _, err := os.Lstat(target); err == nil {
		return fs.ErrExist
	}
	if large {
		return os.Symlink(source, target)
	}
	return copyFile(source, target)
}

// mirrorLink makes a link that leads into the repository lead to the copy, as those between a workspace's packages must.
func mirrorLink(from, to, name string) error {
	destination, err := os.Readlink(filepath.Join(from, name))
	if err != nil {
		return err
	}
	absolute := destination
	if !filepath.IsAbs(destination) {
		absolute = filepath.Join(from, filepath.Dir(name), destination)
	}
	head := repo.Workspace{Root: from}
	path, inside := head.Relative(absolute)
	if resolved, err := filepath.EvalSymlinks(absolute); !inside && err == nil {
		path, inside = head.Relative(resolved) // it may come back by way of another link
	}
	if inside {
		// A relative link also holds where the copy is mounted into a container.
		relative, err := filepath.Rel(filepath.Dir(filepath.Join(to, name)), filepath.Join(to, path))
		if err != nil {
			return err
		}
		return os.Symlink(relative, filepath.Join(to, name))
	}
	return os.Symlink(absolute, filepath.Join(to, name))
}

// redirect returns the environment for a copy of the repository. Paths into the repository lead to the copy, a hook's
// variables are dropped, and shared caches are replaced by folders beside the copy.
func redirect(env []string, from, to string) (redirected []string) {
	for _, pair := range env {
		name, _, _ := strings.Cut(pair, "=")
		switch name {
		case "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX":
		case "HOME", "TMPDIR":
			redirected = append(redirected, pair)
		default:
			redirected = append(redirected, replaceFolder(pair, from, to))
		}
	}
	for _, name := range tool.Footprints().CacheVariables {
		redirected = append(redirected, name+"="+to+"-"+strings.ToLower(name))
	}
	return redirected
}

// replaceFolder replaces an absolute folder wherever a text has it as a whole path or as the start of one. From may be "".
func replaceFolder(text, from, to string) string {
	if from == "" || !strings.Contains(text, from) {
		return text
	}
	mention := regexp.MustCompile(`[\w.-]?` + regexp.QuoteMeta(from) + `[\w.-]?`)
	return mention.ReplaceAllStringFunc(text, func(found string) string {
		if found == from {
			return to
		}
		return found
	})
}
