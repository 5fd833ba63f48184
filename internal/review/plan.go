// Package review works out which review threads to open and which to close. It sends nothing.
package review

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/github"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/render"
	"github.com/hunkgate/hunkgate/internal/source"
)

// Request is a decision on a pull request, with the threads that it already has.
type Request struct {
	Subject *pipeline.Subject
	Outcome *pipeline.Outcome
	// Threads are those that we opened under Name.
	Threads []github.Thread
	Name    string
	Links   render.Links
	// All is set when findings get a comment even without a fix.
	All bool
	// MaxOpen caps the open threads.
	MaxOpen int
}

// Plan is what is to be written.
type Plan struct {
	// Comments open new threads, worst first.
	Comments []github.ReviewComment
	Edits    []Edit
	// BeyondCap counts the findings that would get a thread but for the cap.
	BeyondCap int
}

// Edit rewrites the first comment of a thread.
type Edit struct {
	Thread github.Thread
	Body   string
	// Resolve is set when the thread's finding is gone.
	Resolve bool
}

type planner struct {
	Request
	Plan
	analysed map[string]*source.Text
	head     map[string][]string
}

// NewPlan compares the findings with the threads.
func NewPlan(ctx context.Context, r Request) (*Plan, error) {
	p := &planner{Request: r, analysed: map[string]*source.Text{}, head: map[string][]string{}}
	var open, fixed []*thread
	for _, t := range r.Threads {
		comment, m, _ := splitMarker(t.Body)
		if m.fixed {
			fixed = append(fixed, &thread{Thread: t, marker: m, comment: comment})
		} else {
			open = append(open, &thread{Thread: t, marker: m, comment: comment})
		}
	}
	// A resolved thread is never reopened; a finding that comes back gets a new one.
	fixed = slices.DeleteFunc(fixed, func(t *thread) bool { return !t.Unresolved })
	candidates, err := p.candidates(ctx, slices.Concat(open, fixed))
	if err != nil {
		return nil, err
	}
	match(open, candidates)
	match(fixed, candidates)

	room := r.MaxOpen
	for _, t := range open {
		if stillOpen := p.update(t); stillOpen && !t.Resolved {
			room--
		}
	}
	threadOf := map[annotate.Entry]*thread{}
	for _, c := range candidates {
		threadOf[c.Entry] = c.thread
	}
	for _, e := range r.Outcome.Reported {
		if t := threadOf[e]; t != nil && !t.fixed {
			continue
		}
		d, err := p.draftFor(ctx, e.Finding)
		switch {
		case err != nil:
			return nil, err
		case d == nil:
		case room <= 0:
			p.BeyondCap++
		default:
			room--
			if err := p.open(ctx, e, d, threadOf[e]); err != nil {
				return nil, err
			}
		}
	}
	return &p.Plan, nil
}

// candidates returns the findings, reported or not, that threads could be about.
func (p *planner) candidates(ctx context.Context, threads []*thread) (candidates []*candidate, err error) {
	if len(threads) == 0 {
		return nil, nil
	}
	rules, paths := map[[2]string]bool{}, map[string]bool{}
	for _, t := range threads {
		rules[[2]string{t.tool, t.rule}], paths[t.Path] = true, true
	}
	for _, e := range slices.Concat(p.Outcome.Reported, p.Outcome.LeftOut) {
		if !e.InRepository() || e.Reason == annotate.Duplicate || !paths[e.Path] && p.Subject.Change.Entry(e.Path) == nil ||
			!rules[[2]string{toolHash(e.Tool), hash(e.Rule)}] {
			continue
		}
		id, err := p.identify(ctx, e)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, &candidate{Entry: e, identity: id})
	}
	return candidates, nil
}

// identify goes by the head's text, which does not change when the base branch moves on.
func (p *planner) identify(ctx context.Context, e annotate.Entry) (id identity, err error) {
	lines, known := p.head[e.Path]
	if !known {
		if p.Subject.Change.Entry(e.Path) != nil {
			lines, err = p.Subject.Change.NewLines(ctx, e.Path)
		} else {
			var text *source.Text
			text, err = source.ReadText(ctx, p.Subject.Files, e.Path)
			lines = text.Lines()
		}
		p.head[e.Path] = lines
	}
	return identify(e.Finding, lines), err
}

// update keeps an open thread in step with its finding, and reports whether it stays open.
func (p *planner) update(t *thread) bool {
	if t.finding != nil {
		// Following each edit lets the identity survive many.
		if now := t.finding.identity; now.text != t.text || now.message != t.message || now.path != t.path {
			p.Edits = append(p.Edits, Edit{Thread: t.Thread, Body: t.comment + marker{t.name, false, now}.String()})
		}
		return true
	}
	if !slices.ContainsFunc(p.Outcome.Tools, func(tool string) bool { return toolHash(tool) == t.tool }) {
		return true
	}
	body := render.FixedComment(t.comment, p.Links) + marker{t.name, true, t.identity}.String()
	p.Edits = append(p.Edits, Edit{Thread: t.Thread, Body: body, Resolve: !t.Resolved})
	return false
}

// open gives a finding a thread: the one that wrongly says that it is fixed, if that is still in the right place, else a new one.
func (p *planner) open(ctx context.Context, e annotate.Entry, d *draft, earlier *thread) error {
	id, err := p.identify(ctx, e)
	if err != nil {
		return err
	}
	comment := github.ReviewComment{Path: e.Path, Line: d.End() - 1}
	comment.Body = render.ReviewComment(e.Finding, d.suggestion, p.Links) + marker{hash(p.Name), false, id}.String()
	if d.Count > 1 {
		comment.StartLine = d.Start
	}
	if earlier != nil && earlier.Path == e.Path && earlier.Line == comment.Line && earlier.StartLine == comment.StartLine {
		p.Edits = append(p.Edits, Edit{Thread: earlier.Thread, Body: comment.Body})
	} else {
		p.Comments = append(p.Comments, comment)
	}
	return nil
}
