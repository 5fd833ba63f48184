package e2e

import (
	"fmt"
	"testing"
)

func TestFormatterSuggestsOnlyTheAddedLines(t *testing.T) {
	t.Parallel()
	old, licence := code("old", 1, 10), code("licence", 1, 5)
	head := old + "a=1;b=2\nc=3\n"
	start := openPull(t, files{app: old + "a=1;b=2\n"}, files{app: head})
	start.push("main", files{app: licence + old + "a=1;b=2\n"})
	for name, onDisk := range map[string]string{
		"left alone":      licence + head,
		"rewritten":       licence + old + "a = 1\nb = 2\nc = 3\n",
		"rewritten twice": "# generated\n" + licence + old + "a = 1\nb = 2\nc = 3\n",
	} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(start.pull.MergeSHA)
			w.write(app, onDisk)
			w.write("format.diff", fmt.Sprintf("--- %s\n+++ %[1]s\n@@ -16,2 +16,3 @@\n-a=1;b=2\n-c=3\n+a = 1\n+b = 2\n+c = 3\n", app))
			w.run(with{"reports": "format.diff", "fail-on": "warning"}).wantExit(failed)
			w.wantThreads("12")
			equal(t, "the fixed file", w.applySuggestions(app, head), old+"a=1;b=2\nc = 3\n")
		})
	}
}

func TestInsertionAboveAnAddedLineIsReported(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{app: "a = 1\n"}, files{app: "a = 1\ndef f(): ...\n"})
	w.write("format.diff", fmt.Sprintf("--- %s\n+++ %[1]s\n@@ -1,2 +1,3 @@\n a = 1\n+\n def f(): ...\n", app))
	w.run(with{"reports": "format.diff", "fail-on": "warning"}).wantExit(failed)
	equal(t, "the fixed file", w.applySuggestions(app, "a = 1\ndef f(): ...\n"), "a = 1\n\ndef f(): ...\n")
}
