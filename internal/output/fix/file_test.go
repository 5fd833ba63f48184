package fix

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func wantNoLitter(t *testing.T, w WorkTree) {
	t.Helper()
	if entries, err := os.ReadDir(w.Root); err != nil || len(entries) != 1 {
		t.Errorf("the folder holds %v (%v)", entries, err)
	}
}

func TestFileThatIsNotAsAnalysedIsNotFixed(t *testing.T) {
	for name, c := range map[string]struct {
		tree   WorkTree
		want   string
		status Status
	}{
		"as analysed":            {WorkTree{IsAsAnalysed: func(path string) bool { return path == "f" }}, "xy\n", Applied},
		"not as analysed":        {WorkTree{IsAsAnalysed: func(string) bool { return false }}, "ab\n", Changed},
		"saved before the start": {WorkTree{Started: time.Now().Add(time.Hour)}, "xy\n", Applied},
		"saved since the start":  {WorkTree{Started: time.Now().Add(-time.Hour)}, "ab\n", Changed},
	} {
		c.tree.Root = workTree(t, "ab\n").Root
		got, statuses := apply(t, c.tree, "f", replacing(1, 1, 2, "x"), replacing(1, 2, 3, "y"))
		if got != c.want || !slices.Equal(statuses, []Status{c.status, c.status}) {
			t.Errorf("%s: %q after %d", name, got, statuses)
		}
	}
}

func TestSaveDuringTheFixIsKept(t *testing.T) {
	saved := []byte("b\n")
	for name, save := range map[string]func(path string, modified time.Time) error{
		"in place": func(path string, _ time.Time) error { return os.WriteFile(path, saved, 0o644) },
		"within the clock's tick": func(path string, modified time.Time) error {
			return errors.Join(os.WriteFile(path, saved, 0o644), os.Chtimes(path, modified, modified))
		},
		"by renaming": func(path string, _ time.Time) error {
			return errors.Join(os.WriteFile(path+"~", saved, 0o644), os.Rename(path+"~", path))
		},
	} {
		w := workTree(t, "a\n")
		w.IsAsAnalysed = func(path string) bool {
			path = filepath.Join(w.Root, path)
			info, err := os.Stat(path)
			if err != nil || save(path, info.ModTime()) != nil {
				t.Fatalf("%s: cannot save", name)
			}
			return true
		}
		if got, statuses := apply(t, w, "f", replacing(1, 1, 2, "x")); got != string(saved) || statuses[0] != Changed {
			t.Errorf("%s: %q after %d", name, got, statuses)
		}
		wantNoLitter(t, w)
		if entries := readJournal(w.Journal); len(entries) > 0 {
			t.Errorf("%s: the journal records a fix that was skipped", name)
		}
	}
}
