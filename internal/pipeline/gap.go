package pipeline

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// gap is what lies between a snapshot's commit and the base commit.
type gap struct {
	// sinceSnapshot and own lead from those two commits to the analysed files.
	sinceSnapshot, own baseline.Code
	// disputed says of the files that were asked about whether they differ between the two.
	disputed map[string]bool
}

// examine finds out whether the file that is now at path is disputed.
func (g gap) examine(ctx context.Context, path string) error {
	if _, known := g.disputed[path]; known {
		return nil
	}
	switch theirs, ours := g.sinceSnapshot.Since.Entry(path), g.own.Since.Entry(path); {
	case theirs == nil || ours == nil:
		g.disputed[path] = theirs != ours
	case theirs.OldPath == "" || ours.OldPath == "":
		g.disputed[path] = theirs.OldPath != ours.OldPath
	default:
		then, err := g.sinceSnapshot.OldLines(ctx, theirs.OldPath)
		if err != nil {
			return err
		}
		base, err := g.own.OldLines(ctx, ours.OldPath)
		g.disputed[path] = !slices.Equal(then, base)
		return err
	}
	return nil
}

// ownFixes returns the findings that are gone from files which only this change has touched.
func (g gap) ownFixes(ctx context.Context, gone []*report.Finding) (fixed []*report.Finding, err error) {
	for _, f := range gone {
		e := g.sinceSnapshot.Since.OldEntry(f.Path)
		if e == nil || e.NewPath == "" && g.own.Since.OldEntry(f.Path) == nil {
			continue
		}
		if e.NewPath != "" {
			if err := g.examine(ctx, e.NewPath); err != nil {
				return nil, err
			}
		}
		if !g.disputed[e.NewPath] {
			fixed = append(fixed, f)
		}
	}
	return fixed, nil
}

// rejudge corrects the states of findings in disputed files, and reports whether a doubt remains.
func (g gap) rejudge(ctx context.Context, current []*report.Finding) (doubt bool, err error) {
	var open []*report.Finding
	paths := map[string]bool{}
	for _, f := range current {
		touched := g.own.Since.Entry(f.Path) != nil
		if f.Suppressed || f.State != report.New && !touched {
			continue
		}
		if err := g.examine(ctx, f.Path); err != nil {
			return false, err
		}
		if g.disputed[f.Path] {
			open, paths[f.Path] = append(open, f), true
		} else if !touched {
			doubt = true // either side may have caused it from another file
		}
	}
	disputed := slices.Sorted(maps.Keys(paths))
	fromBase, err := g.own.Lines(ctx, nil, disputed)
	if err != nil {
		return false, err
	}
	fromSnapshot, err := g.sinceSnapshot.Lines(ctx, nil, disputed)
	if err != nil {
		return false, err
	}
	for _, f := range open {
		at := linemap.Position{Path: f.Path, Line: f.Line}
		inBase, inSnapshot := fromBase.Back(at), fromSnapshot.Back(at)
		switch added := f.Line > 0 && inBase.Kind < linemap.Edited; {
		case added && inSnapshot.Kind == linemap.Same && !inSnapshot.Moved:
			// The change brings back what others removed, or the snapshot is of a later commit.
			f.State, f.Basis = report.New, "a line that the base commit lacks"
		case added || f.State != report.New:
		case inBase.Kind == linemap.Same && inSnapshot.Kind != linemap.Same:
			f.State, f.Basis = report.Existing, "a line that the base branch gained after the stored baseline"
		default:
			f.State, f.Basis, doubt = report.Unknown, "a file that others changed after the stored baseline", true
		}
	}
	return doubt, nil
}

// discountOthers takes back the blame and the credit for what happened between
// a snapshot and the base commit. It returns the findings that this change fixed.
func (c *comparer) discountOthers(ctx context.Context, sinceSnapshot baseline.Code, current, gone []*report.Finding) ([]*report.Finding, error) {
	own, err := c.codeSince(ctx, "")
	if err != nil {
		return nil, err
	}
	g := gap{sinceSnapshot, own, map[string]bool{}}
	doubt, err := g.rejudge(ctx, current)
	if err != nil {
		return nil, err
	}
	if doubt {
		c.warnings = append(c.warnings, "The base commit has no stored baseline, so the nearest one was used. In files that others have changed since, only findings on added lines count as new; "+
			"elsewhere a new finding may be their doing. Once the base commit's own run has finished, run this job again.")
	}
	return g.ownFixes(ctx, gone)
}
