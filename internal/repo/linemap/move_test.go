package linemap_test

import (
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// Two statements that are long enough to count as a block when they move together.
const (
	connect = "connection := dial(address, timeout)"
	query   = "rows = connection.query(statement)"
)

// moveToNewFile deletes the file a and adds the file b.
func moveToNewFile(old, current []string) []linemap.File {
	return []linemap.File{{OldPath: "a", Old: old}, {NewPath: "b", New: current}}
}

func TestMovedBlocks(t *testing.T) {
	const (
		render = "page.render(template, rows, options)"
		flush  = "defer response.flush(everything)"
	)
	runLinkTests(t, []linkTest{
		{
			"a block is followed within its file",
			[]linemap.File{changed("a", lines(connect, query, "one", "two", "three"), lines("one", "two", "three", connect, query))},
			[]string{"a:4 same moved", "a:5 same moved", "a:1 same", "a:2 same", "a:3 same"},
		},
		{
			"a block is followed into another file",
			[]linemap.File{changed("a", lines("one", connect, query), lines("one")), changed("b", lines("two"), lines("two", connect, query))},
			[]string{"a:1 same", "b:2 same moved", "b:3 same moved", "b:1 same"},
		},
		{
			"a block is followed when it is indented on the way",
			moveToNewFile(lines(connect, query), lines("try:", "\t"+connect, "\t"+query)),
			[]string{"b:2 same moved", "b:3 same moved"},
		},
		{
			"a line can be edited while its block moves",
			moveToNewFile(lines(connect, query, render), lines(connect, "rows = connection.query(sql)", render)),
			[]string{"b:1 same moved", "b:2 edited moved", "b:3 same moved"},
		},
		{
			"a line can be replaced while its block moves",
			moveToNewFile(lines(connect, query, render), lines(connect, "pass", render)),
			[]string{"b:1 same moved", "b:2 replaced moved", "b:3 same moved"},
		},
		{
			"lines can be inserted while a block moves",
			moveToNewFile(lines(connect, query), lines(connect, "one", "two", "three", query)),
			[]string{"b:1 same moved", "b:5 same moved"},
		},
		{
			"one ordinary line in another file is a coincidence",
			moveToNewFile(lines(connect), lines(connect)),
			[]string{"gone"},
		},
		{
			"two short lines in another file are a coincidence",
			moveToNewFile(lines("one", "start(engine)", "stop(engine)"), lines("two", "start(engine)", "stop(engine)")),
			[]string{"gone", "gone", "gone"},
		},
		{
			"the same two lines have moved if they are a whole paragraph",
			moveToNewFile(lines("one", "", "start(engine)", "stop(engine)"), lines("start(engine)", "stop(engine)")),
			[]string{"gone", "gone", "b:1 same moved", "b:2 same moved"},
		},
		{
			"of two destinations, the one with more of the block wins",
			[]linemap.File{
				{OldPath: "a", Old: lines(connect, query, render, flush)},
				{NewPath: "b", New: lines(connect, query)},
				{NewPath: "c", New: lines(connect, query, render, flush)},
			},
			[]string{"c:1 same moved", "c:2 same moved", "c:3 same moved", "c:4 same moved"},
		},
	})
}

// This records a known fault, not a promise. The move search counts a whole paragraph
// double, so a short one outweighs its own in-order links and is linked again as a move.
func TestShortParagraphInPlaceHasNotMoved(t *testing.T) {
	text := lines("open()", "close()")
	runLinkTests(t, []linkTest{
		{"in an unchanged file", []linemap.File{changed("a", text, text)}, []string{"a:1 same", "a:2 same"}},
	})
}

func TestPastedCopyStaysUnlinked(t *testing.T) {
	original, want := lines(connect, query), []string{"a:1 same", "a:2 same"}
	runLinkTests(t, []linkTest{
		{"below the original", []linemap.File{changed("a", original, lines(connect, query, connect, query))}, want},
		{"in another file", []linemap.File{{NewPath: "b", New: original}, changed("a", original, lines(connect, query, "one"))}, want},
		{"from a file that did not change", []linemap.File{{NewPath: "b", New: original}}, nil},
	})
}

func TestReorderedLists(t *testing.T) {
	reorder := func(current ...string) []linemap.File {
		return []linemap.File{changed("a", lines("sys", "io", "os"), current)}
	}
	unlinked := []string{"gone", "a:1 same", "a:2 same"}
	runLinkTests(t, []linkTest{
		{"an item is followed down its list", reorder("io", "os", "sys"), []string{"a:3 same moved", "a:1 same", "a:2 same"}},
		{"an item is followed up its list", reorder("os", "sys", "io"), []string{"a:2 same", "a:3 same", "a:1 same moved"}},
		{"a blank line ends the list", reorder("io", "os", "", "sys"), unlinked},
		{"a change of indentation ends the list", reorder("io", "os", "\tsys"), unlinked},
		{"an item that now occurs twice is not followed", reorder("io", "os", "sys", "sys"), unlinked},
	})
}

func TestCodeMovedWithRenamedIdentifiers(t *testing.T) {
	const (
		original = "def total(items):\n  result = sum(items)\n  return result * 2"
		renamed  = "def double(xs):\n  n = sum(xs)\n  return n * 2"
	)
	followed := []string{"b:2 edited moved", "b:3 edited moved", "b:4 edited moved"}
	gone := []string{"gone", "gone", "gone"}
	moveAs := func(current ...string) []linemap.File {
		return moveToNewFile(lines(original), append([]string{"import os"}, lines(current...)...))
	}
	runLinkTests(t, []linkTest{
		{"a function is followed when it and its variables are renamed", moveAs(renamed), followed},
		{"a function that calls something else is not followed", moveAs("def double(xs):", "  n = max(xs)", "  return n * 2"), gone},
		{"a function with another constant is not followed", moveAs("def double(xs):", "  n = sum(xs)", "  return n * 3"), gone},
		{"a function that uses its variables differently is not followed", moveAs("def double(xs):", "  n = sum(xs)", "  return xs * 2"), gone},
		{"a function with two possible successors is not followed", moveAs(renamed, "def twice(ys):", "  m = sum(ys)", "  return m * 2"), gone},
		{
			"a function of two lines is followed if it keeps its name",
			moveToNewFile(lines("def half(x):", "  return x / 2"), lines("def half(n):", "  return n / 2")),
			[]string{"b:1 edited moved", "b:2 edited moved"},
		},
		{
			"a function of two lines is not followed under another name",
			moveToNewFile(lines("def half(x):", "  return x / 2"), lines("def mid(n):", "  return n / 2")),
			[]string{"gone", "gone"},
		},
		{
			"an if statement is not taken for a function",
			moveToNewFile(lines("if (x):", "  log(x)"), lines("if (n):", "  log(n)")),
			[]string{"gone", "gone"},
		},
		{
			"a short file is followed as a whole",
			moveToNewFile(lines("x = read()", "y = parse(x)", "show(y)"), lines("raw = read()", "tree = parse(raw)", "show(tree)")),
			[]string{"b:1 edited moved", "b:2 edited moved", "b:3 edited moved"},
		},
		{
			"a renamed copy stays unlinked while the original remains",
			[]linemap.File{changed("a", lines(original), lines(original)), {NewPath: "b", New: lines(renamed)}},
			[]string{"a:1 same", "a:2 same", "a:3 same"},
		},
	})
}
