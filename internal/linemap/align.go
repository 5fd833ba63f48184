package linemap

import (
	"slices"
	"sort"

	"github.com/hunkgate/hunkgate/diffmap"
)

const (
	// minEditSimilarity is the least similarity of a line and its edited self.
	minEditSimilarity = 0.5
	// maxTableCells bounds the table of one alignment, which keeps the whole near linear.
	maxTableCells = 250_000
	// adjacencyBonus rewards a link that carries on from the one before, so that of equal lines the one in context wins.
	adjacencyBonus = 0.6
)

type pair struct{ old, current int }

// region is a stretch of each side, from one pair up to but not including another.
type region struct{ from, to pair }

func (r region) size() (oldCount, currentCount int) {
	return r.to.old - r.from.old, r.to.current - r.from.current
}

// align links the lines of a file that stayed in order: first those that occur
// once on each side, then the lines between them by similarity.
func align(old, current *text) {
	from := pair{}
	for _, a := range anchors(old, current) {
		alignRegion(old, current, region{from, a}, true)
		linkLines(old, a.old, current, a.current, Same, false)
		from = pair{a.old + 1, a.current + 1}
	}
	alignRegion(old, current, region{from, pair{len(old.lines), len(current.lines)}}, true)
	lockLongRuns(old, current)
}

// anchors returns the longest ordered sequence of lines that occur once on each side.
func anchors(old, current *text) []pair {
	at := map[string]int{}
	for j, l := range current.lines {
		if l.unique {
			at[l.key] = j
		}
	}
	var pairs []pair
	var previous, tails []int // tails[n] ends the best sequence of n+1 pairs
	for i, l := range old.lines {
		j, ok := at[l.key]
		if !ok || !l.unique {
			continue
		}
		n := sort.Search(len(tails), func(n int) bool { return pairs[tails[n]].current > j })
		before := -1
		if n > 0 {
			before = tails[n-1]
		}
		if n == len(tails) {
			tails = append(tails, 0)
		}
		tails[n], pairs, previous = len(pairs), append(pairs, pair{i, j}), append(previous, before)
	}
	if len(tails) == 0 {
		return nil
	}
	var sequence []pair
	for k := tails[len(tails)-1]; k >= 0; k = previous[k] {
		sequence = append(sequence, pairs[k])
	}
	slices.Reverse(sequence)
	return sequence
}

func alignRegion(old, current *text, r region, mayDiff bool) {
	oldCount, currentCount := r.size()
	switch {
	case oldCount == 0 || currentCount == 0:
	case oldCount == currentCount && slices.EqualFunc(old.lines[r.from.old:r.to.old], current.lines[r.from.current:r.to.current],
		func(a, b line) bool { return a.key == b.key }):
		linkRun(old, current, r.from, oldCount)
	case oldCount*currentCount <= maxTableCells:
		alignBySimilarity(old, current, r)
	case mayDiff:
		alignByDiff(old, current, r)
	default:
		middle := pair{r.from.old + oldCount/2, r.from.current + currentCount/2}
		alignRegion(old, current, region{r.from, middle}, false)
		alignRegion(old, current, region{middle, r.to}, false)
	}
}

func linkRun(old, current *text, from pair, count int) {
	for k := range count {
		i, j := from.old+k, from.current+k
		linkLines(old, i, current, j, kindOf(&old.lines[i], &current.lines[j]), false)
	}
}

// diffKeys returns what a diff compares lines by. An edited line among equal ones
// counts as one of them, or the diff would take it for an insertion.
func diffKeys(lines, others []line) []string {
	known := map[string]bool{}
	for _, l := range others {
		known[l.key] = true
	}
	keys := make([]string, len(lines))
	for i := range lines {
		keys[i] = lines[i].key
		if i > 0 && !known[keys[i]] && known[lines[i-1].key] && lines[i].similarity(&lines[i-1]) >= minMovedSimilarity {
			keys[i] = lines[i-1].key
		}
	}
	return keys
}

// alignByDiff breaks up a large gap at its equal lines.
func alignByDiff(old, current *text, r region) {
	oldLines, currentLines, next := old.lines[r.from.old:r.to.old], current.lines[r.from.current:r.to.current], r.from
	for _, h := range diffmap.Compare(diffKeys(oldLines, currentLines), diffKeys(currentLines, oldLines)) {
		for _, e := range h.Edits {
			from := pair{r.from.old + e.Old.Start - 1, r.from.current + e.New.Start - 1}
			linkRun(old, current, next, from.old-next.old)
			next = pair{from.old + e.Old.Count, from.current + e.New.Count}
			alignRegion(old, current, region{from, next}, false)
		}
	}
	linkRun(old, current, next, r.to.old-next.old)
}

// alignBySimilarity finds the ordered links with the best total score.
func alignBySimilarity(old, current *text, r region) {
	oldCount, currentCount := r.size()
	// best[i][j] is the score of the lines from i and j on; linked is the same given that i and j are linked.
	width := currentCount + 1
	best, linked := make([]float32, (oldCount+1)*width), make([]float32, (oldCount+1)*width)
	const impossible = -1
	for k := range linked {
		linked[k] = impossible
	}
	// The gap's end is linked already. Reaching it counts a little less than
	// carrying on from above, so that a block pasted below its original is the new one.
	linked[oldCount*width+currentCount] = -adjacencyBonus / 10
	scoreAfterLink := func(k int) float32 {
		if linked[k] == impossible {
			return best[k]
		}
		return max(best[k], linked[k]+adjacencyBonus)
	}
	for i := oldCount - 1; i >= 0; i-- {
		for j := currentCount - 1; j >= 0; j-- {
			k, a, b := i*width+j, &old.lines[r.from.old+i], &current.lines[r.from.current+j]
			if s := float32(a.similarity(b)); s >= minEditSimilarity {
				if a.weight == 0 {
					s /= 4 // a brace or a blank line proves little
				}
				linked[k] = s*s + scoreAfterLink(k+width+1)
			}
			best[k] = max(linked[k], best[k+1], best[k+width])
		}
	}
	const tolerance = 1e-3
	for i, j, bonus := 0, 0, float32(adjacencyBonus); i < oldCount && j < currentCount; {
		switch k := i*width + j; {
		case linked[k] != impossible && linked[k]+bonus >= best[k]-tolerance:
			a, b := r.from.old+i, r.from.current+j
			linkLines(old, a, current, b, kindOf(&old.lines[a], &current.lines[b]), false)
			i, j, bonus = i+1, j+1, adjacencyBonus
		case best[k+1] >= best[k+width]:
			j, bonus = j+1, 0
		default:
			i, bonus = i+1, 0
		}
	}
}

// lockLongRuns protects the equal lines of runs that are too heavy to be accidents from being taken for moves.
func lockLongRuns(old, current *text) {
	for i := 0; i < len(old.lines); {
		end, weight := i, 0.0
		for ; end < len(old.lines) && old.lines[end].link.to != nil && old.lines[end].link.index-end == old.lines[i].link.index-i; end++ {
			if old.lines[end].link.kind == Same {
				weight += old.lines[end].weight
			}
		}
		for k := i; k < end && weight >= minBlockWeight; k++ {
			if l := &old.lines[k]; l.link.kind == Same {
				l.locked, current.lines[l.link.index].locked = true, true
			}
		}
		i = max(end, i+1)
	}
}
