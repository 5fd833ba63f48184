package paths_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

func checkout(t *testing.T, dir string, names ...string) *repo.Checkout {
	t.Helper()
	for _, name := range names {
		name = filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte("x\n"), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	c, err := repo.OpenCheckout(dir, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func TestRepair(t *testing.T) {
	files := checkout(t, t.TempDir(), "README.md", "api/README.md", "api/src/main.py", "api/src/index.js", "api/api/src/main.py",
		"web/src/index.js", "web/src/App.js", "web/src/a b.js", "web/src/50%20.js", "lib/café.go", "include/stdio.h")
	for _, c := range []struct {
		// paths and want are separated by bars. A path that is no file is wanted with "!", an ambiguous one with "?".
		paths, want string
		root, hint  string
	}{
		{paths: `./web/src/App.js|web\src\index.js|api/../README.md`, want: "web/src/App.js|web/src/index.js|README.md"},
		{paths: "/home/runner/work/shop/shop/web/src/index.js|/github/workspace/README.md|/__w/shop/shop/api/README.md", want: "web/src/index.js|README.md|api/README.md"},
		{paths: `D:\a\shop\shop\README.md|file:///d%3A/a/shop/shop/api/README.md|/Users/runner/work/shop/shop/lib/café.go`, want: "README.md|api/README.md|lib/café.go"},
		{paths: "/opt/ci/shop/api/README.md|file://localhost/opt/ci/shop/README.md|file:web/src/App.js", want: "api/README.md|README.md|web/src/App.js"},
		{paths: "file:///data/project/web/src/a%20b.js|file:///data/project/web/src/50%20.js", want: "web/src/a b.js|web/src/50%20.js"},
		{paths: "/code/src/App.js|src/index.js", want: "web/src/App.js|web/src/index.js"},
		{paths: `C:\Users\dev\Shop\WEB\src\app.js`, want: "web/src/App.js"},
		{paths: "lib/cafe\u0301.go", want: "lib/café.go"},
		{paths: "/web/src/index.js", want: "web/src/index.js"},
		{paths: "example.com/shop/lib/café.go", want: "lib/café.go"},
		{paths: "../../web/src/index.js", want: "web/src/index.js"},

		// All of a report's paths, and the folder that it lies in, choose one root.
		{paths: "src/index.js|src/App.js", want: "web/src/index.js|web/src/App.js"},
		{paths: "README.md|src/index.js", want: "api/README.md|api/src/index.js"},
		{paths: "src/index.js", want: "?src/index.js"},
		{paths: "/data/project/src/index.js", want: "?/data/project/src/index.js"},
		{paths: "src/index.js", hint: "web", want: "web/src/index.js"},
		{paths: "/data/project/src/index.js", hint: "web", want: "web/src/index.js"},
		{paths: "README.md", want: "README.md"},
		{paths: "README.md", hint: "api", want: "api/README.md"},
		{paths: "web/src/App.js", hint: "api", want: "web/src/App.js"},

		// A named root is applied once.
		{paths: "src/index.js|../README.md", root: "api", want: "api/src/index.js|README.md"},
		{paths: "web/src/index.js", root: "web", want: "web/src/index.js"},
		{paths: "api/src/index.js|api/src/main.py", root: "api", want: "api/src/index.js|api/src/main.py"},
		{paths: "/code/src/index.js|/github/workspace/api/src/main.py", root: "api", want: "api/src/index.js|api/src/main.py"},
		{paths: "src/App.js", root: "api", want: "!src/App.js"},

		// What is no file stays, and spoils nothing.
		{paths: "alpine:3.20|https://example.com/README.md|src/App.js|.", want: "!alpine:3.20|!https://example.com/README.md|web/src/App.js|!"},
		{paths: "/usr/include/stdio.h|node_modules/x/src/App.js|gen/App.js", want: "!/usr/include/stdio.h|!node_modules/x/src/App.js|!gen/App.js"},
		{paths: "/github/workspace/dist/App.js", want: "!dist/App.js"},
		{paths: "/build/shop/web/src/App.js|/other/README.md", want: "web/src/App.js|!/other/README.md"},
	} {
		r := &report.Report{EscapedPaths: true}
		for name := range strings.SplitSeq(c.paths, "|") {
			r.Findings = append(r.Findings, &report.Finding{Location: report.Location{Path: name}})
		}
		repairs, err := (&paths.Locator{Files: files, Root: c.root}).Repair(t.Context(), r, strings.Fields(c.hint))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, f := range r.Findings {
			switch {
			case len(repairs.Ambiguous[f.Path]) > 0:
				got = append(got, "?"+f.Path)
			case f.Foreign:
				got = append(got, "!"+f.Path)
			default:
				got = append(got, f.Path)
			}
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s (root %q, hint %q)\n got %s\nwant %s", c.paths, c.root, c.hint, strings.Join(got, "|"), c.want)
		}
	}
}

func TestNothingOutsideTheCheckoutIsRead(t *testing.T) {
	parent := t.TempDir()
	checkout(t, parent, "secret.txt", "repo/.git/config")
	for link, target := range map[string]string{"file": "../secret.txt", "folder": "..", "config": ".git/config"} {
		if err := os.Symlink(target, filepath.Join(parent, "repo", link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	files := checkout(t, filepath.Join(parent, "repo"))
	for _, name := range []string{"file", "folder/secret.txt", "../secret.txt", filepath.Join(parent, "secret.txt"), ".git/config", "config"} {
		if data, err := files.Read(t.Context(), name); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s gave %q, %v", name, data, err)
		}
	}
}

func TestPipedCodeIsNotFixedBySourceRoot(t *testing.T) {
	for name, want := range map[string]string{"-": "pipe", "STDIN": "pipe", "<standard input>": "pipe", "/dev/fd/63": "pipe", "stdin.c": "source-root"} {
		repairs := paths.Repairs{Report: &report.Report{}, Missing: []string{name}}
		if got := repairs.Unrelated(); len(got) != 1 || !strings.Contains(got[0].Remedy, want) {
			t.Errorf("%s: %v", name, got)
		}
	}
}
