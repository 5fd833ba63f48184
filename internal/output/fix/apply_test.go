package fix

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/report"
)

func replacing(line, column, endColumn int32, text string) report.Edit {
	return report.Edit{Region: report.Region{Line: line, Column: column, EndColumn: endColumn}, Text: text}
}

func workTree(t *testing.T, content string) WorkTree {
	t.Helper()
	w := WorkTree{Root: t.TempDir(), Journal: filepath.Join(t.TempDir(), "journal")}
	if err := os.WriteFile(filepath.Join(w.Root, "f"), []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return w
}

// apply reports one finding for each edit, and returns what the file has afterwards.
func apply(t *testing.T, w WorkTree, path string, edits ...report.Edit) (content string, statuses []Status) {
	t.Helper()
	result := &annotate.Result{}
	for _, e := range edits {
		f := &report.Finding{Tool: "lint", Location: report.At(path, e.Region), Detail: &report.Detail{Fixes: []report.Fix{{Edits: []report.Edit{e}}}}}
		result.Reported = append(result.Reported, annotate.Entry{Finding: f})
	}
	attempts, err := w.Apply(t.Context(), result)
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range attempts {
		statuses = append(statuses, a.Status)
	}
	data, err := os.ReadFile(filepath.Join(w.Root, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(data), statuses
}

func TestTheFileKeepsItsForm(t *testing.T) {
	for before, want := range map[string]string{
		"a\n":                        "x\ny\n",
		"a\r\nb\n":                   "x\r\ny\r\nb\n",
		"\ufeffa\n":                  "\ufeffx\ny\n",
		"a\xe9\n":                    "x\ny\xe9\n",
		"\xff\xfea\x00\n\x00":        "\xff\xfex\x00\n\x00y\x00\n\x00",
		"\x00a\x00\n":                "\x00x\x00\n\x00y\x00\n",
		"\xff\xfea\x00\x00\xd8a\x00": "\xff\xfea\x00\x00\xd8a\x00", // half a character could not be written back
	} {
		if got, _ := apply(t, workTree(t, before), "f", replacing(1, 1, 2, "x\ny")); got != want {
			t.Errorf("%q became %q, want %q", before, got, want)
		}
	}
}

func TestLegacyFileGetsNoNewCharacters(t *testing.T) {
	quoting := replacing(2, 1, 3, "é = b")
	quoting.Seen = "éb"
	if got, _ := apply(t, workTree(t, "a\n\xe9b\n"), "f", replacing(1, 1, 2, "ü"), quoting); got != "a\n\xe9 = b\n" {
		t.Errorf("%q", got)
	}
}

func TestFixesThatClash(t *testing.T) {
	elsewhere := replacing(1, 1, 2, "")
	elsewhere.Path = "g"
	got, statuses := apply(t, workTree(t, "abcd\n"), "f", replacing(1, 1, 3, "X"), replacing(1, 1, 3, "X"), replacing(1, 2, 4, "Y"),
		replacing(1, 5, 5, ";"), replacing(1, 5, 5, ","), replacing(7, 1, 2, "Z"), elsewhere)
	if want := []Status{Applied, Applied, Overlaps, Applied, Overlaps, Stale, OtherFile}; got != "Xcd;\n" || !slices.Equal(statuses, want) {
		t.Errorf("%q after %d", got, statuses)
	}
}

func TestOneReportIsAppliedOnce(t *testing.T) {
	for name, c := range map[string]struct {
		edit  report.Edit
		alter func(*WorkTree)
	}{
		"by the journal": {replacing(1, 1, 2, ""), func(*WorkTree) {}},
		"by the text":    {replacing(1, 2, 4, "==="), func(w *WorkTree) { w.Journal = "" }},
		"by the time":    {replacing(1, 1, 2, ""), func(w *WorkTree) { w.Journal, w.Written = "", map[string]time.Time{"lint": time.Unix(1, 0)} }},
	} {
		w := workTree(t, "a==b\n")
		once, _ := apply(t, w, "f", c.edit)
		c.alter(&w)
		if twice, _ := apply(t, w, "f", c.edit); once == "a==b\n" || twice != once {
			t.Errorf("%s: %q, then %q", name, once, twice)
		}
	}
}

func TestLinkIsNotFollowed(t *testing.T) {
	w, outside := workTree(t, ""), workTree(t, "a\n")
	if err := os.Symlink(filepath.Join(outside.Root, "f"), filepath.Join(w.Root, "link")); err != nil {
		t.Skip(err)
	}
	if got, statuses := apply(t, w, "link", replacing(1, 1, 2, "x")); got != "a\n" || statuses[0] != Unwritable {
		t.Errorf("%q after %d", got, statuses)
	}
}
