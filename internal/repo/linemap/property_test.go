package linemap_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/internal/testing/property"
)

// Texts are made from a few snippets, so that equal lines, edits, moves and renames are all common.
var anyText = rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{
	"", "}", "return nil", "\treturn nil", "io", "os", "sys", "read(file, size)", "read(file, limit)",
	connect, query, connect + "\n" + query, connect + "\npass\n" + query,
	"def total(items):\n  result = sum(items)\n  return result * 2",
	"def double(xs):\n  n = sum(xs)\n  return n * 2",
}), 0, 12), func(snippets []string) []string { return lines(snippets...) })

// anyChange has a changed, a renamed, a deleted and an added file.
var anyChange = rapid.Custom(func(r *rapid.T) []linemap.File {
	return []linemap.File{
		changed("a", anyText.Draw(r, "old a"), anyText.Draw(r, "new a")),
		{OldPath: "b", NewPath: "c", Old: anyText.Draw(r, "b"), New: anyText.Draw(r, "c")},
		{OldPath: "d", Old: anyText.Draw(r, "d")},
		{NewPath: "e", New: anyText.Draw(r, "e")},
	}
})

// linesByPosition returns the text of every old and every current line.
func linesByPosition(files []linemap.File) (old, current map[linemap.Position]string) {
	old, current = map[linemap.Position]string{}, map[linemap.Position]string{}
	for _, f := range files {
		for i, text := range f.Old {
			old[at(f.OldPath, i+1)] = text
		}
		for i, text := range f.New {
			current[at(f.NewPath, i+1)] = text
		}
	}
	return old, current
}

// checkInverse checks that every link, in either direction, has a matching link in the other.
func checkInverse(t rapid.TB, m *linemap.Map, files []linemap.File) {
	t.Helper()
	check := func(from linemap.Position, there, back func(linemap.Position) linemap.Link) {
		link := there(from)
		want := linemap.Link{Position: from, Kind: link.Kind, Moved: link.Moved}
		if link.Kind != linemap.Gone && back(link.Position) != want {
			t.Fatalf("%v leads to %q, which leads back to %q", from, describe(link), describe(back(link.Position)))
		}
	}
	for _, f := range files {
		for i := range f.Old {
			check(at(f.OldPath, i+1), m.Forward, m.Back)
		}
		for i := range f.New {
			check(at(f.NewPath, i+1), m.Back, m.Forward)
		}
	}
}

func TestForwardAndBackAreInverse(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		files := anyChange.Draw(r, "files")
		checkInverse(r, linemap.New(files), files)
	})
}

func TestLinksAreOneToOne(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		files := anyChange.Draw(r, "files")
		m := linemap.New(files)
		old, unlinked := linesByPosition(files)
		for from := range old {
			link := m.Forward(from)
			if _, ok := unlinked[link.Position]; !ok && link.Kind != linemap.Gone {
				r.Fatalf("%v leads to %v, which does not exist or has another link", from, link.Position)
			}
			delete(unlinked, link.Position)
		}
	})
}

func TestSameLinesAreEqualAndEditedLinesDiffer(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		files := anyChange.Draw(r, "files")
		m := linemap.New(files)
		old, current := linesByPosition(files)
		for from, text := range old {
			link := m.Forward(from)
			equal := linemap.Squeeze(text) == linemap.Squeeze(current[link.Position])
			if link.Kind == linemap.Same && !equal || link.Kind == linemap.Edited && equal {
				r.Fatalf("%q leads to %q as %q", text, current[link.Position], describe(link))
			}
		}
	})
}

// Replaced lines are left out: they are placed by their neighbours, one of which may have moved.
func TestUnmovedLinesKeepTheirFileAndOrder(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		files := anyChange.Draw(r, "files")
		m := linemap.New(files)
		for _, f := range files {
			previous := 0
			for i := range f.Old {
				link := m.Forward(at(f.OldPath, i+1))
				if link.Kind < linemap.Edited || link.Moved {
					continue
				}
				if link.Path != f.NewPath || link.Line <= previous {
					r.Fatalf("%s:%d leads to %q, want a line of %s after %d", f.OldPath, i+1, describe(link), f.NewPath, previous)
				}
				previous = link.Line
			}
		}
	})
}

func TestIndentingAFileKeepsEveryLineInPlace(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		old := anyText.Draw(r, "text")
		current := slices.Clone(old)
		for i := range current {
			current[i] = rapid.SampledFrom([]string{"", "\t", "  "}).Draw(r, "indentation") + current[i]
		}
		m := linemap.New([]linemap.File{changed("a", old, current)})
		for i := range old {
			if got := m.Forward(at("a", i+1)); got.Position != at("a", i+1) || got.Kind != linemap.Same {
				r.Fatalf("line %d leads to %q", i+1, describe(got))
			}
		}
	})
}

func TestLinksAreRepeatable(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		files := anyChange.Draw(r, "files")
		first, second := linemap.New(files), linemap.New(files)
		old, _ := linesByPosition(files)
		for from := range old {
			if a, b := first.Forward(from), second.Forward(from); a != b {
				r.Fatalf("%v leads first to %q, then to %q", from, describe(a), describe(b))
			}
		}
	})
}
