// Package golden compares what tests produce with files that people have reviewed.
package golden

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Updating reports whether the files are to be rewritten, as by UPDATE_GOLDEN=1 go test ./...
func Updating() bool { return os.Getenv("UPDATE_GOLDEN") != "" }

// Check fails the test unless the file holds got.
func Check(t *testing.T, file, got string) {
	t.Helper()
	if Updating() {
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Errorf("%s is out of date; review the change and run UPDATE_GOLDEN=1 go test ./... (-file +now):\n%s", file, diff)
	}
}
