package linemap

import "strings"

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
	// locked is set when the link is beyond doubt.
	locked bool
	// triedWith holds the partners that an old line had in blocks.
	triedWith []lineRef
}

// link leads to a line of the other side. It is zero if there is none.
type link struct {
	to    *text
	index int
	kind  Kind
	moved bool
}

func newText(path string, raw []string) *text {
	const baseWeight, maxLength, maxOccurrences = 8, 48, 16
	t := &text{path: path, lines: make([]line, len(raw))}
	counts := make(map[string]int, len(raw))
	for i, s := range raw {
		t.lines[i] = line{raw: s, key: Squeeze(s)}
		counts[t.lines[i].key]++
	}
	for i := range t.lines {
		if l := &t.lines[i]; strings.ContainsFunc(l.key, isWordPart) {
			l.weight = float64(baseWeight+min(len(l.key), maxLength)) / float64(min(counts[l.key], maxOccurrences))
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
	const maxIfUnequal = 0.99 // equal bags are not yet equal lines
	return min(l.tokens.Similarity(other.tokens), maxIfUnequal)
}

// linkLines links two lines, undoing any links that either had.
func linkLines(old *text, i int, current *text, j int, kind Kind, moved bool) {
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
