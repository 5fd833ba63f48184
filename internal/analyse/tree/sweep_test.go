//go:build unix

package tree

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// fault says what becomes of operation number n, if the fault strikes at number at.
type fault func(n, at int64, operation func() error) error

var faults = map[string]fault{
	"one operation fails": func(n, at int64, operation func() error) error {
		if n == at {
			return syscall.EBUSY
		}
		return operation()
	},
	"one operation is done but says that it failed": func(n, at int64, operation func() error) error {
		err := operation()
		if n == at {
			return syscall.EIO
		}
		return err
	},
	// For the disk, a killed run is one whose every further operation fails. A full disk is no worse.
	"the run is killed": func(n, at int64, operation func() error) error {
		if n >= at {
			return syscall.ENOSPC
		}
		return operation()
	},
}

// sweep calls attempt once for each operation that it performs, with the fault at that operation, and then check without a fault.
func sweep(t *testing.T, f fault, attempt, check func()) {
	plain := step
	t.Cleanup(func() { step = plain })
	for at := int64(1); ; at++ {
		var count atomic.Int64
		step = func(operation func() error) error { return f(count.Add(1), at, operation) }
		attempt()
		step = plain
		check()
		if t.Failed() {
			t.Fatalf("the fault was at operation %d", at)
		}
		if count.Load() < at {
			t.Logf("%d operations", count.Load())
			return
		}
	}
}

var baseFiles = files{"src/a.js": "base\n", "src/gone.js": "gone\n", "new/b.js": "", "node_modules/pad/index.js": "pad\n", "dist/out.js": "built\n"}

// use checks a tree and spoils it, unless it could not be made.
func use(t *testing.T, provider Provider, contents Contents) {
	made, err := provider.Make(t.Context(), contents)
	if err != nil {
		return
	}
	wantFiles(t, made.Root, baseFiles)
	vandalise(made.Root)
	_ = made.Remove(t.Context())
}

func TestNoFaultLosesAnythingInPlace(t *testing.T) {
	for name, f := range faults {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			p.Write(files{".git/index.lock": "stale", ".git/shallow.lock": "stale"})
			contents := p.contents(true)
			before := state(p.Dir)
			attempt := func() {
				w := must(Hold(t.Context(), p.Dir, true, ""))
				defer w.Release()
				use(t, InPlace{Workspace: w, Elsewhere: Elsewhere{Scratch: p.scratch, Like: p.Dir}}, contents)
			}
			sweep(t, f, attempt, func() {
				if err := Settle(t.Context(), p.Dir, ""); err != nil {
					t.Error(err)
				}
				if diff := cmp.Diff(before, state(p.Dir)); diff != "" {
					t.Errorf("the workspace (-before +after):\n%s", diff)
				}
				if exists(asideOf(p.Dir).dir) {
					t.Error("the folder beside the workspace is left")
				}
			})
		})
	}
}

func TestNoFaultInPuttingBackLosesAnything(t *testing.T) {
	for name, f := range faults {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			before := state(p.Dir)
			abandon := func() {
				w := must(Hold(t.Context(), p.Dir, true, ""))
				defer w.Release()
				vandalise(must(InPlace{Workspace: w}.Make(t.Context(), p.contents(true))).Root)
			}
			abandon()
			sweep(t, f, func() { _ = Settle(t.Context(), p.Dir, "") }, func() {
				if err := Settle(t.Context(), filepath.Join(p.Dir, "."), ""); err != nil {
					t.Error(err)
				}
				if diff := cmp.Diff(before, state(p.Dir)); diff != "" {
					t.Errorf("the workspace (-before +after):\n%s", diff)
				}
				abandon()
			})
		})
	}
}

func TestNoFaultSpoilsTheWorkTreeOrTheKeptCopy(t *testing.T) {
	set(t, &settled, 0)
	for name, f := range faults {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			contents := p.contents(false)
			before := state(p.Dir)
			sweep(t, f, func() { use(t, p.elsewhere(), contents) }, func() {
				made := must(p.elsewhere().Make(t.Context(), contents))
				wantFiles(t, made.Root, baseFiles)
				if exists(filepath.Join(made.Root, "node_modules/pad/litter")) {
					t.Error("the last analysis has left a file in the dependencies")
				}
				_ = made.Remove(t.Context())
				if diff := cmp.Diff(before, state(p.Dir)); diff != "" {
					t.Errorf("the work tree (-before +after):\n%s", diff)
				}
			})
		})
	}
}

func TestLaterCheckoutIsNotReplacedByAKilledJobsHead(t *testing.T) {
	p := newProject(t)
	w := must(Hold(t.Context(), p.Dir, true, ""))
	must(InPlace{Workspace: w}.Make(t.Context(), p.contents(true)))
	w.Release()
	for _, entry := range must(os.ReadDir(p.Dir)) {
		_ = removeAll(filepath.Join(p.Dir, entry.Name()))
	}
	p.Git("init", "--quiet")
	p.Commit(files{"src/a.js": "another job's\n"})

	before := state(p.Dir)
	must(Hold(t.Context(), p.Dir, false, "")).Release()
	if diff := cmp.Diff(before, state(p.Dir)); diff != "" || exists(asideOf(p.Dir).dir) {
		t.Errorf("aside is left: %t; the workspace (-before +after):\n%s", exists(asideOf(p.Dir).dir), diff)
	}
}

// Every release must put back what a run of an earlier one has left.
func TestAsideOfVersion1IsPutBack(t *testing.T) {
	p := newProject(t)
	const aside = "../.hunkgate-aside-v1-work/"
	workspace := filepath.Join(p.Dir, "jobs", "work")
	p.Dir = workspace
	p.Write(files{"shop/.git/hunkgate-tree": "", "shop/a.js": "base\n", "shop/gone.js": "gone\n", aside + "head/.git/HEAD": "", aside + "head/a.js": "head\n"})
	p.Write(files{aside + "swapped": fmt.Sprintf(`{"root":"shop","workspace":%d}`, VersionOf(workspace).id)})
	if err := errors.Join(os.Chmod(filepath.Join(workspace, aside), 0o700), Settle(t.Context(), filepath.Join(workspace, "shop"), "")); err != nil {
		t.Fatal(err)
	}
	wantFiles(t, workspace, files{"shop/a.js": "head\n", "shop/gone.js": "", aside + "head/a.js": ""})
}

func TestWhatALaterJobHasPutInAKilledJobsWorkspaceStays(t *testing.T) {
	for name, c := range map[string]struct {
		// root is the killed job's checkout, and wiped what the later job removes.
		root, wiped string
		later, want files
	}{
		"files in the tree's place": {".", "*", files{"src/a.js": "later\n"}, files{"src/a.js": "later\n", "new/b.js": ""}},
		"a checkout around it":      {"app", "*", files{".git/HEAD": "later\n"}, files{".git/HEAD": "later\n", "app/src/a.js": ""}},
		"a checkout inside it":      {".", "none", files{"app/.git/HEAD": "later\n"}, files{"app/.git/HEAD": "later\n", "src/a.js": "head\n"}},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t)
			workspace := filepath.Join(must(filepath.EvalSymlinks(t.TempDir())), "work")
			root := filepath.Join(workspace, c.root)
			if err := errors.Join(os.MkdirAll(filepath.Dir(root), 0o755), os.Rename(p.Dir, root)); err != nil {
				t.Fatal(err)
			}
			p.Dir = root
			w := must(Hold(t.Context(), workspace, true, ""))
			must(InPlace{Workspace: w}.Make(t.Context(), p.contents(true)))
			w.Release()

			for _, path := range must(filepath.Glob(filepath.Join(workspace, c.wiped))) {
				_ = removeAll(path)
			}
			p.Dir = workspace
			p.Write(c.later)
			if err := Settle(t.Context(), workspace, ""); err != nil {
				t.Error(err)
			}
			wantFiles(t, workspace, c.want)
		})
	}
}

func TestFullDiskIsNamedAlthoughGitDoesNot(t *testing.T) {
	p := newProject(t)
	p.Write(files{".git/info/attributes": "gone.js filter=failing\n"})
	p.Git("config", "filter.failing.required", "true")
	p.Git("config", "filter.failing.smudge", "false")
	for _, isFull := range []bool{false, true} {
		var failed bool
		set(t, &step, func(operation func() error) error {
			if failed && isFull {
				return syscall.ENOSPC
			}
			err := operation()
			failed = err != nil
			return err
		})
		if _, err := (Elsewhere{Scratch: p.scratch, Like: p.Dir}).Make(t.Context(), p.contents(false)); err == nil || IsDiskFull(err) != isFull {
			t.Errorf("the disk is full: %t; error %v", isFull, err)
		}
	}
}

func TestFullCacheLeavesTheTemporaryFolder(t *testing.T) {
	p := newProject(t)
	set(t, &canRename, func(_, _ Scratch) bool { return false })
	var count atomic.Int64
	set(t, &step, func(operation func() error) error {
		if count.Add(1) == 2 {
			return syscall.ENOSPC
		}
		return operation()
	})
	for _, parent := range []string{string(p.scratch), must(filepath.EvalSymlinks(p.cache))} {
		p.inTree(func(root string) {
			wantFiles(t, root, baseFiles)
			if !isWithin(parent, root) {
				t.Errorf("the tree is at %s, and not in %s", root, parent)
			}
		})
	}
}
