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

// Tokens is a sorted bag of hashed words and punctuation marks.
type Tokens []uint64

var seed = maphash.MakeSeed()

// maxTokenised bounds the cost of comparing minified lines.
const maxTokenised = 1000

// Tokenise returns the tokens of lines. A word counts twice as much as a mark.
func Tokenise(lines ...string) Tokens {
	tokens := Tokens{}
	for _, line := range lines {
		line = line[:min(len(line), maxTokenised)]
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

func (a Tokens) shared(b Tokens) (count int) {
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

// Similarity is the share of both bags' tokens that they have in common, from 0 to 1.
func (a Tokens) Similarity(b Tokens) float64 {
	return 2 * float64(a.shared(b)) / float64(max(len(a)+len(b), 1))
}

// Containment is the share of the smaller bag's tokens that the larger has too.
func (a Tokens) Containment(b Tokens) float64 {
	return float64(a.shared(b)) / float64(max(min(len(a), len(b)), 1))
}

// text is one side of one file.
type text struct {
	path  string
	lines []line
	// counterpart is the other side of the same file, if it has one.
	counterpart *text
}

type line struct {
	raw, key string
	// weight is how much the line's presence says about a block's identity.
	weight float64
	unique bool
	tokens Tokens

	link link
	// firm is set when the link is beyond doubt.
	firm bool
	// tried holds the partners that an old line had in blocks.
	tried []spot
}

// link leads to a line of the other side. It is zero if there is none.
type link struct {
	to    *text
	index int
	kind  Kind
	moved bool
}

func newText(path string, raw []string) *text {
	const presence, longest, commonest = 8, 48, 16
	t := &text{path: path, lines: make([]line, len(raw))}
	counts := make(map[string]int, len(raw))
	for i, s := range raw {
		t.lines[i] = line{raw: s, key: Squeeze(s)}
		counts[t.lines[i].key]++
	}
	for i := range t.lines {
		if l := &t.lines[i]; strings.ContainsFunc(l.key, isWordPart) {
			l.weight = float64(presence+min(len(l.key), longest)) / float64(min(counts[l.key], commonest))
			l.unique = counts[l.key] == 1
		}
	}
	return t
}

func (l *line) similarity(other *line) float64 {
	if l.key == other.key {
		return 1
	}
	for _, each := range []*line{l, other} {
		if each.tokens == nil {
			each.tokens = Tokenise(each.raw)
		}
	}
	const reordered = 0.99 // equal bags are not yet equal lines
	return min(l.tokens.Similarity(other.tokens), reordered)
}

// join links two lines, undoing any links that either had.
func join(old *text, i int, current *text, j int, kind Kind, moved bool) {
	for _, l := range []*line{&old.lines[i], &current.lines[j]} {
		if l.link.to != nil {
			l.link.to.lines[l.link.index].link = link{}
		}
	}
	old.lines[i].link, current.lines[j].link = link{current, j, kind, moved}, link{old, i, kind, moved}
}

func kindOf(a, b *line) Kind {
	if a.key == b.key {
		return Same
	}
	return Edited
}
