package match

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

const (
	// mostCandidates is how many partners a finding is compared with, which keeps the cost linear.
	mostCandidates = 32
	// alikeInPlace is the least similarity between a line and the line that replaced it.
	alikeInPlace = 0.5
	// alikeElsewhere is the least share of words that a line keeps when it moves and changes.
	alikeElsewhere = 0.75
	// alikeSurroundings is the least share of the words above or below a line that must move with it.
	alikeSurroundings = 0.6
)

type candidate struct {
	old, current *item
	score        float64
}

// formerly says where a finding was, as a suffix for the basis of its pair. It is "" if the finding did not move.
func formerly(old, current *item) string {
	switch {
	case old.Line > 0 && old.Path != current.Path:
		return fmt.Sprintf(" (was %s:%d)", old.Path, old.Line)
	case old.Line > 0 && old.Line != current.Line:
		return fmt.Sprintf(" (was line %d)", old.Line)
	}
	return ""
}

// newCandidate returns a possible pair. Agreeing messages add to the score of its lines.
func newCandidate(old, current *item, score float64) candidate {
	if old.masked == current.masked {
		score++
	}
	if old.Message == current.Message {
		score++
	}
	return candidate{old, current, score}
}

// pairBestFirst calls pair for each candidate whose findings are both still free, the best first.
func pairBestFirst(candidates []candidate, pair func(old, current *item)) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	for _, c := range candidates {
		if !c.old.paired && !c.current.paired {
			pair(c.old, c.current)
		}
	}
}

// pairBest ends a pass by pairing its candidates.
func (m *matcher) pairBest(candidates []candidate, basis string) {
	pairBestFirst(candidates, func(old, current *item) { m.pair(old, current, basis+formerly(old, current)) })
	m.dropPaired()
}

// onChangedLines groups the current findings that lie on added or edited lines, keeping their order.
func onChangedLines[K comparable](m *matcher, keyOf func(*item) K) map[K][]*item {
	groups := map[K][]*item{}
	for _, it := range m.current {
		if it.Line == 0 || m.Since.Entry(it.Path) == nil {
			continue
		}
		// A line without words, such as a lone brace, links to any equal line, so its link does not show that it is old.
		if m.lines.Back(it.position()).Kind != linemap.Same || len(m.after.line(it.position()).words()) == 0 {
			groups[keyOf(it)] = append(groups[keyOf(it)], it)
		}
	}
	return groups
}

// nearRank returns the part of a group around index nth. The nth old finding is compared only with these.
func nearRank[T any](group []T, nth int) []T {
	first := max(min(nth-mostCandidates/2, len(group)-mostCandidates), 0)
	return group[first:min(first+mostCandidates, len(group))]
}

// pairReformatted pairs findings whose lines were split, joined or rewritten where they stand.
func (m *matcher) pairReformatted() {
	groups, seen := onChangedLines(m, func(it *item) kind { return it.kind }), map[*item]int{}
	var candidates []candidate
	for _, old := range m.old {
		path, first, last := m.lines.Vicinity(old.position())
		group := groups[old.kind]
		from := func(n int) int {
			return sort.Search(len(group), func(i int) bool {
				return cmp.Or(cmp.Compare(group[i].Path, path), cmp.Compare(group[i].Line, n)) >= 0
			})
		}
		if old.lineUnreliable || from(first) >= from(last+1) {
			continue
		}
		group = group[from(first):from(last+1)]
		tokens := m.before.line(old.position()).tokens()
		// If the whole line is still there without its finding, it was fixed and not split.
		stillWhole := old.now.Kind >= linemap.Edited && len(m.after.line(old.now.Position).tokens()) >= len(tokens)
		for _, it := range nearRank(group, seen[group[0]]) {
			own := m.after.line(it.position()).tokens()
			if stillWhole && len(own) >= len(tokens) {
				continue
			}
			if score := tokens.Containment(own); score >= alikeInPlace && m.sameProblem(old, it) {
				candidates = append(candidates, newCandidate(old, it, score))
			}
		}
		seen[group[0]]++
	}
	m.pairBest(candidates, "reformatted code")
}
