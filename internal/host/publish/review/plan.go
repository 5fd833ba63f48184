// Package review works out which review threads to open and which to close. It sends nothing.
package review

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// Request is a decision on a pull request, with the threads that it already has.
type Request struct {
	Subject *repo.Subject
	Outcome *outcome.Outcome
	// Threads are those that we opened under Name.
	Threads []Thread
	Name    string
	Links   render.Links
	// All is set when findings get a comment even without a fix.
	All bool
	// MaxOpen caps the open threads.
	MaxOpen int
}

// Plan lists the comments to post and the threads to edit.
type Plan struct {
	// Comments open new threads, worst first.
	Comments []Comment
	Edits    []Edit
	// BeyondCap counts the findings that would get a thread but for the cap.
	BeyondCap int
}

// Edit changes a thread.
type Edit struct {
	Thread Thread
	// Body, if set, replaces its first comment.
	Body string
	// Resolve is set when the thread's finding is gone.
	Resolve bool
}

type planner struct {
	Request
	Plan
	// These cache what many findings share.
	analysed map[string]*repo.Text
	head     map[string][]string
	hunks    map[string][]diffmap.Hunk
	lines    map[linemap.Position]lineIdentity
	links    map[[2]string]fileLinks
}

// NewPlan compares the findings with the threads.
func NewPlan(ctx context.Context, r Request) (*Plan, error) {
	p := &planner{
		Request: r, analysed: map[string]*repo.Text{}, head: map[string][]string{}, hunks: map[string][]diffmap.Hunk{},
		lines: map[linemap.Position]lineIdentity{}, links: map[[2]string]fileLinks{},
	}
	var open, fixed []*thread
	for _, t := range r.Threads {
		comment, m, _ := splitMarker(t.Body)
		parsed := &thread{Thread: t, marker: m, comment: comment}
		if !m.fixed {
			open = append(open, parsed)
		} else if t.Unresolved { // a resolved thread is never reopened; a finding that comes back gets a new one
			fixed = append(fixed, parsed)
		}
	}
	candidates, err := p.candidates(ctx, slices.Concat(open, fixed))
	if err != nil {
		return nil, err
	}
	for _, threads := range [][]*thread{open, fixed} {
		if err := p.match(ctx, threads, candidates); err != nil {
			return nil, err
		}
	}

	free := r.MaxOpen
	for _, t := range open {
		if t.finding == nil && p.isGone(t, open) {
			t.fixed = true
			p.Edits = append(p.Edits, Edit{t.Thread, render.FixedComment(t.comment, p.Links) + t.lastLine(), !t.Resolved})
		} else if !t.Resolved {
			free--
			if err := p.refresh(ctx, t); err != nil {
				return nil, err
			}
		}
	}
	for _, t := range fixed {
		// An earlier run could not resolve it. Replies may mean that a person wants it open.
		if t.finding == nil && t.CanResolve && !t.HasReplies {
			p.Edits = append(p.Edits, Edit{Thread: t.Thread, Resolve: true})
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
		case free <= 0:
			p.BeyondCap++
		default:
			free--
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
		inReach := e.InRepository() && (paths[e.Path] || p.Subject.Change.Entry(e.Path) != nil)
		if !inReach || e.Reason == annotate.Duplicate || !rules[[2]string{toolHash(e.Tool), hash(e.Rule)}] {
			continue
		}
		id, err := p.identityOf(ctx, e.Finding)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, &candidate{Entry: e, identity: id})
	}
	return candidates, nil
}

// identityOf returns a finding's identity. It hashes each line once, since a minified one may have thousands of findings.
func (p *planner) identityOf(ctx context.Context, f *report.Finding) (identity, error) {
	line, err := cached(p.lines, linemap.Position{Path: f.Path, Line: f.Line}, func() (lineIdentity, error) {
		lines, err := p.headLines(ctx, f.Path)
		return identifyLine(lines, f.Line), err
	})
	return identify(f, line), err
}

// headLines returns a file's lines on the head. Unlike the test merge's, they stay the same when the base branch moves on.
func (p *planner) headLines(ctx context.Context, path string) ([]string, error) {
	return cached(p.head, path, func() ([]string, error) {
		if p.Subject.Change.Entry(path) != nil {
			return p.Subject.Change.NewLines(ctx, path)
		}
		text, err := repo.ReadText(ctx, p.Subject.Analysed.Files, path)
		return text.Lines(), err
	})
}

// cached returns cache[key], which it computes on first use.
func cached[K comparable, V any](cache map[K]V, key K, compute func() (V, error)) (V, error) {
	if value, ok := cache[key]; ok {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		cache[key] = value
	}
	return value, err
}
