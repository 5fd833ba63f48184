package local_test

import (
	"os"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

func TestDiffAsEditorsSaveIt(t *testing.T) {
	const diff = "--- a/café.py\n+++ b/café.py\n@@ -1 +1 @@\n-old\n+new\n--- a/b.py\n+++ b/b.py\n@@ -1 +1 @@\n-old\n+new\n"
	repo := gittest.New(t)
	repo.Commit(map[string]string{"café.py": "new\n", "b.py": "new\n"})
	for name, c := range map[string]struct{ text, wantErr string }{
		"byte-order mark": {text: "\ufeff" + diff},
		"CRLF":            {text: strings.ReplaceAll(diff, "\n", "\r\n")},
		"trailing spaces": {text: strings.ReplaceAll(diff, "café.py\n", "café.py  \n")},
		"code page":       {strings.ReplaceAll(diff, "é", "\xe9"), "is not UTF-8"},
		"other files":     {strings.ReplaceAll(diff, ".py", ".js"), "none of its files"},
	} {
		t.Run(name, func(t *testing.T) {
			tree, err := local.Find(repo.Dir, os.Environ(), local.Options{Diff: "-"})
			if err != nil {
				t.Fatal(err)
			}
			defer tree.Close()
			var options pipeline.Options
			options.Reader.Stdin = strings.NewReader(c.text)
			switch s, _, err := tree.Open(t.Context(), options, nil); {
			case c.wantErr != "":
				if err == nil || !strings.Contains(err.Error(), c.wantErr) {
					t.Errorf("error = %v, want %q", err, c.wantErr)
				}
			case err != nil:
				t.Fatal(err)
			case s.Change.Entry("café.py") == nil:
				t.Error("café.py does not count as changed")
			}
		})
	}
}
