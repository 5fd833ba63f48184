package diff_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/repo/patch"
	"github.com/hunkgate/hunkgate/report"
)

func read(t *testing.T, name, text string) *report.Report {
	t.Helper()
	r, err := format.Read("in", strings.NewReader(text), format.Options{Format: name})
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return r
}

func places(r *report.Report) string {
	var all []string
	for _, f := range r.Findings {
		all = append(all, fmt.Sprintf("%s:%d-%d", f.Path, f.Line, f.EndLine))
	}
	for _, f := range r.Failures {
		all = append(all, "failed:"+f.Path)
	}
	return strings.Join(all, " ")
}

func TestRealFormatters(t *testing.T) {
	const rust = "/src/a.rs:1-2 /src/a.rs:11-12 /src/crlf.rs:2-2 /src/m.rs:2-3 /src/n.rs:1-1 /src/o.rs:1-1 /src/p.rs:1-2"
	for name, want := range map[string]string{
		"black": "a.py:1-4 a.py:6-6", "isort": "/src/a.py:1-1", "yapf": "a.py:1-4 a.py:6-6", "autopep8": "a.py:1-4 a.py:6-6",
		"gofmt": "a.go:1-1 a.go:3-4 a.go:6-6", "shfmt": "a.sh:1-2", "clang": "a b.c:1-2", "gitclang": "c.c:1-2",
		"terraform": "a.tf:1-2", "rustfmt": rust, "rustfmtold": rust,
	} {
		text, err := os.ReadFile("testdata/" + name + ".diff")
		if err != nil {
			t.Fatal(err)
		}
		if r := read(t, "", string(text)); places(r) != want || r.Format != "diff" || !r.Findings[0].Unrated {
			t.Errorf("%s as %s: %s, want %s", name, r.Format, places(r), want)
		}
	}
}

const (
	header = "--- f.py\n+++ f.py\n"
	hunk   = "@@ -3 +3 @@\n-a=1\n+a = 1\n"
)

func TestShapes(t *testing.T) {
	for text, want := range map[string]string{
		"": "",
		"All done! ✨\n2 files would be left unchanged.\n":                "",
		"diff --git a/f b/f\nold mode 100644\nnew mode 100755\n":         "",
		"--- a/f.py  \r\n+++ b/f.py \r\n" + hunk:                         "f.py:3-3",
		"--- \"a/\\303\\251\"\n+++ \"b/\\303\\251\"\n" + hunk:            "é:3-3",
		"--- a/f.py\n+++ a/f.py\n" + hunk:                                "a/f.py:3-3",
		"--- n.ipynb:cell 2\n+++ n.ipynb:cell 2\n" + hunk:                "n.ipynb:0-0",
		"--- /dev/null\n+++ b/f\n@@ -0,0 +1 @@\n+x\n":                    "f:0-0",
		header + "@@ -4,0 +5 @@\n+\n":                                    "f.py:4-4",
		header + "@@ -0,0 +1 @@\n+\n":                                    "f.py:1-1",
		header + "@@ -1,2 +1,2 @@\n\n--- a\n+++ a\n":                     "f.py:2-2",
		header + hunk + "error: cannot format g.py: Cannot parse: 1:6\n": "f.py:3-3 failed:g.py",
		header + hunk + "Traceback (most recent call last):\n":           "f.py:3-3 failed:",
		header + hunk + "+b = 2\n":                                       "f.py:3-3 failed:",
		header + hunk + `{"runs": []}`:                                   "f.py:3-3 failed:",
		"g.go:2:9: expected ')', found '{'\n":                            "failed:g.go",
		"sh: 1: black: not found\n":                                      "failed:",
		"would reformat f.py\n":                                          "failed:",
		"Incorrect newline style in f.rs\n":                              "f.rs:0-0",
	} {
		if got := places(read(t, "diff", text)); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestQuotedJSONIsNoReport(t *testing.T) {
	if got := places(read(t, "", header+"@@ -1,2 +1,2 @@\n []\n-a\n+b\n")); got != "f.py:2-2" {
		t.Error(got)
	}
}

func TestADiffFromTheFormattersOutputIsRefused(t *testing.T) {
	for _, old := range []string{"-\t2026-01-01 00:00:00", "/dev/fd/63", "a/-"} {
		_, err := format.Read("in", strings.NewReader("--- "+old+"\n+++ f.py\n"+hunk), format.Options{})
		if !strings.Contains(fmt.Sprint(err), "put the file first") {
			t.Errorf("%s: got %v", old, err)
		}
	}
}

func TestEveryCutIsNoticed(t *testing.T) {
	const text = "diff --git a/f b/f\nindex 1..2 100644\n--- a/f\n+++ b/f\n@@ -1,2 +1,2 @@\n x\n-a=1\n+a = 1\n"
	for size := 1; size < len(text); size++ {
		if r, err := format.Read("in", strings.NewReader(text[:size]), format.Options{Format: "diff"}); err == nil && len(r.Failures) == 0 {
			t.Errorf("%q is read as whole", text[:size])
		}
	}
}

// TestFixes lists for each finding the first lines of its edits.
func TestFixes(t *testing.T) {
	for name, c := range map[string]struct{ path, lines, want string }{
		"statements":               {"f.py", "-a=1;b=2|-c='x'|+a = 1|+b = 2|+c = \"x\"", "[1 2]"},
		"an unclear middle":        {"f.py", "-a=1|-b=(2)|-c=3|+a = 1|+b = 2|+c = 3", "[1 2 3]"},
		"joined lines":             {"f.js", "-f(a,|-b)|+f(a, b);", "[1]"},
		"a comma that crosses":     {"f.js", "-[a|-,b]|+[a,|+b]", "[1]"},
		"brackets that pair":       {"f.py", "-x=(a|-+b)|+x = a|++ b", "[1]"},
		"a block in Go":            {"f.go", "-  a|-  b|+\ta|+\tb", "[1 2]"},
		"a block in Python":        {"f.py", "-  a|-  b|+    a|+    b| |-  c|+    c", "[1 4][1 4]"},
		"below a changed header":   {"f.py", "-def f( ):|-  a|+def f():|+    a| |-  b|+    b", "[1 4][1 4]"},
		"around a deeper block":    {"f.py", "-      if a:|+    if a:|         b| # c|-      d|+    d", "[1 4][1 4]"},
		"around a string":          {"f.py", `-  a = """|+    a = """| b| """|-  c|+    c`, "[1 4][1 4]"},
		"two blocks":               {"f.py", "-  a|+    a| def g():|-  b|+    b", "[1][3]"},
		"a string's two ends":      {"f.py", `-u'''a|+"""a| b|-'''|+"""| c|-d=1|+d = 1`, "[1 3][1 3][5]"},
		"a semicolon that crosses": {"f.js", "-a();|+a()| |-[b] = c;|+;[b] = c", "[1 3][1 3]"},
		"a moved import":           {"f.py", "+import a| import b|-x=1|+x = 1| import c|-import a", "[1 4][2][1 4]"},
		"a merged import":          {"f.py", "-from a import x|+from a import x, y| import b|-from a import y", "[1 3][1 3]"},
	} {
		body := "\n" + strings.ReplaceAll(c.lines, "|", "\n")
		kept := strings.Count(body, "\n ")
		text := fmt.Sprintf("--- %s\n+++ %[1]s\n@@ -1,%d +1,%d @@%s\n", c.path, kept+strings.Count(body, "\n-"), kept+strings.Count(body, "\n+"), body)
		got := ""
		for _, f := range read(t, "", text).Findings {
			var starts []int32
			for _, e := range f.Detail.Fixes[0].Edits {
				starts = append(starts, e.Region.Line)
			}
			got += fmt.Sprint(starts)
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	files, _ := filepath.Glob("testdata/*.diff")
	for _, file := range files {
		text, _ := os.ReadFile(file)
		f.Add(string(text), "fn main() {}\n")
	}
	f.Fuzz(func(t *testing.T, text, source string) {
		r, err := format.Read("in", strings.NewReader(text), format.Options{Format: "diff"})
		if err != nil {
			return
		}
		lines := strings.SplitAfter(source, "\n")
		for _, finding := range r.Findings {
			p := finding.Details().Patch
			if p == nil {
				continue
			}
			if finding.Line < 1 || finding.EndLine < finding.Line {
				t.Errorf("lines %d to %d", finding.Line, finding.EndLine)
			}
			if patch.SideOf(p, lines) == patch.After {
				patch.Revert(p, lines)
			}
		}
	})
}
