package review

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// thread is one of our threads, with what its marker says.
type thread struct {
	Thread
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

// belongsToChange reports whether the change caused the finding, or may have. An old one that merely resembles a fixed finding
// must not keep that finding's thread open.
func (c *candidate) belongsToChange() bool {
	return c.Reason == annotate.Reported || c.Placement == diffmap.Added || c.Undecided
}

// match pairs threads with the findings that have none yet, the likeliest pair first.
func (p *planner) match(ctx context.Context, threads []*thread, candidates []*candidate) error {
	pairIdentical(threads, candidates)
	type pair struct {
		t     *thread
		c     *candidate
		score int
	}
	var pairs []pair
	for _, t := range threads {
		if t.finding != nil {
			continue
		}
		free := slices.DeleteFunc(slices.Clone(candidates), func(c *candidate) bool {
			return c.thread != nil || c.tool != t.tool || c.rule != t.rule
		})
		if len(free) == 0 {
			continue
		}
		links, err := cached(p.links, [2]string{t.commit, t.Path}, func() (fileLinks, error) { return p.linkFile(ctx, t) })
		if err != nil {
			return err
		}
		for _, c := range free {
			if score := links.score(t, c); score > 0 {
				pairs = append(pairs, pair{t, c, score})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	for _, pair := range pairs {
		if pair.t.finding == nil && pair.c.thread == nil {
			pair.t.finding, pair.c.thread = pair.c, pair.t
		}
	}
	return nil
}

// pairIdentical pairs a thread with the only finding that is just like it. That is the usual case, and reads no old file.
func pairIdentical(threads []*thread, candidates []*candidate) {
	type key struct {
		path string
		identity
	}
	threadsAlike, findingsAlike := map[key]int{}, map[key][]*candidate{}
	for _, t := range threads {
		threadsAlike[key{t.Path, t.identity}]++
	}
	for _, c := range candidates {
		k := key{c.Path, c.identity}
		findingsAlike[k] = append(findingsAlike[k], c)
	}
	for _, t := range threads {
		k := key{t.Path, t.identity}
		alike := findingsAlike[k]
		if threadsAlike[k] == 1 && len(alike) == 1 && alike[0].thread == nil && alike[0].belongsToChange() {
			t.finding, alike[0].thread = alike[0], t
		}
	}
}

// fileLinks leads from a file as it was when a thread was opened to the same file on the head.
type fileLinks struct {
	lines *linemap.Map
	// fileGone is set when the head has nothing at that path.
	fileGone bool
}

func (p *planner) linkFile(ctx context.Context, t *thread) (fileLinks, error) {
	if t.commit == p.Links.Commit {
		return fileLinks{lines: linemap.New(nil)}, nil
	}
	// GitHub keeps a pull request's commits through a force push. If the file is missing all the same, no line is linked.
	old, err := p.Subject.History.ReadFile(ctx, t.commit, t.Path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fileLinks{}, err
	}
	head, err := p.headLines(ctx, t.Path)
	if err != nil {
		return fileLinks{}, err
	}
	file := linemap.File{OldPath: t.Path, NewPath: t.Path, Old: slices.Collect(strings.Lines(string(old))), New: head}
	return fileLinks{linemap.New([]linemap.File{file}), len(head) == 0}, nil
}

// score says how likely a thread is to be about a finding. It is 0 if it cannot be.
func (fl fileLinks) score(t *thread, c *candidate) int {
	// The base score of each kind of evidence. The bonuses below add up to less than the step between two kinds.
	const elsewhere, nearby, onItsLine = 100, 200, 300
	then, now := linemap.Position{Path: t.Path, Line: t.line}, linemap.Position{Path: c.Path, Line: c.Line}
	link, sameMessage := fl.lines.Forward(then), t.message == c.message
	lineGone, lookAlike := link.Kind < linemap.Same, sameMessage && t.text == c.text
	score := t.neighbours(c.identity)
	_, first, last := fl.lines.Vicinity(then)
	linkHolds := sameMessage || link.Kind >= linemap.Edited || link.Kind == linemap.Replaced && c.belongsToChange()
	switch {
	case link.Position == now && linkHolds:
		score += onItsLine
	case !lineGone || !c.belongsToChange():
		return 0
	case c.Path != t.Path && lookAlike && (fl.fileGone || score >= 2):
		score += elsewhere // its code moved, or its file was renamed
	case c.Path != t.Path || fl.lines.Back(now).Kind == linemap.Same:
		return 0
	case sameMessage && first <= c.Line && c.Line <= last, lookAlike && (link.Kind == linemap.Gone || score > 0):
		score += nearby
	default:
		return 0
	}
	for _, evidence := range []struct {
		holds  bool
		weight int
	}{{t.exact == c.exact, 40}, {sameMessage, 20}, {c.Reason == annotate.Reported, 10}} {
		if evidence.holds {
			score += evidence.weight
		}
	}
	return score
}
