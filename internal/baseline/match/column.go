package match

import (
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/repo/anchor"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// pairByColumn pairs equal findings that share a line, by how much text agrees after their columns
// and then before them. It skips lines with many findings, since its cost is quadratic.
func (m *matcher) pairByColumn(message func(*item) string, pair func(old, current *item)) {
	type place struct {
		kind
		linemap.Position
		message string
	}
	olds, currents := map[place][]*item{}, map[place][]*item{}
	for _, it := range m.old {
		if at := (place{it.kind, it.now.Position, message(it)}); it.now.Kind != linemap.Gone && it.Column > 0 {
			olds[at] = append(olds[at], it)
		}
	}
	for _, it := range m.current {
		if at := (place{it.kind, it.position(), message(it)}); olds[at] != nil && it.Column > 0 {
			currents[at] = append(currents[at], it)
		}
	}
	// Each finding is in only one group, so the map's random order cannot change the result.
	for at, group := range currents {
		if count := len(olds[at]) + len(group); count > 2 && count <= mostCandidates {
			pairBestFirst(m.scoreByColumn(olds[at], group), pair)
		}
	}
	m.dropPaired()
}

func (m *matcher) scoreByColumn(olds, currents []*item) (candidates []candidate) {
	for _, old := range olds {
		was := m.before.line(old.position())
		ahead, behind := was.expression(old.Column-1, 1), was.expression(old.Column-2, -1)
		for _, it := range currents {
			is := m.after.line(it.position())
			agreesAhead := anchor.CommonStart(ahead, is.expression(it.Column-1, 1))
			agreesBehind := anchor.CommonStart(behind, is.expression(it.Column-2, -1))
			score := agreesAhead*(longestExpression+1) + agreesBehind
			candidates = append(candidates, candidate{old, it, float64(score)})
		}
	}
	return candidates
}

const longestExpression = 64

// expression returns the characters from an index on, in the direction of step and without white space.
// Forwards it stops at the end of the expression, since the rest of the line would favour whichever finding comes last.
func (l *line) expression(from, step int) (text []rune) {
	for i, depth := from, 0; i >= 0 && i < len(l.runes) && len(text) < longestExpression; i += step {
		r := l.runes[i]
		if step > 0 && depth == 0 && strings.ContainsRune(")]},;:", r) {
			break
		}
		switch r {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if !unicode.IsSpace(r) {
			text = append(text, r)
		}
	}
	return text
}
