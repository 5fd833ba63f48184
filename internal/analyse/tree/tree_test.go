//go:build unix

package tree

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/repo"
)

func gitIn(dir string, args ...string) string {
	out, _ := exec.Command("git", append([]string{"-C", dir}, args...)...).CombinedOutput()
	return strings.TrimSpace(string(out))
}

func TestTreeElsewhere(t *testing.T) {
	p := newProject(t)
	p.Git("tag", "v1")
	p.Git("config", "shop.colour", "red")
	p.Write(files{"dist/.cache/x": "cached\n", "../above.conf": "above\n"})
	p.inTree(func(root string) {
		wantFiles(t, root, baseFiles)
		wantFiles(t, root, files{"same.js": "same\n", "untracked.txt": "", "dist/.cache/x": "", "node_modules/own/a.js": "base\n"})
		if got := string(must(os.ReadFile(filepath.Join(root, "../above.conf")))); got != "above\n" {
			t.Errorf("the folder above has %q", got)
		}
		if got := gitIn(root, "status", "--porcelain") + gitIn(root, "config", "shop.colour") + gitIn(root, "tag"); got != "redv1" {
			t.Errorf("git says %q", got)
		}
		if !isWithin(string(p.scratch), root) {
			t.Errorf("the tree is at %s, outside the temporary folder", root)
		}
		tracked, built := must(os.Stat(filepath.Join(root, ".gitignore"))), must(os.Stat(filepath.Join(root, "dist/out.js")))
		if !tracked.ModTime().After(built.ModTime()) {
			t.Error("the build output is not older than the code")
		}
	})
}

func TestTreeOfATreeHasTheSameConfiguration(t *testing.T) {
	p := newProject(t)
	p.Git("config", "shop.colour", "red")
	p.inTree(func(root string) {
		commit := must(Obtain(t.Context(), repo.FindGit(root, os.Environ()), p.base, p.scratch, repo.Credentials{}))
		inner := must(p.elsewhere().Make(t.Context(), Contents{Commit: commit, Untracked: must(TakeStock(t.Context(), commit.git, false)).All()}))
		defer func() { _ = inner.Remove(t.Context()) }()
		if got := gitIn(inner.Root, "config", "shop.colour") + gitIn(inner.Root, "show", "HEAD:src/a.js"); got != "redbase" {
			t.Errorf("git says %q", got)
		}
	})
}

func TestTreeInPlaceHasWhatEarlierStepsDid(t *testing.T) {
	p := newProject(t)
	p.Write(files{"dist/.cache/x": "cached\n", "added.txt": "added\n", "src/a.js": "stamped\n"})
	p.Git("add", "added.txt")
	p.Git("init", "--quiet", "sdk")
	p.Write(files{"sdk/.git/description": "sdk\n", "dist/linked/.git": "gitdir: /elsewhere\n"})
	if err := errors.Join(os.Mkdir(filepath.Join(p.Dir, "empty"), 0o755), os.Remove(filepath.Join(p.Dir, ".gitignore"))); err != nil {
		t.Fatal(err)
	}
	w := must(Hold(t.Context(), p.Dir, true, ""))
	defer w.Release()
	made := must(InPlace{Workspace: w}.Make(t.Context(), p.contents(true)))
	defer func() { _ = made.Remove(t.Context()) }()

	wantFiles(t, p.Dir, baseFiles)
	wantFiles(t, p.Dir, files{"same.js": "stamped\n", "untracked.txt": "untracked\n", "added.txt": "added\n", "dist/.cache/x": "cached\n", ".gitignore": ""})
	wantFiles(t, p.Dir, files{"sdk/.git/description": "sdk\n", "dist/linked/.git": ""})
	if made.Root != p.Dir || !exists(filepath.Join(p.Dir, "empty")) || exists(filepath.Join(p.Dir, "new")) {
		t.Errorf("the tree is at %s, and holds %v", made.Root, must(entryNames(p.Dir, true)))
	}
	if got := gitIn(p.Dir, "show", "HEAD:src/a.js"); got != "base" {
		t.Errorf("git in the tree says %q", got)
	}
}

func TestUntouchedFilesHaveTheWorkTreesBytes(t *testing.T) {
	p := newProject(t)
	p.Git("config", "filter.upper.smudge", "tr a-z A-Z")
	p.Git("config", "filter.upper.clean", "tr A-Z a-z")
	p.Write(files{".gitattributes": "*.txt filter=upper\n", "untouched.txt": "Mixed\n", "edited.txt": "old\n"})
	long := time.Now().Add(-time.Hour) // git distrusts its record of a file that is as new as the index
	_ = os.Chtimes(filepath.Join(p.Dir, "untouched.txt"), long, long)
	p.base = p.Commit(nil)
	p.Write(files{"edited.txt": "edited\n"})
	p.inTree(func(root string) { wantFiles(t, root, files{"untouched.txt": "Mixed\n", "edited.txt": "OLD\n"}) })
}

func TestEditThatGitIsToldToOverlookStaysOut(t *testing.T) {
	p := newProject(t)
	p.Git("update-index", "--assume-unchanged", "same.js")
	p.inTree(func(root string) { wantFiles(t, root, files{"same.js": "same\n"}) })
}

func TestFoldersThatOthersMayWriteStaySo(t *testing.T) {
	p := newProject(t)
	p.Write(files{"reports/.keep": ""})
	long := time.Now().Add(-time.Hour) // git distrusts its record of a file that is as new as the index
	_ = os.Chtimes(filepath.Join(p.Dir, "reports/.keep"), long, long)
	p.base = p.Commit(nil)
	folders := []string{"dist", "reports"}
	for _, name := range folders {
		_ = os.Chmod(filepath.Join(p.Dir, name), 0o777)
	}
	p.inTree(func(root string) {
		for _, name := range folders {
			if mode := must(os.Stat(filepath.Join(root, name))).Mode().Perm(); mode != 0o777 {
				t.Errorf("%s has the mode %v", name, mode)
			}
		}
	})
}

func TestScriptsOfAVirtualEnvironmentUseItsCopy(t *testing.T) {
	set(t, &settled, 0)
	p := newProject(t)
	env := filepath.Join(p.Dir, "env")
	activate := func(env string) string { return "VIRTUAL_ENV=" + env + "\n" }
	p.Write(files{".git/info/exclude": "env\n", "env/pyvenv.cfg": "", "env/bin/activate": activate(env), "env/bin/pip": "#!" + env + "/bin/python\n"})
	p.link("env/bin/python", must(exec.LookPath("true")))
	_ = os.Chmod(filepath.Join(env, "bin/pip"), 0o755)
	for _, folder := range []string{"short", "with space", strings.Repeat("long", 60)} {
		e := p.elsewhere()
		e.Scratch = Scratch(filepath.Join(string(p.scratch), folder))
		_ = os.Mkdir(string(e.Scratch), 0o700)
		made := must(e.Make(t.Context(), p.contents(false)))
		wantFiles(t, made.Root, files{"env/bin/activate": activate(made.Root + "/env")})
		pip := filepath.Join(made.Root, "env/bin/pip")
		if err := exec.Command(pip).Run(); err != nil || !strings.Contains(describe(pip), made.Root) {
			t.Errorf("%s: error %v", describe(pip), err)
		}
		_ = made.Remove(t.Context())
	}

	w := must(Hold(t.Context(), p.Dir, true, ""))
	defer w.Release()
	made := must(InPlace{Workspace: w}.Make(t.Context(), p.contents(true)))
	wantFiles(t, made.Root, files{"env/bin/activate": activate(env)})
	_ = made.Remove(t.Context())
}

func TestLinks(t *testing.T) {
	p := newProject(t)
	outside := must(filepath.EvalSymlinks(t.TempDir()))
	for name, content := range (files{"build/o": "o\n", "program": "p\n", ".cache/big/x": "x\n", "deps/pad.js": "pad\n"}) {
		_ = os.MkdirAll(filepath.Dir(filepath.Join(outside, name)), 0o755)
		_ = os.WriteFile(filepath.Join(outside, name), []byte(content), 0o644)
	}
	_ = os.Symlink(p.Dir+"/src", outside+"/build/back")
	_ = os.Symlink(".", outside+"/build/loop")
	_ = os.Symlink("../program", outside+"/build/sibling")
	_ = os.Symlink(p.Dir+"/src", outside+"/linked")
	for name, destination := range (files{
		"dist/absolute": p.Dir + "/src", "dist/build": outside + "/build", "dist/program": outside + "/program", "dist/up": filepath.Dir(p.Dir),
		"dist/cached": outside + "/.cache/big", "dist/dangling": "nowhere", "dist/node_modules": outside + "/deps", "node_modules/linked": outside + "/linked",
	}) {
		p.link(name, destination)
	}
	before := state(outside + "/build")
	p.inTree(func(root string) {
		wantFiles(t, root, files{
			"dist/absolute": "-> ../src", "dist/build/back/a.js": "base\n", "node_modules/linked/a.js": "base\n",
			"dist/build/o": "o\n", "dist/build/loop": "-> .", "dist/build/sibling": "-> " + outside + "/program", "dist/node_modules/pad.js": "pad\n",
			"dist/program": "-> " + outside + "/program", "dist/up": "-> " + filepath.Dir(p.Dir), "dist/dangling": "-> nowhere", "dist/cached": "",
		})
		_ = os.WriteFile(filepath.Join(root, "dist/build/o"), nil, 0o644)
	})
	if diff := cmp.Diff(before, state(outside+"/build")); diff != "" {
		t.Errorf("the linked folder (-before +after):\n%s", diff)
	}
}

func TestLinkThatTheChangeRemovesLeadsIntoTheTree(t *testing.T) {
	p := newProject(t)
	p.link("absolute", p.Dir+"/src")
	p.link("relative", "./src")
	p.base = p.Commit(nil)
	p.Git("rm", "--quiet", "absolute", "relative")
	p.inTree(func(root string) { wantFiles(t, root, files{"absolute": "-> src", "relative": "-> ./src"}) })
}

func TestPackagesOutsideHaveTheSameRealPathsFromTheTree(t *testing.T) {
	p := newProject(t)
	locations := `{"a": "../cache/a.zip/node_modules/a/", "b": "../portal/", "gone": "../cache/gone.zip/x/", "own": "../` + filepath.Base(p.Dir) + `/src/"}; up("../")`
	p.Write(files{"../cache/a.zip": "zip\n", "../cache/unused.zip": "", "../portal/b.js": "b\n", ".pnp.cjs": locations})
	p.base = p.Commit(nil)
	p.inTree(func(root string) {
		wantFiles(t, root, files{"../cache/a.zip": "zip\n", "../portal/b.js": "b\n", ".pnp.cjs": locations})
		for _, name := range []string{"../cache/a.zip", "../portal/b.js"} {
			if path := filepath.Join(root, name); must(filepath.EvalSymlinks(path)) != path {
				t.Errorf("%s lies behind a link", name)
			}
		}
		if exists(filepath.Join(root, "../cache/unused.zip")) {
			t.Error("a package that is not used was copied")
		}
	})
}

func TestKeptCopyIsBroughtUpToDate(t *testing.T) {
	set(t, &settled, 0)
	p := newProject(t)
	p.Write(files{"node_modules/a.js": "1\n", "node_modules/b.js": "1\n", "node_modules/c.js": "1\n", "node_modules/d": "1\n", "dist/.env": "secret\n"})
	// rewrite keeps a file's size and time, as unpacking another version of a package may.
	rewrite := func(path string) {
		time.Sleep(20 * time.Millisecond) // the file system's clock is coarse
		info := must(os.Stat(path))
		_ = os.WriteFile(path, []byte("2\n"), 0o644)
		_ = os.Chtimes(path, info.ModTime(), info.ModTime())
	}
	var first Version
	p.inTree(func(root string) {
		first = VersionOf(filepath.Join(root, "node_modules/pad/index.js"))
		rewrite(filepath.Join(root, "node_modules/a.js"))
	})
	rewrite(filepath.Join(p.Dir, "node_modules/b.js"))
	_ = os.Remove(filepath.Join(p.Dir, "node_modules/c.js"))
	_ = os.Remove(filepath.Join(p.Dir, "node_modules/d"))
	p.Write(files{"node_modules/d/e.js": "new\n"})
	p.inTree(func(root string) {
		wantFiles(t, root, files{"node_modules/a.js": "1\n", "node_modules/b.js": "2\n", "node_modules/c.js": "", "node_modules/d/e.js": "new\n"})
		if VersionOf(filepath.Join(root, "node_modules/pad/index.js")) != first {
			t.Error("an unchanged file was copied again")
		}
	})

	if !isPrivate(filepath.Join(p.cache, keptVersion)) {
		t.Error("others can enter the kept folder")
	}
	for name := range state(p.cache) {
		if base := filepath.Base(name); base == ".env" || base == "out.js" || base == "same.js" {
			t.Errorf("%s is kept", name)
		}
	}
}

func TestKeptCopiesAreBounded(t *testing.T) {
	one, other := newProject(t), newProject(t)
	other.cache = one.cache
	count := func() int { return len(must(os.ReadDir(filepath.Join(one.cache, keptVersion)))) }
	for _, c := range []struct {
		bytes    int64
		lifetime time.Duration
		want     int
	}{{1 << 20, time.Hour, 2}, {6000, time.Hour, 1}, {100, time.Hour, 0}, {1 << 20, -time.Hour, 0}} {
		set(t, &keptBytes, c.bytes)
		set(t, &keptLifetime, c.lifetime)
		one.inTree(func(string) {})
		other.inTree(func(string) {})
		if got := count(); got != c.want {
			t.Errorf("%d bytes for %s: %d copies are kept, want %d", c.bytes, c.lifetime, got, c.want)
		}
	}
}

func TestHoldWaitsOnlyWhereItMust(t *testing.T) {
	dir := must(filepath.EvalSymlinks(t.TempDir()))
	for _, c := range []struct {
		first, second bool
		held          string
		waits         bool
	}{{false, false, "", false}, {false, true, "", true}, {true, false, "", true}, {true, true, "", true}, {true, true, dir, false}} {
		first := must(Hold(t.Context(), dir, c.first, ""))
		// Hold looks at its context only when it has to wait.
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		second, err := Hold(ended, dir, c.second, c.held)
		if (err != nil) != c.waits {
			t.Errorf("%+v: error %v", c, err)
		}
		if err == nil {
			second.Release()
		}
		first.Release()
	}
}

func TestInterruptedRunDoesNotClearUpAfterOthers(t *testing.T) {
	root, temporary := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	left := must(os.MkdirTemp(temporary, ownPrefix+"2147483647-"))
	_ = os.Chtimes(left, time.Time{}, time.Now().Add(-2*time.Hour))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, ctx := range []context.Context{ended, t.Context()} {
		must(NewScratch(ctx, root))
		if exists(left) != (ctx == ended) {
			t.Errorf("the folder of a killed run is left: %t, after %v", exists(left), ctx.Err())
		}
	}
}
