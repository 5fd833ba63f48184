package review

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

func length(s string, unit report.Unit) int32 {
	return int32([]int{utf8.RuneCountInString(s), len(utf16.Encode([]rune(s))), len(s)}[unit])
}

// regionOf describes the text that follows before as a tool would, by offsets or by lines and columns.
func regionOf(before, text string, unit report.Unit, byOffset bool) report.Region {
	if byOffset {
		return report.Region{Unit: unit, Offset: length(before, unit), Length: length(text, unit), HasOffset: true, HasLength: true}
	}
	at := func(s string) (line, column int32) {
		return int32(strings.Count(s, "\n") + 1), length(s[strings.LastIndex(s, "\n")+1:], unit) + 1
	}
	r := report.Region{Unit: unit}
	r.Line, r.Column = at(before)
	r.EndLine, r.EndColumn = at(before + text)
	return r
}

func TestSuggestionsGiveExactlyTheToolsResult(t *testing.T) {
	offered := 0
	property.Check(t, func(t *rapid.T) {
		eol := rapid.SampledFrom([]string{"\n", "\r\n"}).Draw(t, "line break")
		piece := rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "é", "😀", "`", " ", eol, eol}), 0, 6),
			func(parts []string) string { return strings.Join(parts, "") })
		unit, byOffset := report.Unit(rapid.IntRange(0, 2).Draw(t, "unit")), rapid.Bool().Draw(t, "by offset")
		padding := rapid.Map(rapid.IntRange(0, 2*excerptMargin), func(lines int) string { return strings.Repeat("a"+eol, lines) })
		before := "first" + padding.Draw(t, "above") + piece.Draw(t, "start")
		want := before
		var edits []report.Edit
		for range rapid.IntRange(1, 3).Draw(t, "edits") {
			deleted, inserted, kept := piece.Draw(t, "deleted"), piece.Draw(t, "inserted"), piece.Draw(t, "kept")
			edits = append(edits, report.Edit{Path: "f", Region: regionOf(before, deleted, unit, byOffset), Text: inserted})
			before, want = before+deleted+kept, want+inserted+kept
		}
		below := padding.Draw(t, "below")
		before, want = before+below, want+below
		fixed, ok := applyEdits(repo.NewText([]byte(before)), "f", edits)
		if !ok {
			t.Fatalf("the edits do not fit %q", before)
		}
		ways := fixed.replacements()
		// A suggestion cannot take away a file's final line break.
		inexpressible := strings.HasSuffix(before, eol) && !strings.HasSuffix(want, eol)
		if (len(ways) == 0) != (before == want || inexpressible) {
			t.Fatalf("%d ways from %q to %q", len(ways), before, want)
		}
		for _, r := range ways {
			offered++
			applied := strings.Join(slices.Replace(strings.Split(before, eol), r.Start-1, r.End()-1, r.lines...), eol)
			if applied != want || r.End()-1 > len(slices.Collect(strings.Lines(before))) {
				t.Fatalf("%+v turns %q into %q, want %q", r, before, applied, want)
			}
		}
	})
	if offered == 0 {
		t.Error("nothing was ever offered")
	}
}

func TestFixesThatDoNotFitAreNotApplied(t *testing.T) {
	text := repo.NewText([]byte("a😀b\nc\n"))
	span := func(offset, length int32) report.Region {
		return report.Region{Unit: report.UTF16, Offset: offset, Length: length, HasOffset: true, HasLength: true}
	}
	for name, edits := range map[string][]report.Edit{
		"overlapping":       {{Region: span(0, 3)}, {Region: span(1, 3)}},
		"half a character":  {{Region: span(2, 1)}},
		"beyond the file":   {{Region: span(6, 9)}},
		"beyond the line":   {{Region: report.Region{Line: 2, Column: 1, EndColumn: 9}}},
		"in two files":      {{Region: span(0, 1)}, {Path: "other", Region: span(3, 1)}},
		"with no place yet": {{Text: "x"}},
	} {
		if after, ok := applyEdits(text, "f", edits); ok {
			t.Errorf("%s gave %+v", name, after)
		}
	}
}

func TestFixBesideAMinifiedLineIsOffered(t *testing.T) {
	text := repo.NewText([]byte("a\nb\n" + strings.Repeat("long;", 10_000) + "\n"))
	fixed, ok := applyEdits(text, "f", []report.Edit{{Region: report.Region{Line: 2, Column: 1, EndLine: 3, EndColumn: 1}}})
	if ways := fixed.replacements(); !ok || ways[0].Range != (diffmap.Range{Start: 2, Count: 1}) || len(ways[0].lines) != 0 {
		t.Errorf("applied: %v, in %d ways", ok, len(ways))
	}
}

func TestReplacementMustMatchOneHunkOfTheHead(t *testing.T) {
	hunks, err := diffmap.ParsePatch("@@ -4,2 +4,3 @@\n a\n+b\r\n c\n@@ -6 +7,2 @@\n d\n+e")
	if err != nil {
		t.Fatal(err)
	}
	twoLinesAbove := &diffmap.File{Hunks: diffmap.Compare([]string{"x"}, []string{"1", "2", "x"})}
	for _, c := range []struct {
		start int
		old   []string
		drift *diffmap.File
		want  int
	}{
		{5, []string{"b", "c"}, nil, 5},
		{7, []string{"b", "c"}, twoLinesAbove, 5},
		{6, []string{"c", "d"}, nil, 0},
		{5, []string{"B"}, nil, 0},
		{2, []string{"2"}, twoLinesAbove, 0},
	} {
		r := replacement{Range: diffmap.Range{Start: c.start, Count: len(c.old)}, old: c.old}
		if ok := r.onHead(c.drift, hunks); ok != (c.want > 0) || ok && r.Start != c.want {
			t.Errorf("%+v: fits %v at line %d", c, ok, r.Start)
		}
	}
}
