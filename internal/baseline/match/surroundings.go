package match

import (
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// mostWords is the most distinct words on a line that is compared. Longer lines are minified, and resemble everything.
const mostWords = 100

// wordSet holds the distinct words of some lines, with their counts.
type wordSet map[string]int

func countWords(text string) wordSet {
	words := wordSet{}
	for _, word := range linemap.Words(text) {
		words[word]++
	}
	return words
}

// shareIn returns the share of the words that others has too. A single word is weak evidence, so it counts as half.
func (words wordSet) shareIn(others wordSet) float64 {
	const fewest = 2
	found := 0
	for word := range words {
		if others[word] > 0 {
			found++
		}
	}
	return float64(found) / float64(max(len(words), fewest))
}

// beside returns the words of up to count lines above or below a line, leaving out lines that neither moved nor changed.
func (s side) beside(at linemap.Position, step, count int, follow func(linemap.Position) linemap.Link) wordSet {
	const reach = 8
	words := wordSet{}
	for i := 0; i < reach && count > 0; i++ {
		at.Line += step
		l := s.line(at)
		if len(l.words()) == 0 || len(l.words()) > mostWords {
			continue
		}
		if link := follow(at); link.Kind != linemap.Same || link.Moved {
			maps.Copy(words, l.words())
		}
		count--
	}
	return words
}

// pairBySurroundings pairs findings in short code that both moved and changed: the
// new line has most words of the old one, and so have the lines that came along.
func (m *matcher) pairBySurroundings() {
	const oldLines, currentLines = 2, 3
	keyOf := (*item).wording
	groups := onChangedLines(m, keyOf)
	seen := map[wording]int{}
	windows := map[*item]wordSet{}
	for key, group := range groups {
		groups[key] = slices.DeleteFunc(group, func(it *item) bool { return len(m.after.line(it.position()).words()) > mostWords })
	}
	var candidates []candidate
	for _, old := range m.old {
		group := nearRank(groups[keyOf(old)], seen[keyOf(old)])
		if old.lineUnreliable || old.now.Kind >= linemap.Edited || len(group) == 0 {
			continue
		}
		own := m.before.line(old.position()).words()
		if len(own) > mostWords {
			continue
		}
		seen[keyOf(old)]++
		above := m.before.beside(old.position(), -1, oldLines, m.lines.Forward)
		below := m.before.beside(old.position(), 1, oldLines, m.lines.Forward)
		// Words that the line shares with its neighbours, as in a list, do not identify it.
		for word := range own {
			delete(above, word)
			delete(below, word)
		}
		for _, it := range group {
			at := it.position()
			words := m.after.line(at).words()
			if max(own.shareIn(words), words.shareIn(own)) < alikeElsewhere {
				continue
			}
			if windows[it] == nil {
				windows[it] = m.after.beside(at, -1, currentLines, m.lines.Back)
				maps.Copy(windows[it], m.after.beside(at, 1, currentLines, m.lines.Back))
				maps.Copy(windows[it], words)
			}
			// One side suffices, since a finding may lie at the edge of what moved.
			share := max(above.shareIn(windows[it]), below.shareIn(windows[it]))
			if share >= alikeSurroundings && m.sameProblem(old, it) {
				likeness := m.before.line(old.position()).tokens().Containment(m.after.line(at).tokens())
				candidates = append(candidates, newCandidate(old, it, likeness+share))
			}
		}
	}
	m.pairBest(candidates, "similar surroundings")
}
