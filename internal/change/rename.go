package change

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"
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
		var origin *Entry
		for _, sources := range c.renameSources(name, deleted) {
			if len(sources) > maxRenameSources {
				sources = sources[:maxRenameSources]
				skipped++
			}
			if origin, err = c.mostSimilar(ctx, lines, sources); err != nil {
				return err
			}
			if origin != nil {
				renamed := &Entry{}
				renamed.OldPath, renamed.NewPath = origin.OldPath, name
				c.Update([]*Entry{renamed})
				break
			}
		}
	}
	if skipped > 0 {
		c.Warnings = append(c.Warnings, fmt.Sprintf(
			"Too many files were deleted to tell whether %d added ones are renames; they count as new files.", skipped))
	}
	return nil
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
	if len(sameType)+len(others) > maxRenameSources {
		others = nil
	}
	return [2][]*Entry{sameName, append(sameType, others...)}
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
