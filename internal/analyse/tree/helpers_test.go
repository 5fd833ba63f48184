//go:build unix

package tree

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

type files = map[string]string

// project is a work tree with a change, installed dependencies, build output and an earlier step's edits.
type project struct {
	*gittest.Repo
	t       *testing.T
	base    string
	scratch Scratch
	cache   string
}

func newProject(t *testing.T) *project {
	p := &project{Repo: gittest.New(t), t: t, cache: t.TempDir()}
	p.Dir = must(filepath.EvalSymlinks(p.Dir))
	p.base = p.Commit(files{".gitignore": "node_modules\ndist\n", "src/a.js": "base\n", "src/gone.js": "gone\n", "same.js": "same\n"})
	p.Git("rm", "--quiet", "src/gone.js")
	p.Commit(files{"src/a.js": "head\n", "new/b.js": "new\n"})
	p.Write(files{"node_modules/pad/index.js": "pad\n", "dist/out.js": "built\n", "untracked.txt": "untracked\n", "same.js": "stamped\n"})
	p.link("node_modules/own", "../src")
	p.scratch = must(NewScratch(t.Context(), p.Dir))
	t.Cleanup(func() { _ = removeAll(string(p.scratch)) })
	return p
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (p *project) link(name, destination string) {
	p.t.Helper()
	if err := os.Symlink(destination, filepath.Join(p.Dir, name)); err != nil {
		p.t.Fatal(err)
	}
}

func (p *project) contents(earlierSteps bool) Contents {
	commit := must(Obtain(p.t.Context(), repo.FindGit(p.Dir, os.Environ()), p.base, p.scratch, repo.Credentials{}))
	return Contents{Commit: commit, Untracked: must(TakeStock(p.t.Context(), commit.git, earlierSteps)).All(), Edits: earlierSteps, Caches: earlierSteps}
}

func (p *project) elsewhere() Elsewhere {
	return Elsewhere{Scratch: p.scratch, CacheDir: p.cache, Like: p.Dir}
}

// inTree makes a tree elsewhere, and calls use with its root.
func (p *project) inTree(use func(root string)) {
	p.t.Helper()
	made := must(p.elsewhere().Make(p.t.Context(), p.contents(false)))
	use(made.Root)
	if err := made.Remove(p.t.Context()); err != nil {
		p.t.Fatal(err)
	}
}

// state describes all that a folder holds: each file's content, mode, time and id, and where each link leads.
func state(dir string) files {
	all := files{}
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, _ error) error {
		info := must(entry.Info())
		text := info.Mode().String()
		if !info.IsDir() {
			text += fmt.Sprint(" ", VersionOf(path).id, " ", info.ModTime().UnixNano(), " ", describe(path))
		}
		all[strings.TrimPrefix(path, dir)] = text
		return nil
	})
	return all
}

// describe returns a file's content, "-> destination" for a link, and "" for anything else.
func describe(path string) string {
	if destination, err := os.Readlink(path); err == nil {
		return "-> " + destination
	}
	content, _ := os.ReadFile(path)
	return string(content)
}

func wantFiles(t *testing.T, root string, want files) {
	t.Helper()
	for name, content := range want {
		if got := describe(filepath.Join(root, name)); got != content {
			t.Errorf("%s: %q, want %q", name, got, content)
		}
	}
}

// vandalise does to a tree what a careless analyser might.
func vandalise(root string) {
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, _ error) error {
		if entry.IsDir() {
			return os.WriteFile(filepath.Join(path, "litter"), nil, 0o644)
		}
		_ = os.WriteFile(path, []byte("overwritten"), 0o644) // through a link too
		return nil
	})
	_ = os.WriteFile(filepath.Join(root, ".git", "index.lock"), nil, 0o644)
}

// set changes a package variable for the length of a test.
func set[T any](t *testing.T, variable *T, value T) {
	before := *variable
	*variable = value
	t.Cleanup(func() { *variable = before })
}
