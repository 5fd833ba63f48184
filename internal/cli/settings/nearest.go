package settings

import (
	"slices"
	"strings"
)

// Nearest returns the choice that takes the fewest edits to reach from a mistyped word.
func Nearest(word string, choices []string) string {
	const longest = 100
	word = strings.ToLower(word[:min(len(word), longest)])
	return slices.MinFunc(choices, func(a, b string) int { return distance(word, a) - distance(word, b) })
}

// distance is the Levenshtein distance.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
