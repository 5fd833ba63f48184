package baseline

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/hunkgate/hunkgate/internal/baseline/linemap"
)

const (
	// mostCandidates is how many partners a finding is compared with, which keeps the cost linear.
	mostCandidates = 32
	// alikeSurroundings is the least similarity of the code around a finding that moved and changed.
	alikeSurroundings = 0.7
)

type candidate struct {
	old, current *item
	score        float64
}

func formerly(old, current *item) string {
	switch {
	case old.Line > 0 && old.Path != current.Path:
		return fmt.Sprintf(" (was %s:%d)", old.Path, old.Line)
	case old.Line > 0 && old.Line != current.Line:
		return fmt.Sprintf(" (was line %d)", old.Line)
	}
	return ""
}

// pairBest pairs candidates, the best first.
func (m *matcher) pairBest(candidates []candidate, basis string) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	for _, c := range candidates {
		if !c.old.paired && !c.current.paired {
			m.pair(c.old, c.current, basis+formerly(c.old, c.current))
		}
	}
	m.tidy()
}

// wording is a kind of finding with its message.
type wording struct {
	kind
	masked string
}

// changedByWording returns the current findings whose lines are not simply old ones, in order.
func (m *matcher) changedByWording() map[wording][]*item {
	groups := map[wording][]*item{}
	for _, it := range m.current {
		if it.Line == 0 {
			continue
		}
		// A brace that a reformat put on a line of its own is linked to any other.
		back := m.lines.Back(it.position())
		if back.Kind != linemap.Same || m.Since.Entry(it.Path) != nil && len(linemap.Words(lineOf(m.currentFile(it), it.Line))) == 0 {
			groups[wording{it.kind, it.masked}] = append(groups[wording{it.kind, it.masked}], it)
		}
	}
	return groups
}

// pairReformatted pairs findings whose lines were split, joined or rewritten where they stand.
func (m *matcher) pairReformatted() {
	groups := m.changedByWording()
	var candidates []candidate
	for _, old := range m.old {
		path, first, last := m.lines.Vicinity(old.position())
		group := groups[wording{old.kind, old.masked}]
		if old.adrift || first > last || len(group) == 0 {
			continue
		}
		group = group[sort.Search(len(group), func(i int) bool {
			return cmp.Or(cmp.Compare(group[i].Path, path), cmp.Compare(group[i].Line, first)) >= 0
		}):]
		tokens := linemap.Tokenise(lineOf(m.oldFile(old), old.Line))
		for _, it := range group[:min(len(group), mostCandidates)] {
			if it.Path != path || it.Line > last {
				break
			}
			// A line that lives on whole, without its finding, was fixed and not split.
			own := linemap.Tokenise(lineOf(m.currentFile(it), it.Line))
			score := tokens.Containment(own)
			if fixedInPlace := old.now.Kind >= linemap.Edited && old.now.Path == it.Path &&
				len(linemap.Tokenise(lineOf(m.currentFile(it), old.now.Line))) >= len(tokens) && len(own) >= len(tokens); score >= 0.5 && !fixedInPlace {
				candidates = append(candidates, candidate{old, it, score})
			}
		}
	}
	m.pairBest(candidates, "reformatted code")
}

// surroundings is a finding's line and the code on each side of it.
type surroundings struct{ above, own, below linemap.Tokens }

func surroundingsOf(lines []string, n int) surroundings {
	const reach = 3
	side := func(step int) linemap.Tokens {
		var near []string
		for i := n + step; i >= 1 && i <= len(lines) && len(near) < reach && (i-n)*step <= 3*reach; i += step {
			if len(linemap.Words(lines[i-1])) > 0 {
				near = append(near, lines[i-1])
			}
		}
		return linemap.Tokenise(near...)
	}
	return surroundings{side(-1), linemap.Tokenise(lineOf(lines, n)), side(1)}
}

// similarity weighs the better side more, since a finding may lie at the edge of what moved.
func (s surroundings) similarity(o surroundings) float64 {
	above, below := s.above.Similarity(o.above), s.below.Similarity(o.below)
	return 0.3*s.own.Similarity(o.own) + 0.5*max(above, below) + 0.2*min(above, below)
}

// pairBySurroundings pairs findings whose lines are gone with new lines in similar code.
func (m *matcher) pairBySurroundings() {
	groups, seen := m.changedByWording(), map[wording]int{}
	cache := map[*item]surroundings{}
	var candidates []candidate
	for _, old := range m.old {
		key := wording{old.kind, old.masked}
		group := groups[key]
		if old.adrift || old.now.Kind >= linemap.Edited || len(group) == 0 {
			continue
		}
		first := max(min(seen[key]-mostCandidates/2, len(group)-mostCandidates), 0)
		seen[key]++
		before := surroundingsOf(m.oldFile(old), old.Line)
		for _, it := range group[first:min(first+mostCandidates, len(group))] {
			if _, known := cache[it]; !known {
				cache[it] = surroundingsOf(m.currentFile(it), it.Line)
			}
			if score := before.similarity(cache[it]); score >= alikeSurroundings && m.cameAlong(old, it) {
				candidates = append(candidates, candidate{old, it, score})
			}
		}
	}
	m.pairBest(candidates, "similar surroundings")
}

// cameAlong reports whether similar surroundings can be the same ones. They
// cannot if the old line's neighbours both stayed behind, far from the new line.
func (m *matcher) cameAlong(old, current *item) bool {
	const near = 5
	for _, n := range []int{old.Line - 1, old.Line + 1} {
		link := m.lines.Forward(linemap.Position{Path: old.Path, Line: n})
		text := lineOf(m.oldFile(old), n)
		if link.Kind == linemap.Gone && text != "" || link.Moved {
			return true
		}
	}
	// Sorting a list, such as imports, takes a line a short way on its own.
	link := m.lines.Forward(linemap.Position{Path: old.Path, Line: old.Line - 1})
	return link.Path == current.Path && max(link.Line-current.Line, current.Line-link.Line) <= near &&
		linemap.Squeeze(lineOf(m.oldFile(old), old.Line)) == linemap.Squeeze(lineOf(m.currentFile(current), current.Line))
}

// pairAdrift pairs by text and fingerprint what line numbers could not. Only
// findings on lines that the baseline's commit had take part, so a copy stays new.
func (m *matcher) pairAdrift() {
	type key struct{ path, hash, message, fingerprint string }
	pass := func(basis string, takesPart func(old *item) bool, keyOf func(it *item, path string, hash func() string) key) {
		pairEqual(m, func(it *item) (key, bool) {
			return keyOf(it, m.newPath(it.Path), func() string { return it.hash }), takesPart(it)
		}, func(it *item) (key, bool) {
			if it.Line > 0 && m.lines.Back(it.position()).Kind < linemap.Edited {
				return key{}, false
			}
			return keyOf(it, it.Path, func() string { return hashAt(m.currentFile(it), it.Line) }), true
		}, m.because(basis))
	}
	quoted := func(it *item) bool { return it.hash != "" && it.adrift }
	pass("the same fingerprint", func(it *item) bool { return it.Fingerprint != "" && it.adrift },
		func(it *item, path string, _ func() string) key {
			return key{path: path, message: it.masked, fingerprint: it.Fingerprint}
		})
	// A line that is still there without its finding may have been mistaken for its twin.
	pass("the same text", func(it *item) bool {
		return it.adrift || it.hash != "" && it.now.Kind == linemap.Same && it.Details().LineText == ""
	},
		func(it *item, path string, hash func() string) key {
			return key{path: path, hash: hash(), message: it.masked}
		})
	pass("the same text, with another message", quoted,
		func(_ *item, path string, hash func() string) key { return key{path: path, hash: hash()} })
	pass("the same text in another file", quoted,
		func(it *item, _ string, hash func() string) key { return key{hash: hash(), message: it.masked} })
	pass("the same message", func(it *item) bool { return it.Foreign },
		func(it *item, path string, _ func() string) key { return key{path: path, message: it.masked} })
	m.pairFingerprints()
}

// pairFingerprints believes a fingerprint that only one finding on each side has
// left, if the report may be older than assumed.
func (m *matcher) pairFingerprints() {
	uses := map[string]int{}
	for _, it := range slices.Concat(m.old, m.current) {
		uses[it.Fingerprint]++
	}
	pairEqual(m, func(it *item) (string, bool) {
		return it.Fingerprint, it.Fingerprint != "" && uses[it.Fingerprint] == 2 && (it.adrift || m.assumed && it.hash == "")
	}, func(it *item) (string, bool) {
		return it.Fingerprint, m.lines.Back(it.position()).Kind >= linemap.Edited
	}, func(old, current *item) {
		// One that is made from the line's number says nothing.
		if old.adrift || old.Line != current.Line && old.masked == current.masked && m.newPath(old.Path) == current.Path {
			m.pair(old, current, "the same fingerprint")
		}
	})
}
