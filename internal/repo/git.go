package repo

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"slices"
	"strings"
)

// Resolve returns the id of the commit that a name stands for.
func (g *Git) Resolve(ctx context.Context, name string) (string, error) {
	if strings.HasPrefix(name, "-") {
		return "", fmt.Errorf("%q: %w", name, ErrUnknownCommit) // git would take it for an option
	}
	out, err := g.run(ctx, "rev-parse", "--verify", "--quiet", name+"^{commit}")
	if _, quietly := errors.AsType[*exec.ExitError](err); quietly {
		return "", fmt.Errorf("%q: %w", name, ErrUnknownCommit)
	}
	return strings.TrimSpace(out), err
}

// DefaultBranch returns the remote's default branch, else a local main or master.
func (g *Git) DefaultBranch(ctx context.Context) (string, error) {
	out, err := g.run(ctx, "for-each-ref", "--format=%(refname)",
		"refs/remotes/*/HEAD", "refs/remotes/origin/main", "refs/remotes/origin/master", "refs/heads/main", "refs/heads/master")
	if err != nil {
		return "", err
	}
	refs := strings.Fields(out)
	for _, suffix := range []string{"/origin/HEAD", "/HEAD", "/origin/main", "/origin/master", "/heads/main", "/heads/master"} {
		if i := slices.IndexFunc(refs, func(ref string) bool { return strings.HasSuffix(ref, suffix) }); i >= 0 {
			return refs[i], nil
		}
	}
	return "", errors.New("found no default branch to compare with; name one with --base, or pass the change with --diff")
}

// MergeBase returns the commit at which HEAD left base.
func (g *Git) MergeBase(ctx context.Context, base string) (string, error) {
	commit, err := g.Resolve(ctx, base)
	if errors.Is(err, ErrUnknownCommit) {
		return "", fmt.Errorf("--base %w; fetch it, or name another branch or commit", err)
	}
	if err != nil {
		return "", err
	}
	out, err := g.run(ctx, "merge-base", commit, "HEAD")
	if err != nil {
		return "", fmt.Errorf("HEAD has no history in common with %q; in a shallow clone, run git fetch --unshallow", base)
	}
	return strings.TrimSpace(out), nil
}

// Diff returns the patch from a commit to the work tree's tracked files.
func (g *Git) Diff(ctx context.Context, commit string) (string, error) {
	return g.run(ctx, "diff-index", "--patch", "--unified=3", "--find-renames", "-l5000", "--indent-heuristic", "--no-color",
		"--no-ext-diff", "--no-textconv", "--ignore-submodules=dirty", "--src-prefix=a/", "--dst-prefix=b/", commit, "--")
}

// Undiffed returns the files that Diff does not look at: those that git neither tracks nor
// ignores, and the tracked ones that are marked assume-unchanged or skip-worktree.
func (g *Git) Undiffed(ctx context.Context) (untracked, marked []string, err error) {
	tagged, err := g.list(ctx, "-v", "--cached", "--others")
	for _, line := range tagged {
		switch tag, path, _ := strings.Cut(line, " "); {
		case tag == "?":
			untracked = append(untracked, path)
		case tag == "S" || tag != strings.ToUpper(tag):
			marked = append(marked, path)
		}
	}
	return untracked, marked, err
}

// Files returns the tracked and the untracked files.
func (g *Git) Files(ctx context.Context) ([]string, error) {
	return g.list(ctx, "--cached", "--others")
}

func (g *Git) list(ctx context.Context, kinds ...string) ([]string, error) {
	out, err := g.run(ctx, append([]string{"ls-files", "-z", "--exclude-standard"}, kinds...)...)
	return splitAtNUL(out), err
}

// ReadFile returns a file as it was in a commit, given by its id.
func (g *Git) ReadFile(ctx context.Context, commit, path string) ([]byte, error) {
	out, err := g.run(ctx, "cat-file", "blob", commit+":"+path)
	if err != nil {
		if listed, listErr := g.run(ctx, "ls-tree", commit, "--", path); listErr == nil && !strings.Contains(listed, " blob ") {
			return nil, fs.ErrNotExist
		}
	}
	return []byte(out), err
}

// Log returns a commit and its nearest ancestors, newest first; with a path, those that changed that file.
func (g *Git) Log(ctx context.Context, commit, path string, most int) ([]string, error) {
	args := []string{"rev-list", fmt.Sprint("--max-count=", most), commit, "--"}
	if path != "" {
		args = append(args, path)
	}
	out, err := g.run(ctx, args...)
	return strings.Fields(out), err
}

// Refs maps the refs below prefix to their objects.
func (g *Git) Refs(ctx context.Context, prefix string) (map[string]string, error) {
	out, err := g.run(ctx, "for-each-ref", "--format=%(refname) %(objectname)", prefix)
	refs := map[string]string{}
	for line := range strings.Lines(out) {
		ref, object, _ := strings.Cut(strings.TrimSpace(line), " ")
		refs[ref] = object
	}
	return refs, err
}

// Dir returns the folder in which git keeps this work tree's own files.
func (g *Git) Dir(ctx context.Context) (string, error) {
	out, err := g.run(ctx, "rev-parse", "--absolute-git-dir")
	return strings.TrimSuffix(out, "\n"), err
}
