package diffmap_test

import (
	"testing"

	"github.com/hunkgate/hunkgate/diffmap"
)

func TestColoursAndPaddedHeaders(t *testing.T) {
	const hunk = "@@ -1 +1 @@ \n-a\n+b\n"
	for text, want := range map[string]string{
		"diff --git a/f b/f  \nindex 1..2 100644 \n--- a/f \n+++ b/f  \n" + hunk:                "f",
		"diff --git d/f d/f \n--- d/f \n+++ d/f \n" + hunk:                                      "d/f",
		"diff --git a/f  b/f \n--- a/f \t\n+++ b/f \t\n" + hunk:                                 "f ",
		"--- /dev/null \n+++ b/f \n@@ -0,0 +1 @@\n+b\n":                                         "f",
		"--- a/f\n+++ b/f\n\x1b[36m@@ -1 +1 @@\x1b[m\n\x1b[31m-a\x1b[K\n\x1b(B\x1b[m+b\x1b[m\n": "f",
	} {
		d, err := diffmap.Parse(text)
		if err != nil || d.File(want) == nil || !d.File(want).Describes([]string{"b"}) {
			t.Errorf("%q: no change to %q (%v)", text, want, err)
		}
	}
}
