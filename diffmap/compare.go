package diffmap

import (
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// contextLines is git's default, and what GitHub shows.
const contextLines = 3

// Compare returns the hunks that turn the old lines into the current ones, as git would group them.
func Compare(old, current []string) []Hunk {
	oldChanged, newChanged := changedLines(old, current)
	slideDown(old, oldChanged, newChanged)
	slideDown(current, newChanged, oldChanged)

	var hunks []Hunk
	for i, j := 0, 0; i < len(old) || j < len(current); i, j = i+1, j+1 {
		e := Edit{Old: changedRun(oldChanged, i), New: changedRun(newChanged, j)}
		if e.Old.Count+e.New.Count == 0 {
			continue
		}
		e.Deleted = old[i : i+e.Old.Count]
		i, j = i+e.Old.Count, j+e.New.Count
		start := max(e.New.Start-contextLines, 1)
		if len(hunks) == 0 || hunks[len(hunks)-1].New.End() < start {
			hunks = append(hunks, Hunk{New: Range{Start: start}})
		}
		h := &hunks[len(hunks)-1]
		h.New.Count = min(e.New.End()+contextLines, len(current)+1) - h.New.Start
		h.Lines = current[h.New.Start-1 : h.New.End()-1]
		h.Edits = append(h.Edits, e)
	}
	return hunks
}

// changedRun returns the changed lines that start at index i.
func changedRun(changed []bool, i int) Range {
	r := Range{Start: i + 1}
	for i+r.Count < len(changed) && changed[i+r.Count] {
		r.Count++
	}
	return r
}

// changedLines marks the lines of each side that are outside a longest common subsequence.
func changedLines(old, current []string) (oldChanged, newChanged []bool) {
	// The library compares runes, so each line that occurs on both sides is encoded as one rune. The other
	// lines are certainly changed, and leaving them out keeps rewritten files fast.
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
	encode := func(lines []string) (text []rune, at []int, changed []bool) {
		changed = make([]bool, len(lines))
		for i, line := range lines {
			changed[i] = true
			if symbol := symbols[line]; symbol != 0 {
				text, at = append(text, symbol), append(at, i)
			}
		}
		return text, at, changed
	}
	oldText, oldAt, oldChanged := encode(old)
	newText, newAt, newChanged := encode(current)

	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // the result must not depend on the machine's speed
	for _, d := range differ.DiffMainRunes(oldText, newText, false) {
		count := utf8.RuneCountInString(d.Text)
		if d.Type == diffmatchpatch.DiffEqual {
			for k := range count {
				oldChanged[oldAt[k]], newChanged[newAt[k]] = false, false
			}
		}
		if d.Type != diffmatchpatch.DiffInsert {
			oldAt = oldAt[count:]
		}
		if d.Type != diffmatchpatch.DiffDelete {
			newAt = newAt[count:]
		}
	}
	return oldChanged, newChanged
}

// slideDown moves each run of changed lines as far down as equal lines allow, as
// git does, unless it already stands opposite a change on the other side.
func slideDown(lines []string, changed, other []bool) {
	for i, j := 0, 0; i < len(lines); i, j = i+1, j+1 {
		end := i + changedRun(changed, i).Count
		for end > i && end < len(lines) && lines[i] == lines[end] && changedRun(other, j).Count == 0 {
			changed[i], changed[end] = false, true
			i, j = i+1, j+1
			end += changedRun(changed, end).Count
		}
		i, j = end, j+changedRun(other, j).Count
	}
}
