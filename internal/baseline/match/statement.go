package match

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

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

// includes reports whether words has every word of other. It is false for minified code.
func (words wordSet) includes(other wordSet) bool {
	if len(other) == 0 || len(other) > mostWords {
		return false
	}
	for word := range other {
		if words[word] == 0 {
			return false
		}
	}
	return true
}

// namedBy reports whether a message quotes a name from the statement, or has all of its words, as "Unused import os" does.
func (st *statement) namedBy(message string) bool {
	quotesName := slices.ContainsFunc(quotedWords(message), func(w string) bool { return st.words[w] > 0 })
	return quotesName || st.words.shareIn(countWords(message)) == 1
}

// distinctive reports whether a statement is long enough to be recognised in another function.
func (st *statement) distinctive() bool {
	const fewestLetters = 18
	letters := 0
	for word := range st.words {
		letters += len(word)
	}
	return letters >= fewestLetters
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
		first := linemap.Position{Path: at.Path, Line: found.First}
		o.byFirst[found.First] = &statement{first: first, text: text, words: countWords(text)}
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
			unshared += a[0].weight
			a = a[1:]
		case len(a) == 0 || b[0].word < a[0].word:
			unshared += b[0].weight
			b = b[1:]
		default:
			shared += a[0].weight
			shared += b[0].weight
			a = a[1:]
			b = b[1:]
		}
	}
	if shared == 0 {
		return 0
	}
	return shared / (shared + unshared)
}
