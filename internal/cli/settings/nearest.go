package settings

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the choice that takes the fewest edits to reach from a mistyped word.
func Nearest(word string, choices []string) string {
	const longest = 100
	word = strings.ToLower(word[:min(len(word), longest)])
	return slices.MinFunc(choices, func(a, b string) int {
		return levenshtein.ComputeDistance(word, a) - levenshtein.ComputeDistance(word, b)
	})
}
