package review

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/render"
	"github.com/hunkgate/hunkgate/internal/source"
	"github.com/hunkgate/hunkgate/report"
)

// draft is a comment in a place that GitHub will accept.
type draft struct {
	diffmap.Range
	suggestion *render.Suggestion
}

// draftFor returns nil for a finding that gets no comment.
func (p *planner) draftFor(ctx context.Context, f *report.Finding) (*draft, error) {
	// Only the hunks that GitHub itself gave can take comments.
	file := p.Subject.Change.Entry(f.Path)
	if !f.InRepository() || file == nil || !file.Patched {
		return nil, nil
	}
	if d, err := p.suggest(ctx, f, file.Hunks); d != nil || err != nil || !p.All {
		return d, err
	}
	var best *draft
	for _, h := range file.Hunks {
		first, last := max(f.Line, h.New.Start), min(max(f.Line, f.EndLine), h.New.End()-1)
		if first > last {
			continue
		}
		d := &draft{Range: diffmap.Range{Start: first, Count: last - first + 1}}
		if file.Place(first, last) == diffmap.Added {
			return d, nil
		}
		if best == nil {
			best = d
		}
	}
	return best, nil
}

// suggest returns the first of a finding's fixes that can be offered.
func (p *planner) suggest(ctx context.Context, f *report.Finding, hunks []diffmap.Hunk) (*draft, error) {
	fixes := f.Details().Fixes
	if !slices.ContainsFunc(fixes, func(fix report.Fix) bool { return len(fix.Edits) > 0 }) {
		return nil, nil
	}
	path, drift := p.Outcome.Analysed(f.Path)
	text, known := p.analysed[path]
	if !known {
		var err error
		if text, err = source.ReadText(ctx, p.Subject.Files, path); err != nil {
			return nil, err
		}
		p.analysed[path] = text
	}
	if text == nil {
		return nil, nil
	}
	for _, fix := range fixes {
		fixed, ok := applyEdits(text, path, fix.Edits)
		if !ok {
			continue
		}
		for _, r := range replacements(text.String(), fixed) {
			s := &render.Suggestion{Description: fix.Description, Lines: r.lines}
			if r.onHead(drift, hunks) && s.CanBeShown() {
				return &draft{r.Range, s}, nil
			}
		}
	}
	return nil, nil
}
