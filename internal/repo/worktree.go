package repo

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// noSideEffects keeps the user's configuration from starting hooks, daemons or maintenance, and from writing
// beside an index.
var noSideEffects = []string{
	"-c", "core.hooksPath=" + os.DevNull, "-c", "core.fsmonitor=false", "-c", "core.splitIndex=false",
	"-c", "index.sparse=false", "-c", "submodule.recurse=false", "-c", "maintenance.auto=false", "-c", "gc.auto=0",
}

func (g *Git) with(env ...string) *Git { return &Git{Root: g.Root, env: slices.Concat(g.env, env)} }

// change runs a command that writes to the repository.
func (g *Git) change(ctx context.Context, args ...string) error {
	_, err := g.run(ctx, slices.Concat(noSideEffects, args)...)
	return err
}

// path returns the absolute path of one of git's own files.
func (g *Git) path(ctx context.Context, name string) (string, error) {
	out, err := g.run(ctx, "rev-parse", "--git-path", name)
	out = strings.TrimSpace(out)
	if !filepath.IsAbs(out) {
		out = filepath.Join(g.Root, out)
	}
	return out, err
}

// CopyCommit checks out a commit in the new folder dir, and changes nothing in this repository.
// The copy is a repository too, which borrows this one's objects, since analysers ask git what is tracked or ignored.
func (g *Git) CopyCommit(ctx context.Context, commit, dir string) error {
	const sha256Length = 64
	format := "sha1"
	if len(commit) == sha256Length {
		format = "sha256"
	}
	if err := g.change(ctx, "init", "--quiet", "--template=", "--object-format="+format, dir); err != nil {
		return err
	}
	gitDir := filepath.Join(dir, ".git")
	objects, err := g.path(ctx, "objects")
	if err != nil {
		return err
	}
	if err := writeFile(filepath.Join(gitDir, "objects", "info", "alternates"), []byte(objects+"\n")); err != nil {
		return err
	}
	for _, name := range []string{"shallow", "info/exclude"} {
		path, err := g.path(ctx, name)
		if data, readErr := os.ReadFile(path); err == nil && readErr == nil {
			err = writeFile(filepath.Join(gitDir, name), data)
		}
		if err != nil {
			return err
		}
	}
	own := g.with("GIT_INDEX_FILE=" + filepath.Join(gitDir, "index"))
	// This repository checks the files out, so that its filters, line ends and sparse patterns apply.
	err = own.change(ctx, "-c", "checkout.workers=0", "--work-tree="+dir, "read-tree", "--reset", "-u", commit)
	if err != nil {
		return err
	}
	own.Root = dir
	return own.change(ctx, "update-ref", "--no-deref", "HEAD", commit)
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}

// Switch checks out a commit in this work tree, discarding edits to tracked files. The
// function that it returns checks out what was there before, and puts back the index.
func (g *Git) Switch(ctx context.Context, commit string) (back func(context.Context) error, err error) {
	head, err := g.Resolve(ctx, "HEAD")
	if err != nil {
		return nil, err
	}
	branch, _ := g.run(ctx, "symbolic-ref", "--quiet", "HEAD") // a detached HEAD has none
	indexPath, err := g.path(ctx, "index")
	if err != nil {
		return nil, err
	}
	index, err := os.ReadFile(indexPath)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	back = func(ctx context.Context) error {
		err := g.change(ctx, "checkout", "--quiet", "--force", "--detach", head, "--")
		if err == nil && branch != "" {
			err = g.change(ctx, "symbolic-ref", "HEAD", strings.TrimSpace(branch))
		}
		if err == nil && index != nil {
			err = os.WriteFile(indexPath, index, 0o644)
		}
		return err
	}
	return back, g.change(ctx, "checkout", "--quiet", "--force", "--detach", commit, "--")
}

// RefreshIndex brings the index's record of file times up to date, so that git's plumbing sees no edits where
// there are none.
func (g *Git) RefreshIndex(ctx context.Context) error {
	return g.change(ctx, "update-index", "-q", "--ignore-missing", "--unmerged", "--refresh")
}

// WithToken returns a Git whose commands send a token to a server. The token is stored nowhere.
func (g *Git) WithToken(server, token string) *Git {
	key := "http." + strings.TrimSuffix(server, "/") + "/.extraheader"
	header := "AUTHORIZATION: basic " + base64.StdEncoding.EncodeToString([]byte("x-access-token:"+token))
	// The empty value drops a header that actions/checkout has left, since GitHub refuses two.
	return g.with("GIT_TERMINAL_PROMPT=0", "GIT_CONFIG_COUNT=2",
		"GIT_CONFIG_KEY_0="+key, "GIT_CONFIG_VALUE_0=", "GIT_CONFIG_KEY_1="+key, "GIT_CONFIG_VALUE_1="+header)
}

// Fetch obtains a commit from origin, unless the repository has it. It adds no ref.
func (g *Git) Fetch(ctx context.Context, commit string) error {
	if !IsCommitID(commit) {
		return fmt.Errorf("%q: %w", commit, ErrUnknownCommit)
	}
	if _, err := g.Resolve(ctx, commit); !errors.Is(err, ErrUnknownCommit) {
		return err
	}
	args := []string{"fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "--no-write-fetch-head", "--no-filter"}
	if shallow, _ := g.run(ctx, "rev-parse", "--is-shallow-repository"); strings.TrimSpace(shallow) == "true" {
		args = append(args, "--depth=1")
	}
	return g.change(ctx, append(args, "origin", commit)...)
}

// Ignored returns the ignored files, and the folders that hold nothing else, which end in a slash.
func (g *Git) Ignored(ctx context.Context) ([]string, error) {
	return g.list(ctx, "--others", "--ignored", "--directory")
}

// Uncommitted returns the untracked files that are not ignored, and the tracked ones that differ from HEAD.
func (g *Git) Uncommitted(ctx context.Context) ([]string, error) {
	untracked, err := g.list(ctx, "--others")
	if err != nil {
		return nil, err
	}
	edited, err := g.run(ctx, "diff-index", "-z", "--name-only", "--no-renames", "--ignore-submodules", "HEAD", "--")
	return append(untracked, splitAtNUL(edited)...), err
}

// Submodules returns the paths of the submodules.
func (g *Git) Submodules(ctx context.Context) (paths []string, err error) {
	if _, err := os.Stat(filepath.Join(g.Root, ".gitmodules")); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	staged, err := g.list(ctx, "--stage")
	for _, line := range staged {
		if _, path, _ := strings.Cut(line, "\t"); strings.HasPrefix(line, "160000 ") {
			paths = append(paths, path)
		}
	}
	return paths, err
}

// Submodule returns the repository that is checked out at path, and the commit of it that a commit
// of this one records. It returns nil if either is missing.
func (g *Git) Submodule(ctx context.Context, commit, path string) (sub *Git, recorded string) {
	listed, _ := g.run(ctx, "ls-tree", commit, "--", path) // a failure lists nothing
	entry, isSubmodule := strings.CutPrefix(listed, "160000 commit ")
	root := filepath.Join(g.Root, path)
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil || !isSubmodule {
		return nil, ""
	}
	recorded, _, _ = strings.Cut(entry, "\t")
	// A commit hook is told the index of the outer repository.
	return &Git{Root: root, env: withoutVariables(g.env, "GIT_INDEX_FILE")}, recorded
}

// Has reports whether the repository holds a commit.
func (g *Git) Has(ctx context.Context, commit string) bool {
	_, err := g.Resolve(ctx, commit)
	return err == nil
}

// SparsePatterns returns what limits a sparse checkout, or "" for a whole one.
func (g *Git) SparsePatterns(ctx context.Context) string {
	patterns, _ := g.run(ctx, "sparse-checkout", "list") // it fails in a whole checkout
	return patterns
}

func splitAtNUL(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == 0 })
}
