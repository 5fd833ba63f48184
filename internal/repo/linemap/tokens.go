package linemap

import (
	"hash/maphash"
	"slices"
	"strings"
	"unicode"
)

// Squeeze removes all white space, so that indentation and line ends do not count.
func Squeeze(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '\ufeff' {
			return -1
		}
		return r
	}, line)
}

func isWordPart(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// Words splits text into its names and numbers.
func Words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isWordPart(r) })
}

// Tokens is a sorted multiset of hashed words and punctuation marks.
type Tokens []uint64

var seed = maphash.MakeSeed()

// maxTokenisedBytes bounds the cost of comparing minified lines.
const maxTokenisedBytes = 1000

// Tokenise returns the tokens of lines. Each word is added twice, so that it
// counts for more than a punctuation mark.
func Tokenise(lines ...string) Tokens {
	tokens := Tokens{}
	for _, line := range lines {
		line = line[:min(len(line), maxTokenisedBytes)]
		for _, word := range Words(line) {
			hash := maphash.String(seed, word)
			tokens = append(tokens, hash, hash)
		}
		for _, r := range line {
			if !isWordPart(r) && !unicode.IsSpace(r) {
				tokens = append(tokens, uint64(r))
			}
		}
	}
	slices.Sort(tokens)
	return tokens
}

func (a Tokens) countShared(b Tokens) (count int) {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		switch {
		case a[i] < b[j]:
			i++
		case a[i] > b[j]:
			j++
		default:
			i, j, count = i+1, j+1, count+1
		}
	}
	return count
}

// Similarity returns the fraction of all tokens that a and b share, from 0 to 1 (the Dice coefficient).
func (a Tokens) Similarity(b Tokens) float64 {
	return 2 * float64(a.countShared(b)) / float64(max(len(a)+len(b), 1))
}

// Containment returns the fraction of the tokens in the smaller of a and b that are also in the larger.
func (a Tokens) Containment(b Tokens) float64 {
	return float64(a.countShared(b)) / float64(max(min(len(a), len(b)), 1))
}
