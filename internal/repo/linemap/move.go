package linemap

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// minBlockWeight is the weight from which a matching block is unlikely to be a
	// coincidence. It is about that of two ordinary lines that are unique in their file.
	minBlockWeight = 50
	// minMovedSimilarity is how similar two lines must be to count as an edit within a moved block.
	minMovedSimilarity = 0.6
	// maxCandidates limits how many equal current lines are tried as the destination of an old line.
	maxCandidates = 8
	// maxBlocksPerLine limits how many candidate blocks include one old line,
	// which keeps the cost linear when many lines are equal.
	maxBlocksPerLine = 4 * maxCandidates
	// maxSkippedLines is how many consecutive inserted or deleted lines a block can span.
	maxSkippedLines = 3
)

// block is a candidate move: a run of old lines paired with the current lines they may have become.
type block struct {
	old, current *text
	pairs        []pair
	weight       float64
}

// lineRef identifies a line of a text by its index, from 0.
type lineRef struct {
	text  *text
	index int
}

// linkMoves links blocks of lines that moved within a file or between files.
// Where candidate blocks overlap, the one with the highest weight goes first.
func linkMoves(olds, currents []*text) {
	unlocked := map[string][]lineRef{}
	for _, t := range currents {
		for j, l := range t.lines {
			if !l.locked && l.weight > 0 {
				unlocked[l.key] = append(unlocked[l.key], lineRef{t, j})
			}
		}
	}
	var blocks []block
	seen := map[string]int{}
	for _, old := range olds {
		for i, l := range old.lines {
			if l.locked || l.weight == 0 {
				continue
			}
			// If a line is common, compare its nth old occurrence only with
			// the current occurrences around the nth.
			candidates := unlocked[l.key]
			first := max(min(seen[l.key]-maxCandidates/2, len(candidates)-maxCandidates), 0)
			seen[l.key]++
			for _, s := range candidates[first:min(first+maxCandidates, len(candidates))] {
				if triedWith := old.lines[i].triedWith; len(triedWith) >= maxBlocksPerLine || slices.Contains(triedWith, s) {
					continue
				}
				b := growBlock(old, s.text, pair{i, s.index})
				for _, p := range b.pairs {
					old.lines[p.old].triedWith = append(old.lines[p.old].triedWith, lineRef{s.text, p.current})
				}
				if b.weight >= minBlockWeight {
					blocks = append(blocks, b)
				}
			}
		}
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(b.weight, a.weight) })
	for _, b := range blocks {
		b.linkIfBetter()
	}
}

// growBlock builds a block by extending a pair of equal lines upwards and downwards.
func growBlock(old, current *text, seed pair) block {
	b := block{old: old, current: current, pairs: []pair{seed}}
	for _, step := range []int{-1, 1} {
		slices.Reverse(b.pairs)
		p, ok := b.nextPair(seed, step)
		for ok && len(old.lines[p.old].triedWith) < maxBlocksPerLine {
			b.pairs = append(b.pairs, p)
			p, ok = b.nextPair(p, step)
		}
	}
	b.weight = b.totalWeight()
	return b
}

// unlockedLines returns the lines of p. ok is false if either is out of range or locked.
func (b *block) unlockedLines(p pair) (old, current *line, ok bool) {
	if p.old < 0 || p.old >= len(b.old.lines) || p.current < 0 || p.current >= len(b.current.lines) {
		return nil, nil, false
	}
	old, current = &b.old.lines[p.old], &b.current.lines[p.current]
	return old, current, !old.locked && !current.locked
}

// nextPair returns the pair that continues the block in the direction of step. In order of
// preference: equal adjacent lines, equal lines after a short insertion or deletion,
// similar adjacent lines, or equal lines after one replaced line.
func (b *block) nextPair(from pair, step int) (pair, bool) {
	adjacent := pair{from.old + step, from.current + step}
	old, current, ok := b.unlockedLines(adjacent)
	if !ok || old.key == current.key {
		return adjacent, ok
	}
	for skip := 1; skip <= maxSkippedLines; skip++ {
		for _, p := range []pair{{adjacent.old, adjacent.current + skip*step}, {adjacent.old + skip*step, adjacent.current}} {
			old, current, ok := b.unlockedLines(p)
			if ok && old.key == current.key && old.weight > 0 && (old.unique || current.unique) {
				return p, true
			}
		}
	}
	if old.similarity(current) >= minMovedSimilarity {
		return adjacent, true
	}
	beyond := pair{adjacent.old + step, adjacent.current + step}
	old, current, ok = b.unlockedLines(beyond)
	return beyond, ok && old.key == current.key && old.weight > 0
}

// linkWeight returns the weight of the old line, reduced if the lines differ,
// because similarity is much weaker evidence than equality.
func linkWeight(old, current *line) float64 {
	s := old.similarity(current)
	if s < 1 {
		s = s * s * 0.75
	}
	return old.weight * s
}

func (b *block) totalWeight() (weight float64) {
	var nonBlank []pair
	for _, p := range b.pairs {
		old, current := &b.old.lines[p.old], &b.current.lines[p.current]
		weight += linkWeight(old, current)
		if old.key != "" {
			nonBlank = append(nonBlank, p)
		}
	}
	// A block that is a whole paragraph in both versions, such as a short function,
	// is less likely to be a coincidence.
	if len(nonBlank) > 1 && b.isParagraph(nonBlank[0], nonBlank[len(nonBlank)-1]) {
		weight *= 2
	}
	return weight
}

// isParagraph reports whether blank lines come before first and after last, in both versions.
func (b *block) isParagraph(first, last pair) bool {
	return b.old.isBlank(first.old-1) && b.old.isBlank(last.old+1) &&
		b.current.isBlank(first.current-1) && b.current.isBlank(last.current+1)
}

// isBlank reports whether line i is blank or outside the text.
func (t *text) isBlank(i int) bool { return i < 0 || i >= len(t.lines) || t.lines[i].key == "" }

func (t *text) indentation(i int) int {
	return len(t.lines[i].raw) - len(strings.TrimLeft(t.lines[i].raw, " \t"))
}

// linkIfBetter links and locks the block's unlocked lines, if they still weigh
// enough and clearly outweigh the links that they would replace.
func (b *block) linkIfBetter() {
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair) bool {
		_, _, ok := b.unlockedLines(p)
		return !ok
	})
	displacedWeight := 0.0
	for _, p := range b.pairs {
		old, current, _ := b.unlockedLines(p)
		if l := old.link; l.to != nil {
			displacedWeight += linkWeight(old, l.line())
		}
		if l := current.link; l.to != nil && !l.leadsTo(b.old, p.old) {
			displacedWeight += linkWeight(l.line(), current)
		}
	}
	if weight := b.totalWeight(); weight < minBlockWeight || weight < 1.5*displacedWeight {
		return
	}
	for _, p := range b.pairs {
		old, current, _ := b.unlockedLines(p)
		// A line that align has already linked there did not move.
		if !old.link.leadsTo(b.current, p.current) {
			linkLines(b.old, p.old, b.current, p.current, kindOf(old, current), true)
		}
		old.locked, current.locked = true, true
	}
}

// linkReordered links single lines that changed places within a list, such as a list of
// imports. A list is a run of non-blank lines with the same indentation.
func linkReordered(old *text) {
	for i := range old.lines {
		if l := &old.lines[i]; l.link.to != nil || !l.unique {
			continue
		}
		old.visitSiblings(i, func(k int) bool {
			sibling := old.lines[k].link
			if sibling.kind != Same {
				return true
			}
			sibling.to.visitSiblings(sibling.index, func(j int) bool {
				if l := &sibling.to.lines[j]; l.link.to == nil && l.unique && l.key == old.lines[i].key {
					linkLines(old, i, sibling.to, j, Same, true)
				}
				return true
			})
			return false
		})
	}
}

// visitSiblings calls visit for the nearby lines in the same list as line i, first upwards,
// then downwards. When visit returns false, the search in that direction ends.
func (t *text) visitSiblings(i int, visit func(k int) bool) {
	for _, step := range []int{-1, 1} {
		for k := i + step; (k-i)*step <= maxNeighbourDistance && !t.isBlank(k) && t.indentation(k) == t.indentation(i); k += step {
			if !visit(k) {
				break
			}
		}
	}
}
