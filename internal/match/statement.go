package match

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/linemap"
)

// nearlyEqual is the least likeness of two statements that nothing else connects.
const nearlyEqual = 0.8

var stringLiteral = regexp.MustCompile(`"[^"]*"|'[^']*'`)

// statement is a line, or several wrapped ones joined.
type statement struct {
	first linemap.Position
	text  string
	words wordSet
	// weights says how well each word, in lower case, identifies the statement. It is computed on first use.
	weights []weightedWord
}

type weightedWord struct {
	word   string
	weight float64
}

// outline holds what is known about a whole file. Each part is computed on first use.
type outline struct {
	statements []linemap.Statement
	byFirst    map[int]*statement
	uses       wordSet
}

// statement returns the statement that a line is part of. It is empty if the file has no such line.
func (s side) statement(at linemap.Position) *statement {
	o := s.outlines[at.Path]
	if o == nil {
		o = &outline{statements: linemap.Statements(s.read(at.Path)), byFirst: map[int]*statement{}}
		s.outlines[at.Path] = o
	}
	if at.Line < 1 || at.Line > len(o.statements) {
		return &statement{first: at}
	}
	found := o.statements[at.Line-1]
	if o.byFirst[found.First] == nil {
		text := strings.Join(found.Lines, " ")
		o.byFirst[found.First] = &statement{first: linemap.Position{Path: at.Path, Line: found.First}, text: text, words: countWords(text)}
	}
	return o.byFirst[found.First]
}

// weigh returns a statement's words, sorted. Those that are rare in the file, or are in a string, weigh most.
func (s side) weigh(st *statement) []weightedWord {
	if st.weights != nil || len(st.words) == 0 || len(st.words) > mostWords {
		return st.weights
	}
	o := s.outlines[st.first.Path]
	if o.uses == nil {
		o.uses = countWords(strings.ToLower(strings.Join(s.read(st.first.Path), " ")))
	}
	text := strings.ToLower(st.text)
	inStrings := countWords(strings.Join(stringLiteral.FindAllString(text, -1), " "))
	for _, word := range slices.Compact(slices.Sorted(slices.Values(linemap.Words(text)))) {
		weight := 1 / (1 + math.Log(float64(max(o.uses[word], 1)))/2)
		if inStrings[word] > 0 {
			weight *= 2
		}
		st.weights = append(st.weights, weightedWord{word, weight})
	}
	return st.weights
}

// likeness returns the share of their words' weight that an old and a current statement have in common, from 0 to 1.
func (m *matcher) likeness(old, current *statement) float64 {
	a, b := m.before.weigh(old), m.after.weigh(current)
	var shared, unshared float64
	for len(a)+len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].word < b[0].word:
			unshared, a = unshared+a[0].weight, a[1:]
		case len(a) == 0 || b[0].word < a[0].word:
			unshared, b = unshared+b[0].weight, b[1:]
		default:
			shared, a, b = shared+a[0].weight+b[0].weight, a[1:], b[1:]
		}
	}
	if shared == 0 {
		return 0
	}
	return shared / (shared + unshared)
}

// linkHolds reports whether two linked lines are in statements that are still much alike.
func (m *matcher) linkHolds(old, current linemap.Position, kind linemap.Kind) bool {
	if kind < linemap.Edited {
		return false
	}
	const least = 0.7
	was, is := m.before.statement(old), m.after.statement(current)
	return kind == linemap.Same && was.text == m.before.line(old).text || m.likeness(was, is) >= least
}

// statementFindings are the findings of one statement that share a rule and a message.
type statementFindings struct {
	*statement
	items []*item
	// partners are the statements of the other side that it may be.
	partners []*statementFindings
}

// displaced groups by statement the findings for which takesPart is true. It lists the wordings in order.
func displaced(items []*item, code side, takesPart func(*item) bool) (order []wording, groups map[wording][]*statementFindings) {
	groups = map[wording][]*statementFindings{}
	for _, it := range items {
		if it.Line == 0 || !takesPart(it) {
			continue
		}
		key, st := it.wording(), code.statement(it.position())
		if len(groups[key]) == 0 {
			order = append(order, key)
		}
		if last := len(groups[key]) - 1; last >= 0 && groups[key][last].statement == st {
			groups[key][last].items = append(groups[key][last].items, it)
		} else {
			groups[key] = append(groups[key], &statementFindings{statement: st, items: []*item{it}})
		}
	}
	return order, groups
}

// pairStatements pairs the findings of statements that moved or were wrapped anew, if they are at least
// so alike and neither resembles a third. A statement that is still in its place takes no part, so a copy stays new.
func (m *matcher) pairStatements(least float64, basis string) {
	order, olds := displaced(m.old, m.before, func(it *item) bool {
		return !it.lineUnreliable && m.Since.OldEntry(it.Path) != nil && !m.linkHolds(it.position(), it.now.Position, it.now.Kind)
	})
	_, currents := displaced(m.current, m.after, func(it *item) bool {
		if olds[it.wording()] == nil || m.Since.Entry(it.Path) == nil {
			return false
		}
		was := m.lines.Back(it.position())
		return !m.linkHolds(was.Position, it.position(), was.Kind)
	})
	for _, key := range order {
		for nth, old := range olds[key] {
			for _, now := range nearRank(currents[key], nth) {
				if m.likeness(old.statement, now.statement) >= least && m.mayHaveMoved(old, now) && m.sameProblem(old.items[0], now.items[0]) {
					old.partners, now.partners = append(old.partners, now), append(now.partners, old)
				}
			}
		}
		for _, old := range olds[key] {
			if len(old.partners) == 1 && len(old.partners[0].partners) == 1 {
				m.pairInOrder(old.items, old.partners[0].items, basis)
			}
		}
	}
	m.dropPaired()
}

// mayHaveMoved asks for more the further a statement went, since anyone might have written a short or common one again.
func (m *matcher) mayHaveMoved(old, current *statementFindings) bool {
	const (
		fewestWordsInOtherFile    = 3
		fewestLettersInOtherScope = 18
		leastLikenessInOtherScope = 0.9
	)
	// A statement that something has replaced was more likely corrected than moved.
	if old.items[0].now.Kind == linemap.Gone && m.lines.SameScope(old.first, current.first) &&
		(m.NewPath(old.first.Path) == current.first.Path || len(old.words) >= fewestWordsInOtherFile) {
		return true
	}
	letters := 0
	for word := range old.words {
		letters += len(word)
	}
	onlyGrewOrShrank := max(old.words.shareIn(current.words), current.words.shareIn(old.words)) == 1
	return letters >= fewestLettersInOtherScope && (onlyGrewOrShrank || m.likeness(old.statement, current.statement) >= leastLikenessInOtherScope)
}

// pairInOrder pairs the findings of two statements. If their numbers differ, it leaves them to passes that can tell which was added.
func (m *matcher) pairInOrder(olds, currents []*item, basis string) {
	if len(olds) != len(currents) {
		return
	}
	for i, old := range olds {
		m.pair(old, currents[i], basis+formerly(old, currents[i]))
	}
}

// pairByBody pairs findings on the headers of functions and classes whose body is the same, whatever became of the header.
func (m *matcher) pairByBody() {
	headers := onChangedLines(m, func(it *item) place { return place{it.kind, m.after.statement(it.position()).first} })
	var candidates []candidate
	for _, old := range m.old {
		if header, ok := m.lines.FollowBody(old.position()); ok && !old.lineUnreliable {
			for _, it := range nearRank(headers[place{old.kind, header}], 0) {
				if m.sameProblem(old, it) {
					candidates = append(candidates, newCandidate(old, it, 0))
				}
			}
		}
	}
	m.pairBest(candidates, "the same body")
}
