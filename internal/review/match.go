package review

import (
	"cmp"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/github"
)

// thread is one of our threads, with what its marker says.
type thread struct {
	github.Thread
	marker
	// comment is its first comment without the marker.
	comment string
	finding *candidate
}

// candidate is a finding of this run that a thread may be about.
type candidate struct {
	annotate.Entry
	identity
	thread *thread
}

// look is what equal findings have in common.
type look struct{ tool, rule, message, text string }

func (id identity) look() look { return look{id.tool, id.rule, id.message, id.text} }

// ofTheChange is unset for old findings, which must not keep open the thread of a look-alike that was fixed.
func (c *candidate) ofTheChange() bool {
	return c.Reason == annotate.Reported || c.Placement == diffmap.Added
}

// match pairs threads with the findings that have none yet, the likeliest pair first.
func match(threads []*thread, candidates []*candidate) {
	type pair struct {
		t               *thread
		c               *candidate
		score, distance int
	}
	threadsAlike, findingsAlike := map[look]int{}, map[look]int{}
	byRule := map[[2]string][]*candidate{}
	for _, t := range threads {
		threadsAlike[t.look()]++
	}
	for _, c := range candidates {
		if c.thread != nil {
			continue
		}
		if byRule[[2]string{c.tool, c.rule}] = append(byRule[[2]string{c.tool, c.rule}], c); c.ofTheChange() {
			findingsAlike[c.look()]++
		}
	}
	var pairs []pair
	for _, t := range threads {
		alone := threadsAlike[t.look()] == 1 && findingsAlike[t.look()] == 1
		for _, c := range byRule[[2]string{t.tool, t.rule}] {
			if score := likeness(t, c, alone); score > 0 {
				line := cmp.Or(t.StartLine, t.Line, t.OriginalLine)
				pairs = append(pairs, pair{t, c, score, max(line-c.Line, c.Line-line)})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.distance, b.distance)) })
	for _, p := range pairs {
		if p.t.finding == nil && p.c.thread == nil {
			p.t.finding, p.c.thread = p.c, p.t
		}
	}
}

// likeness scores a finding as the subject of a thread, or is 0 if it cannot be.
// Alone is set when no other thread or finding looks like the thread's.
func likeness(t *thread, c *candidate, alone bool) (score int) {
	neighbours := 0
	for i, line := range t.around {
		// The edge of a file is a neighbour only to its first or last line.
		if line == c.around[i] && (line != hash("") || i%reach == 0) {
			neighbours++
		}
	}
	samePath, sameText, sameMessage := t.path == c.path, t.text == c.text, t.message == c.message
	sameSpot := samePath && (t.around == c.around || t.around[0] == c.around[0] && t.around[reach] == c.around[reach])
	var fits bool
	switch {
	case !c.ofTheChange():
		fits = sameText && samePath && (sameSpot || neighbours >= reach)
	case sameText && sameMessage:
		fits = alone || neighbours > 0
	case sameText || sameMessage:
		fits = sameSpot || neighbours >= reach
	default:
		fits = sameSpot
	}
	if !fits {
		return 0
	}
	for _, evidence := range []struct {
		holds  bool
		weight int
	}{{sameText, 16}, {sameMessage, 12}, {samePath, 8}, {t.exact == c.exact, 2}, {c.Reason == annotate.Reported, 1}} {
		if evidence.holds {
			score += evidence.weight
		}
	}
	return score + 4*neighbours
}
