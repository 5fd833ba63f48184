//go:build unix

package fix

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// giveAway makes the file "f" another user's.
func giveAway(t *testing.T, w WorkTree, mode fs.FileMode) {
	t.Helper()
	name := filepath.Join(w.Root, "f")
	if err := os.Chown(name, 1001, 1002); err != nil {
		t.Skip("only root can give a file away")
	}
	if err := os.Chmod(name, mode); err != nil {
		t.Fatal(err)
	}
}

func wantGivenAway(t *testing.T, w WorkTree, mode fs.FileMode) {
	t.Helper()
	info, err := os.Stat(filepath.Join(w.Root, "f"))
	if err != nil {
		t.Fatal(err)
	}
	if owner := info.Sys().(*syscall.Stat_t); owner.Uid != 1001 || owner.Gid != 1002 || info.Mode() != mode {
		t.Errorf("the file is %d:%d %v, want 1001:1002 %v", owner.Uid, owner.Gid, info.Mode(), mode)
	}
	wantNoLitter(t, w)
}

func TestTheFileKeepsItsOwner(t *testing.T) {
	w := workTree(t, "a\n")
	giveAway(t, w, 0o755|fs.ModeSetuid)
	if got, _ := apply(t, w, "f", replacing(1, 1, 2, "x")); got != "x\n" {
		t.Errorf("the file holds %q", got)
	}
	wantGivenAway(t, w, 0o755|fs.ModeSetuid)
}

func TestAnotherUsersFileIsNotTakenOver(t *testing.T) {
	w := workTree(t, "a\n")
	giveAway(t, w, 0o666)
	for _, folder := range []string{w.Root, filepath.Dir(w.Root)} {
		if err := os.Chmod(folder, 0o777); err != nil {
			t.Fatal(err)
		}
	}
	if err := syscall.Seteuid(1003); err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _ = syscall.Seteuid(0) })
	if _, err := os.Stat(w.Root); err != nil {
		t.Skip(err) // the temporary folder is private to root
	}
	if got, statuses := apply(t, w, "f", replacing(1, 1, 2, "x")); got != "a\n" || statuses[0] != OtherOwner {
		t.Errorf("%q after %d", got, statuses)
	}
	wantGivenAway(t, w, 0o666)
}
