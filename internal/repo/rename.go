package repo

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/problem"
)

const (
	// renameSimilarity is git's threshold.
	renameSimilarity = 0.5
	// maxRenameSources bounds the reads of deleted files whose names give no hint.
	maxRenameSources = 100
)

// pairRenames joins each unpaired added file among paths with the deleted file that it most resembles.
func (c *Comparison) pairRenames(ctx context.Context, paths []string) error {
	var deleted []*Entry
	if slices.ContainsFunc(paths, func(name string) bool { return c.byNew[name] != nil && c.byNew[name].Unpaired }) {
		deleted = slices.DeleteFunc(c.Entries(), func(e *Entry) bool { return e.NewPath != "" })
	}
	skipped := 0
	for _, name := range paths {
		added := c.byNew[name]
		if added == nil || !added.Unpaired || len(deleted) == 0 {
			continue
		}
		added.Unpaired = false
		lines, err := c.NewLines(ctx, name)
		if err != nil {
			return err
		}
		origin, exhaustive, err := c.originOf(ctx, name, lines, deleted)
		if err != nil {
			return err
		}
		if origin != nil {
			c.Update([]*Entry{{File: diffmap.File{OldPath: origin.OldPath, NewPath: name}}})
		} else if !exhaustive {
			skipped++
		}
	}
	if skipped > 0 {
		c.Problems = append(c.Problems, problem.Warningf(
			"Too many files were deleted to tell whether %d added ones are renames; they count as new files.", skipped))
	}
	return nil
}

// originOf returns the deleted file that was renamed to name. If there is none, exhaustive says whether every deleted file was tried.
func (c *Comparison) originOf(ctx context.Context, name string, lines []string, deleted []*Entry) (origin *Entry, exhaustive bool, err error) {
	exhaustive = true
	for _, sources := range c.renameSources(name, deleted) {
		if len(sources) > maxRenameSources {
			sources, exhaustive = sources[:maxRenameSources], false
		}
		origin, err = c.mostSimilar(ctx, lines, sources)
		if err != nil {
			return nil, false, err
		}
		if origin == nil {
			continue
		}
		if taken, err := c.hasCloserSuccessor(ctx, origin, name, lines); err != nil || !taken {
			return origin, exhaustive, err
		}
	}
	return nil, exhaustive, nil
}

// hasCloserSuccessor reports whether another added file has origin's base name and resembles it more.
// That file is then the rename, and the one at name is a copy, all of whose lines are new.
func (c *Comparison) hasCloserSuccessor(ctx context.Context, origin *Entry, name string, lines []string) (bool, error) {
	base, old := path.Base(origin.OldPath), c.oldLines[origin.OldPath]
	if path.Base(name) == base {
		return false, nil
	}
	for _, e := range c.Entries() {
		if !e.Unpaired || path.Base(e.NewPath) != base {
			continue
		}
		other, err := c.NewLines(ctx, e.NewPath)
		if err != nil || similarity(old, other) > similarity(old, lines) {
			return true, err
		}
	}
	return false, nil
}

// renameSources returns the deleted files that still lack a successor: those of the same name, then the others.
func (c *Comparison) renameSources(name string, deleted []*Entry) [2][]*Entry {
	var sameName, sameType, others []*Entry
	for _, e := range deleted {
		switch {
		case c.byOld[e.OldPath] != e:
		case path.Base(e.OldPath) == path.Base(name):
			sameName = append(sameName, e)
		case path.Ext(e.OldPath) == path.Ext(name):
			sameType = append(sameType, e)
		default:
			others = append(others, e)
		}
	}
	// When a folder moves, its files keep the ends of their paths, so the longest shared end is the likeliest.
	slices.SortStableFunc(sameName, func(a, b *Entry) int { return sharedEnd(b.OldPath, name) - sharedEnd(a.OldPath, name) })
	return [2][]*Entry{sameName, append(sameType, others...)}
}

func sharedEnd(a, b string) (n int) {
	for n < min(len(a), len(b)) && a[len(a)-1-n] == b[len(b)-1-n] {
		n++
	}
	return n
}

func (c *Comparison) mostSimilar(ctx context.Context, lines []string, sources []*Entry) (*Entry, error) {
	var best *Entry
	top := 0.0
	for _, e := range sources {
		old, err := c.OldLines(ctx, e.OldPath)
		if err != nil {
			return nil, err
		}
		c.oldLines[e.OldPath] = old
		if s := similarity(old, lines); s >= renameSimilarity && s > top {
			best, top = e, s
		}
	}
	return best, nil
}

// similarity is the share of the larger text's bytes that lie in lines which both have.
func similarity(a, b []string) float64 {
	counts := map[string]int{}
	sizeA, sizeB, shared := 0, 0, 0
	for _, line := range a {
		line = strings.TrimRight(line, "\r\n")
		counts[line]++
		sizeA += len(line) + 1
	}
	for _, line := range b {
		line = strings.TrimRight(line, "\r\n")
		sizeB += len(line) + 1
		if counts[line] > 0 {
			counts[line]--
			shared += len(line) + 1
		}
	}
	return float64(shared) / float64(max(sizeA, sizeB, 1))
}
