package review

import (
	"cmp"
	"context"
	"sort"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/output/fix"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// draft is a comment in a place that GitHub will accept.
type draft struct {
	diffmap.Range
	suggestion *render.Suggestion
}

// isAt reports whether a thread now covers exactly the draft's lines.
func (d *draft) isAt(t *thread, path string) bool {
	return t.Path == path && t.Line == d.End()-1 && cmp.Or(t.StartLine, t.Line) == d.Start
}

// commentable returns the hunks of a file that GitHub takes comments on.
func (p *planner) commentable(ctx context.Context, path string) ([]diffmap.Hunk, error) {
	const mostLines = 1000 // well below the size at which GitHub shows no patch
	change := p.Subject.Change
	file := change.Entry(path)
	switch {
	case file == nil || !file.Patched && !change.NoPatches:
		return nil, nil
	case file.Patched:
		return file.Hunks, nil
	}
	// GitHub gave no patches at all, so our own hunks are the best guess at what it shows.
	hunks, size := file.Hunks, 0
	if file.OldPath == "" {
		lines, err := p.headLines(ctx, path)
		if err != nil || len(lines) > mostLines {
			return nil, err
		}
		hunks = diffmap.Compare(nil, lines)
	}
	for _, h := range hunks {
		size += h.New.Count
		if size > mostLines {
			return nil, nil
		}
	}
	return hunks, nil
}

// hunksOn returns the hunks that reach the lines from first to last.
func hunksOn(hunks []diffmap.Hunk, first, last int) []diffmap.Hunk {
	hunks = hunks[sort.Search(len(hunks), func(i int) bool { return hunks[i].New.End() > first }):]
	return hunks[:sort.Search(len(hunks), func(i int) bool { return hunks[i].New.Start > last })]
}

// draftFor places a finding's comment in the diff. It returns nil for a finding that gets none.
func (p *planner) draftFor(ctx context.Context, f *report.Finding) (*draft, error) {
	hunks, err := cached(p.hunks, f.Path, func() ([]diffmap.Hunk, error) { return p.commentable(ctx, f.Path) })
	if err != nil || !f.InRepository() || len(hunks) == 0 {
		return nil, err
	}
	if d, err := p.suggest(ctx, f, hunks); d != nil || err != nil || !p.All {
		return d, err
	}
	var best *draft
	for _, h := range hunksOn(hunks, f.Line, max(f.Line, f.EndLine)) {
		first, last := max(f.Line, h.New.Start), min(max(f.Line, f.EndLine), h.New.End()-1)
		if first > last {
			continue
		}
		d := &draft{Range: diffmap.Range{Start: first, Count: last - first + 1}}
		if p.Subject.Change.Entry(f.Path).Place(first, last) == diffmap.Added {
			return d, nil
		}
		best = cmp.Or(best, d)
	}
	return best, nil
}

// suggest returns the first of a finding's fixes that can be offered.
func (p *planner) suggest(ctx context.Context, f *report.Finding, hunks []diffmap.Hunk) (*draft, error) {
	if !fix.Offered(f) {
		return nil, nil
	}
	path, drift := f.Path, p.Outcome.Drift[f.Path]
	if drift != nil {
		path = drift.NewPath
	}
	text, err := cached(p.analysed, path, func() (*repo.Text, error) {
		return repo.ReadText(ctx, p.Subject.Analysed.Files, path)
	})
	if err != nil {
		return nil, err
	}
	line, _ := drift.NewLine(f.Line)
	if text == nil || !fix.FitsQuote(text, line, f) {
		return nil, nil
	}
	for _, proposed := range f.Details().Fixes {
		fixed, ok := applyEdits(text, path, proposed.Edits)
		if !ok {
			continue
		}
		for _, r := range fixed.replacements() {
			s := &render.Suggestion{Description: proposed.Description, Lines: r.lines}
			if r.onHead(drift, hunks) && s.CanBeShown() {
				return &draft{r.Range, s}, nil
			}
		}
	}
	return nil, nil
}
