package match

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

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
			for _, c := range m.rankByColumn(olds[at], group) {
				if !c.old.paired && !c.current.paired {
					pair(c.old, c.current)
				}
			}
		}
	}
	m.dropPaired()
}

func (m *matcher) rankByColumn(olds, currents []*item) (candidates []candidate) {
	for _, old := range olds {
		was := m.before.line(old.position())
		ahead, behind := was.expression(old.Column-1, 1), was.expression(old.Column-2, -1)
		for _, it := range currents {
			is := m.after.line(it.position())
			agreesAhead := agreement(ahead, is.expression(it.Column-1, 1))
			agreesBehind := agreement(behind, is.expression(it.Column-2, -1))
			score := agreesAhead*(longestExpression+1) + agreesBehind
			candidates = append(candidates, candidate{old, it, float64(score)})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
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

// agreement is the length of the common start.
func agreement(a, b []rune) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}
