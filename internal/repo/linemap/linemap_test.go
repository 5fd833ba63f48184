package linemap_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// lines splits each part at its line breaks and returns all the lines in order.
func lines(parts ...string) []string {
	if len(parts) == 0 {
		return nil
	}
	return strings.Split(strings.Join(parts, "\n"), "\n")
}

// numbered returns count lines, each made by formatting its number, from 1.
func numbered(format string, count int) []string {
	result := make([]string, count)
	for i := range result {
		result[i] = fmt.Sprintf(format, i+1)
	}
	return result
}

func changed(path string, old, current []string) linemap.File {
	return linemap.File{OldPath: path, NewPath: path, Old: old, New: current}
}

func at(path string, line int) linemap.Position { return linemap.Position{Path: path, Line: line} }

var kindNames = map[linemap.Kind]string{linemap.Replaced: "replaced", linemap.Edited: "edited", linemap.Same: "same"}

// describe formats a link as "a:3 edited moved", or as "gone" if it is the zero Link.
func describe(link linemap.Link) string {
	if link == (linemap.Link{}) {
		return "gone"
	}
	text := fmt.Sprintf("%s:%d %s", link.Path, link.Line, kindNames[link.Kind])
	if link.Moved {
		text += " moved"
	}
	return text
}

// linkTest gives the expected result of Forward for every old line of files, in order.
type linkTest struct {
	name  string
	files []linemap.File
	want  []string
}

func runLinkTests(t *testing.T, tests []linkTest) {
	t.Helper()
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			m := linemap.New(test.files)
			var got []string
			for _, f := range test.files {
				for i := range f.Old {
					got = append(got, describe(m.Forward(at(f.OldPath, i+1))))
				}
			}
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("links of the old lines (-want +got):\n%s", diff)
			}
			// Together with want, this fixes the result of Back for every current line.
			checkInverse(t, m, test.files)
		})
	}
}

// longLine is heavy enough to lock the lines around it in place.
const longLine = "closeEverything(files, sockets, pipes, timers, watchers)"

func TestLinesThatStayInOrder(t *testing.T) {
	change := func(old, current string) []linemap.File {
		return []linemap.File{changed("a", lines(old), lines(current))}
	}
	runLinkTests(t, []linkTest{
		{
			"an insertion shifts the lines below it",
			change("open()\n"+longLine, "open()\nread()\n"+longLine),
			[]string{"a:1 same", "a:3 same"},
		},
		{
			"a deleted line is gone and the lines below it shift up",
			change("open()\nread()\n"+longLine, "open()\n"+longLine),
			[]string{"a:1 same", "gone", "a:2 same"},
		},
		{
			"indentation, spacing, line endings and a byte order mark do not count",
			change("\ufeffopen()\nx=f(a,b)\r\n"+longLine, "open()\n\tx = f(a, b)\n"+longLine),
			[]string{"a:1 same", "a:2 same", "a:3 same"},
		},
		{
			"an edited line is followed past an insertion",
			change("open()\nread(file, size)\n"+longLine, "open()\nlock()\nread(file, limit)\n"+longLine),
			[]string{"a:1 same", "a:3 edited", "a:4 same"},
		},
		{
			"swapping arguments is an edit",
			change("copy(from, to)", "copy(to, from)"),
			[]string{"a:1 edited"},
		},
		{
			"a line that keeps half of its tokens is edited",
			change("one two three four", "one two five six"),
			[]string{"a:1 edited"},
		},
		{
			"a line that keeps less than half of its tokens is replaced",
			change("one two three four", "one five six seven"),
			[]string{"a:1 replaced"},
		},
		{
			"three lines can be replaced line for line",
			change("open()\none\ntwo\nthree\nclose()", "open()\nred\ngreen\nblue\nclose()"),
			[]string{"a:1 same", "a:2 replaced", "a:3 replaced", "a:4 replaced", "a:5 same"},
		},
		{
			"four rewritten lines are gone",
			change("open()\none\ntwo\nthree\nfour\nclose()", "open()\nred\ngreen\nblue\ngrey\nclose()"),
			[]string{"a:1 same", "gone", "gone", "gone", "gone", "a:6 same"},
		},
		{
			"a line rewritten as two is gone",
			change("open()\none\nclose()", "open()\nred\ngreen\nclose()"),
			[]string{"a:1 same", "gone", "a:4 same"},
		},
		{
			"of two equal lines, the one that keeps its neighbour survives",
			change("open()\ncheck()\nread()\ncheck()\nclose()", "read()\ncheck()\nclose()"),
			[]string{"gone", "gone", "a:1 same", "a:2 same", "a:3 same"},
		},
	})
}

func TestAddedDeletedAndRenamedFiles(t *testing.T) {
	text := lines("open()", longLine)
	runLinkTests(t, []linkTest{
		{"the lines of an added file have no origin", []linemap.File{{NewPath: "a", New: text}}, nil},
		{"the lines of a deleted file are gone", []linemap.File{{OldPath: "a", Old: text}}, []string{"gone", "gone"}},
		{"the lines of an emptied file are gone", []linemap.File{changed("a", text, nil)}, []string{"gone", "gone"}},
		{
			"the lines of a renamed file have not moved",
			[]linemap.File{{OldPath: "a", NewPath: "b", Old: text, New: text}},
			[]string{"b:1 same", "b:2 same"},
		},
	})
}

func TestPositionsOutsideTheGivenLines(t *testing.T) {
	m := linemap.New([]linemap.File{
		{OldPath: "old", NewPath: "new", Old: lines("open()", "close()"), New: lines("open()", "read()", "close()")},
		{NewPath: "added", New: lines("one")},
		{OldPath: "deleted", Old: lines("two")},
	})
	for _, test := range []struct {
		name string
		got  linemap.Link
		want string
	}{
		{"a file that was not given is unchanged", m.Forward(at("other", 7)), "other:7 same"},
		{"a file that was not given was unchanged", m.Back(at("other", 7)), "other:7 same"},
		{"the line after the last stays after the last", m.Forward(at("old", 3)), "new:4 same"},
		{"the line after the last was after the last", m.Back(at("new", 4)), "old:3 same"},
		{"a line further out keeps its distance from the end", m.Forward(at("old", 12)), "new:13 same"},
		{"the end of a deleted file is gone", m.Forward(at("deleted", 2)), "gone"},
		{"the end of an added file has no origin", m.Back(at("added", 2)), "gone"},
		{"line 0 of a changed file has no link", m.Forward(at("old", 0)), "gone"},
		{"a negative line has no link", m.Back(at("new", -1)), "gone"},
	} {
		t.Run(test.name, func(t *testing.T) {
			if got := describe(test.got); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

// These files have no line that is unique on both sides, and are too long to compare every line with every other.
func TestLongFilesWithoutUniqueLines(t *testing.T) {
	const length = 1200
	repeated := slices.Repeat([]string{"check(value, limit)"}, length)
	for _, test := range []struct {
		name         string
		old, current []string
		want         func(line int) string
	}{
		{
			"an insertion shifts only the lines below it",
			repeated, slices.Concat(repeated[:700], []string{"pass"}, repeated[700:]),
			func(line int) string {
				if line > 700 {
					line++
				}
				return fmt.Sprintf("a:%d same", line)
			},
		},
		{
			"an edit among equal lines shifts nothing",
			repeated, slices.Concat(repeated[:700], []string{"check(value, bound)"}, repeated[701:]),
			func(line int) string {
				if line == 701 {
					return "a:701 edited"
				}
				return fmt.Sprintf("a:%d same", line)
			},
		},
		{
			"every line can be edited at once",
			numbered("check(value%d, limit)", length), numbered("check(value%d, bound)", length),
			func(line int) string { return fmt.Sprintf("a:%d edited", line) },
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			m := linemap.New([]linemap.File{changed("a", test.old, test.current)})
			for line := 1; line <= length; line++ {
				if got, want := describe(m.Forward(at("a", line))), test.want(line); got != want {
					t.Fatalf("line %d: got %q, want %q", line, got, want)
				}
			}
		})
	}
}

func TestVicinity(t *testing.T) {
	type lineRange struct {
		Path        string
		First, Last int
	}
	unknown := lineRange{"", 1, 0}
	between := func(middle ...string) []string {
		return slices.Concat([]string{"open()"}, middle, []string{"close()"})
	}
	for _, test := range []struct {
		name string
		file linemap.File
		line int
		want lineRange
	}{
		{"is the lines between the unchanged neighbours", changed("a", between("one"), between("red", "green")), 2, lineRange{"a", 2, 3}},
		{"is empty where a line was only deleted", changed("a", between("one"), between()), 2, lineRange{"a", 2, 1}},
		{"extends past braces and blank lines", changed("a", between("", "one", "}"), between("", "red", "}")), 3, lineRange{"a", 2, 4}},
		{"extends past edited lines", changed("a", between("f(x, y)", "one"), between("f(x, z)", "red")), 3, lineRange{"a", 2, 3}},
		{"stops at the ends of the file", changed("a", lines("one"), lines("red", "green")), 1, lineRange{"a", 1, 2}},
		{"follows a renamed file", linemap.File{OldPath: "a", NewPath: "b", Old: between("one"), New: between("red")}, 2, lineRange{"b", 2, 2}},
		{"uses a neighbour 40 lines away", changed("a", between(numbered("old%d", 40)...), between("red")), 2, lineRange{"a", 2, 2}},
		{"is unknown if a neighbour is further away", changed("a", between(numbered("old%d", 41)...), between("red")), 2, unknown},
		{"can be 159 lines long", changed("a", between("one"), between(numbered("new%d", 159)...)), 2, lineRange{"a", 2, 160}},
		{"is unknown if it would be longer", changed("a", between("one"), between(numbered("new%d", 160)...)), 2, unknown},
		{"is unknown in a deleted file", linemap.File{OldPath: "a", Old: between("one")}, 2, unknown},
		{"is unknown in a file that was not given", changed("b", between("one"), between("red")), 2, unknown},
		{"is unknown for line 0", changed("a", between("one"), between("red")), 0, unknown},
		{"is unknown past the end", changed("a", between("one"), between("red")), 4, unknown},
	} {
		t.Run(test.name, func(t *testing.T) {
			var got lineRange
			got.Path, got.First, got.Last = linemap.New([]linemap.File{test.file}).Vicinity(at("a", test.line))
			if got != test.want {
				t.Errorf("Vicinity(a:%d) = %+v, want %+v", test.line, got, test.want)
			}
		})
	}
}
