// Package anchor finds what two texts certainly share, which splits them into parts that can be compared separately.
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

// CommonStart returns the length of the start that two texts share.
func CommonStart[T comparable](a, b []T) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

// CommonEnd returns the length of the end that two texts share. It may overlap their common start.
func CommonEnd[T comparable](a, b []T) (length int) {
	for length < min(len(a), len(b)) && a[len(a)-1-length] == b[len(b)-1-length] {
		length++
	}
	return length
}
