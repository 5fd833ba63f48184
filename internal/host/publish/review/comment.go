package review

import (
	"context"
	"fmt"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/report"
)

// content returns a hash of a comment's severity, message and suggestion. Its links are left out, since they change
// with every commit.
func content(f *report.Finding, d *draft) string {
	said := []string{f.Severity.String(), f.Message}
	if d != nil && d.suggestion != nil {
		said = append(append(said, "suggestion"), d.suggestion.Lines...)
	}
	return hash(fmt.Sprintf("%q", said))
}

// refresh rewrites a comment whose finding has changed. A stale suggestion could otherwise undo the author's edit.
func (p *planner) refresh(ctx context.Context, t *thread) error {
	if t.finding == nil || t.finding.Reason != annotate.Reported {
		return nil
	}
	f := t.finding.Finding
	d, err := p.draftFor(ctx, f)
	if err != nil || content(f, d) == t.content {
		return err
	}
	var suggestion *render.Suggestion
	if d != nil && d.isAt(t, f.Path) {
		suggestion = d.suggestion // a comment cannot be moved, and a fix holds only for its own lines
	}
	m := t.marker
	m.content = content(f, d)
	p.Edits = append(p.Edits, Edit{Thread: t.Thread, Body: render.ReviewComment(f, suggestion, p.Links) + m.lastLine()})
	return nil
}

// open gives a finding a thread. If an earlier thread calls it fixed and is still on the right lines, that one is reused.
func (p *planner) open(ctx context.Context, e annotate.Entry, d *draft, earlier *thread) error {
	id, err := p.identityOf(ctx, e.Finding)
	if err != nil {
		return err
	}
	body := render.ReviewComment(e.Finding, d.suggestion, p.Links) + marker{
		commit: p.Links.Commit, line: e.Line, identity: id,
		name: hash(p.Name), format: hash(p.Outcome.Formats[e.Tool]), content: content(e.Finding, d),
	}.lastLine()
	if earlier != nil && d.isAt(earlier, e.Path) {
		p.Edits = append(p.Edits, Edit{Thread: earlier.Thread, Body: body})
		return nil
	}
	comment := Comment{Path: e.Path, Line: d.End() - 1, Body: body}
	if d.Count > 1 {
		comment.StartLine = d.Start
	}
	p.Comments = append(p.Comments, comment)
	return nil
}
