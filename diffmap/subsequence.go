package diffmap

import (
	"slices"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"

	"github.com/hunkgate/hunkgate/internal/repo/anchor"
)

// stepsPerLine bounds the search for a longest common subsequence, which is otherwise quadratic in the number
// of lines that changed places. It counts steps and not time, so the result does not depend on the machine.
const stepsPerLine = 512

// side is a run of lines of one text, with a mark for each that changed.
type side struct {
	lines   []string
	changed []bool
}

func (s side) slice(from, to int) side { return side{s.lines[from:to], s.changed[from:to]} }

// changedLines marks the lines of each side that are outside a common subsequence: the longest, if that can
// be found within the bound. Every line starts as changed, so wherever the search gives up, lines count as added.
func changedLines(oldLines, newLines []string) (oldChanged, newChanged []bool) {
	old := side{oldLines, slices.Repeat([]bool{true}, len(oldLines))}
	current := side{newLines, slices.Repeat([]bool{true}, len(newLines))}
	if !keepLongest(old, current) {
		keepAroundAnchors(old, current)
	}
	return old.changed, current.changed
}

// keepAroundAnchors marks the anchors of a patience diff as unchanged, and compares each part between them by itself.
func keepAroundAnchors(old, current side) {
	i, j := 0, 0
	for _, a := range anchor.Find(old.lines, current.lines) {
		keepPart(old.slice(i, a.Old), current.slice(j, a.Current))
		old.changed[a.Old], current.changed[a.Current] = false, false
		i, j = a.Old+1, a.Current+1
	}
	keepPart(old.slice(i, len(old.lines)), current.slice(j, len(current.lines)))
}

// keepPart marks the common start and end of a part as unchanged, and what keepLongest finds between them.
func keepPart(old, current side) {
	start, end := commonEnds(old.lines, current.lines)
	for _, s := range []side{old, current} {
		clear(s.changed[:start])
		clear(s.changed[len(s.lines)-end:])
	}
	keepLongest(old.slice(start, len(old.lines)-end), current.slice(start, len(current.lines)-end))
}

// keepLongest marks a longest common subsequence as unchanged. If that would cost too much, it marks nothing and
// returns false.
func keepLongest(old, current side) bool {
	symbols := sharedSymbols(old.lines, current.lines)
	oldText, oldAt := encode(old.lines, symbols)
	newText, newAt := encode(current.lines, symbols)
	start, end := commonEnds(oldText, newText)
	if !canAlign(oldText[start:len(oldText)-end], newText[start:len(newText)-end], stepsPerLine*(len(oldText)+len(newText))) {
		return false
	}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0
	i, j := 0, 0
	for _, d := range differ.DiffMainRunes(oldText, newText, false) {
		count := utf8.RuneCountInString(d.Text)
		if d.Type == diffmatchpatch.DiffEqual {
			for k := range count {
				old.changed[oldAt[i+k]], current.changed[newAt[j+k]] = false, false
			}
		}
		if d.Type != diffmatchpatch.DiffInsert {
			i += count
		}
		if d.Type != diffmatchpatch.DiffDelete {
			j += count
		}
	}
	return true
}

// commonEnds returns the lengths of the common start and end of two texts. They do not overlap.
func commonEnds[T comparable](a, b []T) (start, end int) {
	start = anchor.CommonStart(a, b)
	return start, anchor.CommonEnd(a[start:], b[start:])
}

// sharedSymbols gives a rune to each line that occurs on both sides, because the library compares
// runes. The other lines are certainly changed, and leaving them out keeps rewritten files fast.
func sharedSymbols(old, current []string) map[string]rune {
	const firstSymbol = 0xE000 // above the surrogates, which a string cannot hold
	inOld := make(map[string]bool, len(old))
	for _, line := range old {
		inOld[line] = true
	}
	symbols := map[string]rune{}
	for _, line := range current {
		if next := rune(firstSymbol + len(symbols)); inOld[line] && symbols[line] == 0 && next <= utf8.MaxRune {
			symbols[line] = next
		}
	}
	return symbols
}

// encode returns the symbols of the lines that have one, and the indexes of those lines.
func encode(lines []string, symbols map[string]rune) (text []rune, at []int) {
	for i, line := range lines {
		if symbol := symbols[line]; symbol != 0 {
			text = append(text, symbol)
			at = append(at, i)
		}
	}
	return text, at
}

// canAlign reports whether Myers's algorithm gets through two texts within a number of steps. The library's only
// limit is a timeout, so this runs the same search first, without recording the path.
func canAlign(a, b []rune, steps int) bool {
	// After each number of edits, reach[k] is the furthest index in a among the paths of which k edits are deletions.
	reach := make([]int, len(a)+2)
	for edits := 0; steps >= 0; edits++ {
		fewest, most := max(edits-len(b), 0), min(edits, len(a))
		for k := most; k >= fewest; k-- {
			x := reach[k]
			y := x + edits - 2*k
			for ; x < len(a) && y < len(b) && a[x] == b[y]; x, y = x+1, y+1 {
				steps--
			}
			if x >= len(a) && y >= len(b) {
				return true
			}
			reach[k], reach[k+1] = x, max(reach[k+1], x+1)
		}
		steps -= most - fewest + 1
	}
	return false
}
