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
