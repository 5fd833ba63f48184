package linemap

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// blockWeight is the least weight of a block that is no accident: about two ordinary lines that occur nowhere else.
	blockWeight = 50
	// movedSimilarity is the least similarity of a line that was edited while its block moved.
	movedSimilarity = 0.6
	// maxSeeds is how many equal lines a line is tried against.
	maxSeeds = 8
	// maxTries is how many blocks a line is tried in, which keeps the cost linear among equal lines.
	maxTries = 4 * maxSeeds
	// maxSkip is how many inserted or deleted lines a block bridges.
	maxSkip = 3
)

// block is a stretch of old lines that may have moved.
type block struct {
	old, current *text
	pairs        []pair
	weight       float64
}

type spot struct {
	text  *text
	index int
}

// linkMoves links blocks that left one place and turned up in another, the heaviest first.
func linkMoves(olds, currents []*text) {
	loose := map[string][]spot{}
	for _, t := range currents {
		for j, l := range t.lines {
			if !l.firm && l.weight > 0 {
				loose[l.key] = append(loose[l.key], spot{t, j})
			}
		}
	}
	var blocks []block
	seen := map[string]int{}
	for _, old := range olds {
		for i, l := range old.lines {
			if l.firm || l.weight == 0 {
				continue
			}
			// A common line is tried against those of about its own rank.
			seeds := loose[l.key]
			first := max(min(seen[l.key]-maxSeeds/2, len(seeds)-maxSeeds), 0)
			seen[l.key]++
			for _, s := range seeds[first:min(first+maxSeeds, len(seeds))] {
				if tried := old.lines[i].tried; len(tried) >= maxTries || slices.Contains(tried, s) {
					continue
				}
				b := grow(old, s.text, pair{i, s.index})
				for _, p := range b.pairs {
					old.lines[p.old].tried = append(old.lines[p.old].tried, spot{s.text, p.current})
				}
				if b.weight >= blockWeight {
					blocks = append(blocks, b)
				}
			}
		}
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(b.weight, a.weight) })
	for _, b := range blocks {
		b.claim()
	}
}

// grow extends a pair of equal lines both ways.
func grow(old, current *text, seed pair) block {
	b := block{old: old, current: current, pairs: []pair{seed}}
	for _, step := range []int{-1, 1} {
		slices.Reverse(b.pairs)
		for p, ok := b.next(seed, step); ok && len(old.lines[p.old].tried) < maxTries; p, ok = b.next(p, step) {
			b.pairs = append(b.pairs, p)
		}
	}
	b.weight = b.weigh()
	return b
}

func (b *block) lines(p pair) (old, current *line, ok bool) {
	if p.old < 0 || p.old >= len(b.old.lines) || p.current < 0 || p.current >= len(b.current.lines) {
		return nil, nil, false
	}
	old, current = &b.old.lines[p.old], &b.current.lines[p.current]
	return old, current, !old.firm && !current.firm
}

// next returns the pair that continues a block: the adjacent lines if they are alike, else distinctive equal lines close by.
func (b *block) next(from pair, step int) (pair, bool) {
	adjacent := pair{from.old + step, from.current + step}
	old, current, ok := b.lines(adjacent)
	if !ok || old.key == current.key {
		return adjacent, ok
	}
	for skip := 1; skip <= maxSkip; skip++ {
		for _, p := range []pair{{adjacent.old, adjacent.current + skip*step}, {adjacent.old + skip*step, adjacent.current}} {
			if old, current, ok := b.lines(p); ok && old.key == current.key && old.weight > 0 && (old.unique || current.unique) {
				return p, true
			}
		}
	}
	if old.similarity(current) >= movedSimilarity {
		return adjacent, true
	}
	beyond := pair{adjacent.old + step, adjacent.current + step}
	old, current, ok = b.lines(beyond)
	return beyond, ok && old.key == current.key && old.weight > 0
}

// credit is what a link between two lines is worth. Likeness is much weaker evidence than equality.
func credit(old, current *line) float64 {
	s := old.similarity(current)
	if s < 1 {
		s = s * s * 0.75
	}
	return old.weight * s
}

func (b *block) weigh() (weight float64) {
	var solid []pair
	for _, p := range b.pairs {
		old, current := &b.old.lines[p.old], &b.current.lines[p.current]
		if weight += credit(old, current); old.key != "" {
			solid = append(solid, p)
		}
	}
	// A paragraph that moved whole, such as a short function, is no accident either.
	if last := len(solid) - 1; last > 0 && b.old.blank(solid[0].old-1) && b.old.blank(solid[last].old+1) &&
		b.current.blank(solid[0].current-1) && b.current.blank(solid[last].current+1) {
		weight *= 2
	}
	return weight
}

func (t *text) blank(i int) bool { return i < 0 || i >= len(t.lines) || t.lines[i].key == "" }

func (t *text) indentation(i int) int {
	return len(t.lines[i].raw) - len(strings.TrimLeft(t.lines[i].raw, " \t"))
}

// claim links the block's lines that are still loose, if that explains clearly more than the links that it undoes.
func (b *block) claim() {
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair) bool {
		_, _, ok := b.lines(p)
		return !ok
	})
	undone := 0.0
	for _, p := range b.pairs {
		old, current, _ := b.lines(p)
		if l := old.link; l.to != nil {
			undone += credit(old, &l.to.lines[l.index])
		}
		if l := current.link; l.to != nil && (l.to != b.old || l.index != p.old) {
			undone += credit(&l.to.lines[l.index], current)
		}
	}
	if weight := b.weigh(); weight < blockWeight || weight < 1.5*undone {
		return
	}
	for _, p := range b.pairs {
		old, current, _ := b.lines(p)
		join(b.old, p.old, b.current, p.current, kindOf(old, current), true)
		old.firm, current.firm = true, true
	}
}

// linkReordered links single lines that changed places within a list, such as
// imports: an unbroken run of lines with one indentation.
func linkReordered(old *text) {
	for i := range old.lines {
		if l := &old.lines[i]; l.link.to != nil || !l.unique {
			continue
		}
		old.siblings(i, func(k int) bool {
			sibling := old.lines[k].link
			if sibling.kind != Same {
				return true
			}
			sibling.to.siblings(sibling.index, func(j int) bool {
				if l := &sibling.to.lines[j]; l.link.to == nil && l.unique && l.key == old.lines[i].key {
					join(old, i, sibling.to, j, Same, true)
				}
				return true
			})
			return false
		})
	}
}

// siblings visits the lines near line i that are in one list with it, each way until visit returns false.
func (t *text) siblings(i int, visit func(k int) bool) {
	for _, step := range []int{-1, 1} {
		for k := i + step; (k-i)*step <= reach && !t.blank(k) && t.indentation(k) == t.indentation(i); k += step {
			if !visit(k) {
				break
			}
		}
	}
}
