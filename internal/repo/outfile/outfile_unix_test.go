//go:build unix

package outfile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestFilesAndFoldersBelongToTheWorkspacesOwner(t *testing.T) {
	workspace, owner := t.TempDir(), os.Geteuid()
	if os.Chown(workspace, 1001, 1001) == nil {
		owner = 1001
	}
	name := filepath.Join(workspace, "a", "b", "out.json")
	for _, text := range []string{"first", "second"} {
		if err := Write(name, []byte(text), workspace); err != nil {
			t.Fatal(err)
		}
	}
	if data, _ := os.ReadFile(name); string(data) != "second" {
		t.Errorf("the file holds %q", data)
	}
	if entries, _ := os.ReadDir(filepath.Dir(name)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
	for ; name != workspace; name = filepath.Dir(name) {
		if info, err := os.Stat(name); err != nil || int(info.Sys().(*syscall.Stat_t).Uid) != owner {
			t.Errorf("%s does not belong to user %d (%v)", name, owner, err)
		}
	}
}

func TestWritingThroughLinksKeepsThem(t *testing.T) {
	dir := t.TempDir()
	if err := os.MkdirAll(filepath.Join(dir, "a", "b"), 0o755); err != nil {
		t.Fatal(err)
	}
	links := map[string]string{"first": "short/second", "short": "a/b", "a/b/second": "../config/real", "loop": "loop"}
	for link, target := range links {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Fatal(err)
		}
	}
	for _, text := range []string{"created", "replaced"} {
		if err := Write(filepath.Join(dir, "first"), []byte(text), dir); err != nil {
			t.Fatal(err)
		}
		if data, _ := os.ReadFile(filepath.Join(dir, "a/config/real")); string(data) != text {
			t.Errorf("the target holds %q, want %q", data, text)
		}
	}
	if err := Write(filepath.Join(dir, "loop"), nil, dir); err == nil {
		t.Error("a loop of links was written to")
	}
	for link, want := range links {
		if got, err := os.Readlink(filepath.Join(dir, link)); got != want {
			t.Errorf("%s leads to %q, want %q (%v)", link, got, want, err)
		}
	}
}
