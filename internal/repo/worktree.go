package repo

import (
	"context"
	"slices"
	"strings"
)

const submoduleMode = "160000 "

// TreeEntry is a file, a symbolic link or a submodule of a commit.
type TreeEntry struct {
	Path, ID    string
	IsSubmodule bool
}

// Entries returns all that a commit tracks.
func (g *Git) Entries(ctx context.Context, commit string) (entries []TreeEntry, err error) {
	out, err := g.run(ctx, "ls-tree", "-r", "-z", commit)
	for _, line := range splitAtNUL(out) {
		about, path, _ := strings.Cut(line, "\t")
		id := about[strings.LastIndexByte(about, ' ')+1:]
		entries = append(entries, TreeEntry{Path: path, ID: id, IsSubmodule: strings.HasPrefix(about, submoduleMode)})
	}
	return entries, err
}

// Differing returns the tracked files that may differ between a commit and the work tree. Those that Undiffed returns may differ too.
func (g *Git) Differing(ctx context.Context, commit string) ([]string, error) {
	return g.diffNames(ctx, "diff-index", commit)
}

// Committed returns the files that differ between a commit and HEAD.
func (g *Git) Committed(ctx context.Context, commit string) ([]string, error) {
	return g.diffNames(ctx, "diff-tree", "-r", commit, "HEAD")
}

func (g *Git) diffNames(ctx context.Context, command string, args ...string) ([]string, error) {
	out, err := g.run(ctx, slices.Concat([]string{command, "-z", "--name-only", "--no-renames", "--ignore-submodules"}, args, []string{"--"})...)
	return splitAtNUL(out), err
}

// Ignored returns the ignored files, and the folders that hold nothing else, which end in a slash.
func (g *Git) Ignored(ctx context.Context) ([]string, error) {
	return g.list(ctx, "--others", "--ignored", "--directory")
}

// Uncommitted returns the files that HEAD lacks and that are not ignored, and the folders that hold nothing else, which end in a slash.
func (g *Git) Uncommitted(ctx context.Context) ([]string, error) {
	untracked, err := g.list(ctx, "--others", "--directory")
	if err != nil {
		return nil, err
	}
	added, err := g.diffNames(ctx, "diff-index", "--cached", "--diff-filter=A", "HEAD")
	return append(untracked, added...), err
}

// Edited returns the files of HEAD whose content the work tree or the index has changed, or that they lack.
func (g *Git) Edited(ctx context.Context) (paths []string, err error) {
	out, err := g.run(ctx, "--no-optional-locks", "status", "--porcelain", "-z", "--untracked-files=no", "--no-renames", "--ignore-submodules")
	for _, line := range splitAtNUL(out) {
		if len(line) > len("XY ") && !strings.Contains(line[:2], "A") {
			paths = append(paths, line[len("XY "):])
		}
	}
	return paths, err
}

// SparsePatterns returns what limits a sparse checkout, or "" for a whole one.
func (g *Git) SparsePatterns(ctx context.Context) string {
	patterns, _ := g.run(ctx, "sparse-checkout", "list") // it fails in a whole checkout
	return patterns
}

func splitAtNUL(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == 0 })
}
