// Package anchor finds the anchors of a patience diff, which split two texts into parts that can be compared separately.
package anchor

import (
	"slices"
	"sort"
)

// Anchor holds the indexes of one line in the old and the current text, both from 0.
type Anchor struct{ Old, Current int }

// Find returns the longest sequence of lines that occur exactly once on each side
// and in the same order on both. An empty string is never an anchor.
func Find(old, current []string) []Anchor {
	inOld, inCurrent := indexes(old), indexes(current)
	var candidates []Anchor
	var previous, tails []int // indexes into candidates; tails[n] ends the best sequence of length n+1
	for i, line := range old {
		j, ok := inCurrent[line]
		if line == "" || !ok || j == repeated || inOld[line] == repeated {
			continue
		}
		n := sort.Search(len(tails), func(n int) bool { return candidates[tails[n]].Current > j })
		before := -1
		if n > 0 {
			before = tails[n-1]
		}
		if n == len(tails) {
			tails = append(tails, 0)
		}
		tails[n] = len(candidates)
		candidates = append(candidates, Anchor{i, j})
		previous = append(previous, before)
	}
	if len(tails) == 0 {
		return nil
	}
	sequence := make([]Anchor, 0, len(tails))
	for k := tails[len(tails)-1]; k >= 0; k = previous[k] {
		sequence = append(sequence, candidates[k])
	}
	slices.Reverse(sequence)
	return sequence
}

const repeated = -1

// indexes returns the index of each line, or repeated if it has several.
func indexes(lines []string) map[string]int {
	at := make(map[string]int, len(lines))
	for i, line := range lines {
		if _, seen := at[line]; seen {
			i = repeated
		}
		at[line] = i
	}
	return at
}
