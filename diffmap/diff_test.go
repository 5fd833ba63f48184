package diffmap_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/internal/testing/property"
)

func numbered(word string, count int) string {
	var b strings.Builder
	for i := range count {
		fmt.Fprintf(&b, "%s %d\n", word, i+1)
	}
	return b.String()
}

func parse(t *testing.T, text string) *diffmap.Diff {
	t.Helper()
	d, err := diffmap.Parse(text)
	if err != nil {
		t.Fatalf("Parse: %v\n%s", err, text)
	}
	return d
}

func TestEveryKindOfFileChangeUnderEveryConfiguration(t *testing.T) {
	repo := gittest.New(t)
	repo.Commit(map[string]string{
		"src/old name.go": numbered("moved", 30), "src/gone.go": "x\n", "src/origin.go": numbered("copied", 30),
		"src/café.go": "a\r\nb\r\n", "src/logo.png": "\x00\x01", "src/tail.go": "a\nb",
	})
	repo.Git("mv", "src/old name.go", "src/new name.go")
	repo.Git("rm", "-q", "src/gone.go")
	repo.Commit(map[string]string{
		"src/new name.go": numbered("moved", 31), "src/copy.go": numbered("copied", 30), "src/café.go": "a\r\nB\r\n",
		"src/logo.png": "\x00\x02", "src/tail.go": "a\nb\nc", "src/empty.go": "",
	})
	want := []string{
		">src/empty.go", "src/café.go>src/café.go 2", "src/gone.go>", "src/logo.png>src/logo.png",
		"src/old name.go>src/new name.go 31", "src/origin.go>src/copy.go copy", "src/tail.go>src/tail.go 2 3",
	}
	for _, setting := range []string{"diff.context=3", "diff.context=0", "diff.noprefix=true", "core.quotePath=false", "color.ui=always"} {
		var got []string
		for _, f := range parse(t, repo.Git("-c", setting, "diff", "-C", "-C", "HEAD~", "HEAD")+"\n").Files() {
			row := f.OldPath + ">" + f.NewPath
			for line := 1; line < 40 && !f.Copy && f.OldPath != ""; line++ {
				if f.Place(line, line) == diffmap.Added {
					row += fmt.Sprint(" ", line)
				}
			}
			if f.Copy {
				row += " copy"
			}
			got = append(got, row)
		}
		slices.Sort(got)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("with %s (-want +got):\n%s", setting, diff)
		}
	}
}

func TestPlace(t *testing.T) {
	hunks, err := diffmap.ParsePatch("@@ -9,2 +9,3 @@\n a\n+b\n c\n@@ -20,3 +21,2 @@\n d\n-e\n f")
	if err != nil {
		t.Fatal(err)
	}
	file := &diffmap.File{OldPath: "f", NewPath: "f", Hunks: hunks}
	for lines, want := range map[[2]int]diffmap.Placement{
		{10, 10}: diffmap.Added, {1, 99}: diffmap.Added, {0, 0}: diffmap.Added, {9, 9}: diffmap.InHunk,
		{11, 30}: diffmap.InHunk, {21, 22}: diffmap.InHunk, {8, 0}: diffmap.InFile, {12, 20}: diffmap.InFile,
	} {
		if got := file.Place(lines[0], lines[1]); got != want {
			t.Errorf("Place%v = %v, want %v", lines, got, want)
		}
	}
	if got := diffmap.New(nil).File("f").Place(1, 1); got != diffmap.Outside {
		t.Errorf("an unchanged file is %v", got)
	}
}

func TestPlainDiffs(t *testing.T) {
	for _, header := range []string{
		"--- a/src/x.c\n+++ b/src/x.c\n", "--- src/x.c\n+++ src/x.c\n", "--- src/x.c.orig\n+++ src/x.c\n",
		"diff -ru v1/src/x.c v2/src/x.c\n--- v1/src/x.c\t2026-01-01 10:00:00\n+++ v2/src/x.c\t2026-01-02 10:00:00\n",
	} {
		text := header + "@@ -1 +1 @@\n-a\n+b\n"
		for _, form := range []string{text, strings.ReplaceAll(text, "\n", "\r\n")} {
			if parse(t, form).File("src/x.c").Place(1, 1) != diffmap.Added {
				t.Errorf("line 1 of src/x.c is not added in %q", form)
			}
		}
	}
}

func TestWhatIsNotOneDiffIsRefused(t *testing.T) {
	const one = "diff --git a/x b/x\n--- a/x\n+++ b/x\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n"
	for name, text := range map[string]string{
		"prose": "fatal: bad revision\n", "cut off": one[:len(one)-3], "series": one + one,
		"without -N": "Only in b: y\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n", "combined": "diff --cc x\n", "unordered": one + "@@ -1 +1 @@\n-a\n+b\n",
	} {
		if _, err := diffmap.Parse(text); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func drawLines(t *rapid.T, label string) []string {
	words := []string{"a\n", "b\n", "c\n", "a\r\n", "\n", "-- x\n", "++ y\n", "@@ -1 +1 @@\n", "é\n", "diff --git a a\n"}
	lines := rapid.SliceOfN(rapid.SampledFrom(words), 0, 40).Draw(t, label)
	if rapid.Bool().Draw(t, label+" has no final newline") {
		lines = append(lines, "end")
	}
	return lines
}

// checkMapping holds for any correct diff: kept lines are equal, map back, and are not added.
func checkMapping(t rapid.TB, file *diffmap.File, old, current []string) {
	kept := 0
	for i, text := range current {
		line, ok := file.OldLine(i + 1)
		if ok == (file.Place(i+1, i+1) == diffmap.Added) {
			t.Fatalf("line %d: kept is %v, placement %v", i+1, ok, file.Place(i+1, i+1))
		}
		if !ok {
			continue
		}
		kept++
		if back, ok := file.NewLine(line); !ok || back != i+1 || old[line-1] != text {
			t.Fatalf("line %d was line %d, which is now %d", i+1, line, back)
		}
	}
	for i := range old {
		if _, ok := file.NewLine(i + 1); ok {
			kept--
		}
	}
	if kept != 0 || !file.Describes(current) || !slices.Equal(file.Revert(current), old) {
		t.Fatalf("the sides do not agree: reverted %q", file.Revert(current))
	}
}

func TestLinesMapAsGitDiffsThem(t *testing.T) {
	dir := t.TempDir()
	property.Check(t, func(t *rapid.T) {
		old, current := drawLines(t, "old"), drawLines(t, "new")
		for name, lines := range map[string][]string{"old": old, "new": current} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(strings.Join(lines, "")), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		git := exec.Command("git", "diff", "--no-index", fmt.Sprint("-U", rapid.IntRange(0, 3).Draw(t, "context")), "old", "new")
		git.Dir, git.Env = dir, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_SYSTEM="+os.DevNull)
		out, _ := git.Output() // it exits 1 when the files differ
		d, err := diffmap.Parse(string(out))
		if err != nil {
			t.Fatal(err)
		}
		checkMapping(t, d.File("new"), old, current)
		if _, patch, ok := strings.Cut(string(out), "\n@@"); ok {
			hunks, err := diffmap.ParsePatch("@@" + strings.TrimSuffix(patch, "\n"))
			if diff := cmp.Diff(d.File("new").Hunks, hunks); err != nil || diff != "" {
				t.Fatalf("as an API patch: %v\n%s", err, diff)
			}
		}
	})
}

func TestCompareMapsLines(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		old, current := drawLines(t, "old"), drawLines(t, "new")
		checkMapping(t, &diffmap.File{OldPath: "f", NewPath: "f", Hunks: diffmap.Compare(old, current)}, old, current)
	})
}

func TestCompareGroupsHunksAsGitDoes(t *testing.T) {
	old := numbered("line", 60)
	current := strings.NewReplacer("line 2\n", "", "line 20\n", "x\ny\n", "line 27\n", "z\n", "line 35\n", "line 35\nw\nline 35\n").Replace(old)
	repo := gittest.New(t)
	repo.Commit(map[string]string{"f": old})
	repo.Write(map[string]string{"f": current})
	want := parse(t, repo.Git("diff")+"\n").File("f").Hunks
	got := diffmap.Compare(slices.Collect(strings.Lines(old)), slices.Collect(strings.Lines(current)))
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-git +Compare):\n%s", diff)
	}
}
