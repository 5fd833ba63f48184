package lazy

import (
	"math"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Rare is a regular expression that is tried on many texts and matches few. It is neither compiled
// nor run unless the text has one of the words that a match needs.
type Rare struct {
	pattern Regexp
	words   func() []string
}

// NewRare declares a regular expression, as New does.
func NewRare(expression string) Rare {
	return Rare{pattern: New(expression), words: sync.OnceValue(func() []string {
		parsed, err := syntax.Parse(expression, syntax.Perl)
		if err != nil {
			return anyText // compiling it reports the mistake
		}
		return slices.Compact(slices.Sorted(slices.Values(neededWords(parsed))))
	})}
}

// Match reports whether the expression matches text.
func (r Rare) Match(text string) bool {
	// The long s is the one letter that (?i) takes for an ASCII one, and that ToLower does not turn into it.
	lower := strings.ReplaceAll(strings.ToLower(text), "ſ", "s")
	for _, word := range r.words() {
		if strings.Contains(lower, word) {
			return r.pattern.Match(text)
		}
	}
	return false
}

// anyText is what neededWords gives when it knows of none.
var anyText = []string{""}

// neededWords returns texts in lower case, of which every match contains at least one.
func neededWords(re *syntax.Regexp) (words []string) {
	switch re.Op {
	case syntax.OpLiteral:
		if slices.Max(re.Rune) < utf8.RuneSelf {
			return []string{strings.ToLower(string(re.Rune))}
		}
	case syntax.OpCapture, syntax.OpPlus:
		return neededWords(re.Sub[0])
	case syntax.OpAlternate:
		for _, alternative := range re.Sub {
			words = append(words, neededWords(alternative)...)
		}
		return words
	case syntax.OpConcat:
		// Any part would do, and longer words occur less often.
		words = anyText
		for _, part := range re.Sub {
			if other := neededWords(part); shortest(other) > shortest(words) {
				words = other
			}
		}
		return words
	}
	return anyText
}

func shortest(words []string) int {
	length := math.MaxInt
	for _, word := range words {
		length = min(length, len(word))
	}
	return length
}
