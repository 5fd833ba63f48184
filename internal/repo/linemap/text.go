package linemap

import "strings"

// text is the old or the current version of a file.
type text struct {
	path  string
	lines []line
	// counterpart is the other version. For an added or deleted file it has an empty path.
	counterpart *text
	// definitions are in source order, and byName groups them by their qualified names.
	definitions []*definition
	byName      map[string][]*definition
}

type line struct {
	raw string
	// key is raw without white space. Lines with the same key count as equal.
	key string
	// weight is how strongly a match of this line suggests the same code. Long and
	// rare lines weigh most; a line without words, such as a brace, weighs 0.
	weight float64
	// unique is set if the line has words and its key occurs only once in the text.
	unique bool
	// tokens is computed on first use.
	tokens Tokens
	// within is the innermost definition that holds the line, if any.
	within *definition

	link link
	// locked is set once the link is certain enough that no moved block may replace it.
	locked bool
	// triedWith lists the current lines that this old line was paired with in
	// candidate blocks, so that a block is not built again from each of its lines.
	triedWith []lineRef
}

// link leads to a line of the other side. It is zero if there is none.
type link struct {
	to    *text
	index int
	kind  Kind
	moved bool
}

// line returns the line that l leads to. l must not be zero.
func (l link) line() *line { return &l.to.lines[l.index] }

func (l link) leadsTo(t *text, index int) bool { return l.to == t && l.index == index }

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
	t.findDefinitions(raw)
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
	const maxIfUnequal = 0.99 // 1 means equal, but different lines can have the same tokens
	return min(l.tokens.Similarity(other.tokens), maxIfUnequal)
}

// linkLines links old line i and current line j, removing any link that either had.
func linkLines(old *text, i int, current *text, j int, kind Kind, moved bool) {
	for _, l := range []*line{&old.lines[i], &current.lines[j]} {
		if l.link.to != nil {
			l.link.line().link = link{}
		}
	}
	old.lines[i].link = link{current, j, kind, moved}
	current.lines[j].link = link{old, i, kind, moved}
}

func kindOf(a, b *line) Kind {
	if a.key == b.key {
		return Same
	}
	return Edited
}
