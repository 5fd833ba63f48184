package linemap

import (
	"slices"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo/anchor"
)

const (
	// minEditSimilarity is how similar two lines must be for one to count as an edit of the other.
	minEditSimilarity = 0.5
	// maxTableCells limits the table of alignBySimilarity, whose cost is quadratic. Larger regions are split.
	maxTableCells = 250_000
	// adjacencyBonus rewards a link that directly follows another, so that among
	// equal lines the one with the same neighbours is chosen.
	adjacencyBonus = 0.6
)

// pair holds the index of an old line and of a current line, both from 0.
type pair struct{ old, current int }

// region is a range of old lines and the range of current lines to align it with.
// It includes from and excludes to.
type region struct{ from, to pair }

func (r region) size() (oldCount, currentCount int) {
	return r.to.old - r.from.old, r.to.current - r.from.current
}

// align links the lines of a file that stayed in order: first those that occur
// once on each side, then the lines between them by similarity.
func align(old, current *text) {
	from := pair{}
	for _, a := range anchor.Find(old.uniqueKeys(), current.uniqueKeys()) {
		alignRegion(old, current, region{from, pair{a.Old, a.Current}}, true)
		linkLines(old, a.Old, current, a.Current, Same, false)
		from = pair{a.Old + 1, a.Current + 1}
	}
	alignRegion(old, current, region{from, pair{len(old.lines), len(current.lines)}}, true)
	lockLongRuns(old, current)
}

// uniqueKeys returns the key of each unique line, and "" for the others.
func (t *text) uniqueKeys() []string {
	keys := make([]string, len(t.lines))
	for i := range t.lines {
		if t.lines[i].unique {
			keys[i] = t.lines[i].key
		}
	}
	return keys
}

// alignRegion links the lines of r. A region too large for alignBySimilarity is split
// by a diff or, if it is already the result of one (mayDiff is false), in half.
func alignRegion(old, current *text, r region, mayDiff bool) {
	oldCount, currentCount := r.size()
	sameKey := func(a, b line) bool { return a.key == b.key }
	switch {
	case oldCount == 0 || currentCount == 0:
	case slices.EqualFunc(old.lines[r.from.old:r.to.old], current.lines[r.from.current:r.to.current], sameKey):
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

// linkRun links count consecutive pairs of lines, starting at from.
func linkRun(old, current *text, from pair, count int) {
	for k := range count {
		i, j := from.old+k, from.current+k
		linkLines(old, i, current, j, kindOf(&old.lines[i], &current.lines[j]), false)
	}
}

// diffKeys returns the strings that a diff should compare in place of lines. A line that
// is missing from others but resembles the line above gets that line's key. Otherwise
// the diff would read an edit in a run of equal lines as an insertion, and shift the rest.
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

// alignByDiff links the lines that a diff finds unchanged, and aligns each changed part separately.
func alignByDiff(old, current *text, r region) {
	oldLines := old.lines[r.from.old:r.to.old]
	currentLines := current.lines[r.from.current:r.to.current]
	next := r.from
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

// alignBySimilarity uses dynamic programming to choose the links with the highest
// total score among those that keep the lines in order.
func alignBySimilarity(old, current *text, r region) {
	oldCount, currentCount := r.size()
	// Both tables are indexed by i*width+j. best holds the highest score for the lines from
	// old line i and current line j onwards; linked holds it for when i and j are linked.
	width := currentCount + 1
	const impossible = -1
	best := make([]float32, (oldCount+1)*width)
	linked := slices.Repeat([]float32{impossible}, len(best))
	// The end of the region counts as a link, with a slightly smaller bonus than the start.
	// Ties then go to the earlier lines, so a copy pasted below its original is the new code.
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
					s /= 4 // braces and blank lines often match by chance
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

// lockLongRuns locks the unchanged lines in each run of consecutive links that weighs at least
// minBlockWeight. Such a run is unlikely to match by chance, so linkMoves must not relink it.
func lockLongRuns(old, current *text) {
	for i := 0; i < len(old.lines); {
		end, weight := i, 0.0
		shift := old.lines[i].link.index - i
		for ; end < len(old.lines) && old.lines[end].link.to != nil && old.lines[end].link.index-end == shift; end++ {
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
