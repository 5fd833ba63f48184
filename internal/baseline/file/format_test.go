package file_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

// fileVersion1 is in users' repositories. Never edit it: every later release must read it.
const fileVersion1 = "# hunkgate baseline, version 1\n" +
	"# Findings that are not reported as new. Columns: path, tool, rule, severity, line's hash, message.\n" +
	"# Write it with `hunkgate baseline`; shrink it with `hunkgate baseline --prune`.\n" +
	"tool\tclean\ntool\tlint\n\n" +
	"-\tlint\t-\tinfo\t-\t\"Two\\nlines\"\tgroup-a\t2\n\n" +
	"src/a b.py\tlint\tS1\tmajor\t691cc582fa1e\tUse # of eval2\n" +
	"src/a b.py\tlint\tS1\tminor\t691cc582fa1e#2\tUse # of eval2\n" +
	"\nend\n"

var fileOfVersion1 = &file.File{Tools: []string{"clean", "lint"}, Entries: []file.Entry{
	{Tool: "lint", Severity: report.Info, Message: "Two\nlines", Key: "group-a", OtherCopies: 2},
	{Path: "src/a b.py", Tool: "lint", Rule: "S1", Severity: report.Major, Hash: "691cc582fa1e", Nth: 1, Message: "Use # of eval2"},
	{Path: "src/a b.py", Tool: "lint", Rule: "S1", Severity: report.Minor, Hash: "691cc582fa1e", Nth: 2, Message: "Use # of eval2"},
}}

func TestFileOfVersion1Opens(t *testing.T) {
	for _, text := range []string{fileVersion1, strings.ReplaceAll(fileVersion1, "\n", " \r\n"), strings.TrimSpace(fileVersion1)} {
		got, err := file.Parse("accepted", text)
		if diff := cmp.Diff(fileOfVersion1, got); err != nil || diff != "" {
			t.Errorf("error %v; (-want +got):\n%s", err, diff)
		}
	}
}

// A change to the hash or to the masking of numbers would strand every committed file.
func TestFileOfVersion1StillDescribesItsCode(t *testing.T) {
	work := gittest.New(t)
	work.Write(map[string]string{"src/a b.py": "x = eval(\"é\")\npass\n\tx=eval( \"é\" )\r\n"})
	checkout, err := repo.OpenCheckout(work.Dir, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = checkout.Close() }()
	f, err := file.New(t.Context(), []string{"lint", "clean"}, []*report.Finding{
		{Tool: "lint", Rule: "S1", Severity: report.Minor, Message: "Use 2 of eval2", Location: report.Location{Path: "src/a b.py", Line: 3}},
		{Tool: "lint", Rule: "S1", Severity: report.Major, Message: "Use 1,000.5 of eval2", Location: report.Location{Path: "src/a b.py", Line: 1}},
		{Tool: "lint", Severity: report.Info, Message: "Two\nlines", Detail: &report.Detail{Key: "group-a", Copies: true, Related: make([]report.Place, 2)}},
		{Tool: "lint", Severity: report.Major, Message: "Waived", Suppressed: true},
	}, checkout, annotate.Policy{})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(fileVersion1, string(f.Encode())); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestFileKeepsAnyText(t *testing.T) {
	awkward := rapid.SampledFrom([]string{"", "-", "end", "tool", "#", `"`, " a ", "a\tb", "\xff", "=======", "<<<<<<< a", "\ufeff"})
	text := rapid.OneOf(awkward, rapid.String())
	entry := rapid.Custom(func(t *rapid.T) file.Entry {
		return file.Entry{
			Path: text.Draw(t, "path"), Tool: text.Draw(t, "tool"), Rule: text.Draw(t, "rule"),
			Severity: report.Major, Message: text.Draw(t, "message"), Key: text.Draw(t, "key"),
		}
	})
	property.Check(t, func(t *rapid.T) {
		f := &file.File{Entries: rapid.SliceOf(entry).Draw(t, "entries")}
		written := string(f.Encode())
		read, err := file.Parse("accepted", written)
		if err != nil || read.CountMissingFrom(f)+f.CountMissingFrom(read) > 0 {
			t.Fatalf("read %+v, %v from:\n%s", read, err, written)
		}
		if slices.Reverse(f.Entries); string(f.Encode()) != written {
			t.Fatal("the text depends on the order of the entries")
		}
	})
}

func TestDamagedFileIsRefused(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"version 1", "version 3", "newer hunkgate"},
		{"version 1", "version one", "line 1 is damaged"},
		{"# hunkgate baseline, version 1\n", "", "before the header"},
		{"tool\tclean", "=======", "line 4 is a merge conflict's marker"},
		{"\tS1\t", "    S1\t", "line 9 is damaged: it has 5 columns"},
		{"major", "grave", `"grave" is no severity`},
		{"#2", "#0", "is no line's hash"},
		{`lines"`, "lines", "column 6 has a bad quotation"},
		{"\nend\n", "", "cut off after line 10"},
	} {
		_, err := file.Parse("accepted", strings.Replace(fileVersion1, c.from, c.to, 1))
		if err == nil || !strings.HasPrefix(err.Error(), "accepted: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q for %q: error = %v, want %q", c.to, c.from, err, c.want)
		}
	}
}
