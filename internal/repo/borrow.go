package repo

import (
	"bytes"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// gitFolder describes a repository that hunkgate writes itself, which works alike with every version of git.
type gitFolder struct {
	// head is the commit that is checked out. If isEmpty is set, none is, and head only shows what kind of ids the repository has.
	head    string
	isEmpty bool
	// objects are other repositories' folders of objects. Git only reads them.
	objects []string
	// files maps names in the git folder to their content.
	files map[string][]byte
}

const (
	// inheritedConfig is the file in a borrowing repository that holds the configuration of the other.
	inheritedConfig  = "inherited-config"
	includeInherited = "[include]\npath = " + inheritedConfig + "\n"
	alternatesFile   = "objects/info/alternates"
)

// write makes root a repository.
func (f gitFolder) write(root string) error {
	const sha256Length = 64
	// Git takes the repository's format and place only from the file "config" itself, and the rest also from what it includes.
	config := includeInherited + "[core]\nbare = false\nfsmonitor = false\nsplitIndex = false\n"
	if len(f.head) == sha256Length {
		config += "repositoryFormatVersion = 1\n[extensions]\nobjectFormat = sha256\n"
	} else {
		config += "repositoryFormatVersion = 0\n"
	}
	files := map[string][]byte{
		"HEAD":         []byte(f.head + "\n"),
		"config":       []byte(config),
		alternatesFile: []byte(strings.Join(f.objects, "\n") + "\n"),
	}
	if f.isEmpty {
		files["HEAD"] = []byte("ref: refs/heads/hunkgate-none\n")
	}
	maps.Copy(files, f.files)
	for name, content := range files {
		path := filepath.Join(root, ".git", name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	return os.MkdirAll(filepath.Join(root, ".git", "refs"), 0o755)
}

// Borrow makes root a repository with head as its HEAD, and with this one's objects, refs and configuration.
// Nothing that is done there reaches this repository. It has no index yet, and no files.
func (g *Git) Borrow(ctx context.Context, root, head string) (*Git, error) {
	return g.lend(ctx, root, gitFolder{head: head})
}

// lend adds this repository's objects, refs and configuration to a git folder, and writes that at root.
func (g *Git) lend(ctx context.Context, root string, folder gitFolder) (*Git, error) {
	copied := []string{"shallow", "info/exclude", "info/attributes", "info/sparse-checkout"}
	paths, err := g.paths(ctx, slices.Concat(copied, []string{"objects", "config", "config.worktree", inheritedConfig})...)
	if err != nil {
		return nil, err
	}
	refs, err := g.run(ctx, "for-each-ref", "--format=%(objectname) %(refname)")
	if err != nil {
		return nil, err
	}
	read := func(path string) []byte {
		content, _ := os.ReadFile(path) // each of these files is optional
		return content
	}
	// This repository may itself be a borrowing one, whose configuration would then include itself.
	config := bytes.Replace(read(paths["config"]), []byte(includeInherited), append(read(paths[inheritedConfig]), '\n'), 1)
	folder.objects = []string{paths["objects"]}
	folder.files = map[string][]byte{
		"packed-refs":   []byte(refs),
		inheritedConfig: slices.Concat(config, []byte("\n"), read(paths["config.worktree"])),
	}
	if g.fetched != "" {
		folder.objects = append(folder.objects, filepath.Join(g.fetched, "objects"))
		paths["shallow"] = filepath.Join(g.fetched, "shallow")
	}
	for _, name := range copied {
		if content := read(paths[name]); content != nil {
			folder.files[name] = content
		}
	}
	return g.at(root), folder.write(root)
}

// Relocate tells a repository from Borrow that the folder from, in which it may have borrowed objects, is about to become to.
func (g *Git) Relocate(from, to string) error {
	path := filepath.Join(g.Root, ".git", alternatesFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var moved strings.Builder
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, from+string(filepath.Separator)); ok {
			line = filepath.Join(to, rest)
		}
		moved.WriteString(line)
	}
	return os.WriteFile(path, []byte(moved.String()), 0o644)
}

// CheckOut gives a repository from Borrow a commit's index, and writes some of the commit's files there.
// The files in absent are marked as left out, as in a sparse checkout.
func (g *Git) CheckOut(ctx context.Context, into *Git, commit string, files, absent []string) error {
	// This repository writes the files, since a filter may need what it keeps, such as a key.
	writer := g.with("GIT_INDEX_FILE=" + filepath.Join(into.Root, ".git", "index"))
	run := func(g *Git, paths []string, args ...string) error {
		if len(paths) == 0 {
			return nil
		}
		_, err := g.feed(ctx, strings.Join(paths, "\x00"), slices.Concat([]string{"--work-tree=" + into.Root}, args, []string{"-z", "--stdin"})...)
		return err
	}
	if _, err := writer.run(ctx, "read-tree", commit); err != nil {
		return err
	}
	if err := run(writer, absent, "update-index", "--skip-worktree"); err != nil {
		return err
	}

	// Git LFS downloads a file unless it is told to leave the pointer. That is right where the work tree
	// has only a pointer too, and is all that can be had where the download fails.
	var pointers, others []string
	for _, path := range files {
		if isLFSPointer(filepath.Join(g.Root, path)) {
			pointers = append(pointers, path)
		} else {
			others = append(others, path)
		}
	}
	if run(writer, others, "checkout-index", "--force") != nil {
		pointers = files
	}
	return run(writer.with("GIT_LFS_SKIP_SMUDGE=1"), pointers, "checkout-index", "--force")
}

func isLFSPointer(path string) bool {
	const maxPointerSize = 1024
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxPointerSize {
		return false
	}
	content, _ := os.ReadFile(path) // an unreadable file is no pointer
	return bytes.HasPrefix(content, []byte("version https://git-lfs"))
}

// RefreshIndex brings the index's record of file times up to date, so that git's plumbing sees no edits where there are none.
func (g *Git) RefreshIndex(ctx context.Context) error {
	_, err := g.run(ctx, "update-index", "-q", "--ignore-missing", "--refresh")
	return err
}
