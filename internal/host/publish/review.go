package publish

import (
	"context"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/publish/review"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// putReview opens and closes threads, and returns what the summary is to say of those that it did not open.
func (p *Publisher) putReview(ctx context.Context, d *pipeline.Result, links render.Links) (remarks []string) {
	const what, permission = "review comments", "pull-requests: write"
	pull := p.To.Pull
	threads, err := p.API.Threads(ctx, pull, func(body string) bool { return review.IsMarked(body, p.Name) })
	var plan *review.Plan
	if err == nil {
		plan, err = review.NewPlan(ctx, review.Request{
			Subject: d.Subject, Outcome: d.Outcome, Threads: threads,
			Name: p.Name, Links: links, All: p.ReviewComments == "all", MaxOpen: p.MaxReviewComments,
		})
	}
	if err != nil {
		p.noteFailure(what, err, permission)
		return nil
	}
	if plan.BeyondCap > 0 {
		remarks = append(remarks, "Review comments leave out "+plain.Number(plan.BeyondCap)+" more (`max-review-comments`).")
	}
	if len(plan.Comments) > 0 {
		lost, err := p.API.PostReview(ctx, github.Review{
			Pull: pull, Commit: p.To.Commit, Body: render.ReviewBody(p.Name, links), Comments: plan.Comments, Known: threads,
		})
		if lost > 0 {
			p.noteFailure(plain.Count(lost, "review comment"), err, permission)
		}
	}
	p.noteFailure("changes to review comments", p.editThreads(ctx, plan.Edits), permission)
	return remarks
}

func (p *Publisher) editThreads(ctx context.Context, edits []review.Edit) error {
	unresolved := 0
	mayResolve := true
	why := "that needs the permission `contents: write`"
	for _, edit := range edits {
		// The comment is marked as fixed first. Otherwise a later run could think that a person had resolved the thread.
		if edit.Body != "" {
			if err := p.API.EditThread(ctx, edit.Thread, edit.Body); github.IsNotFound(err) {
				continue
			} else if err != nil {
				return err
			}
		}
		if !edit.Resolve {
			continue
		}
		// What GitHub says the token can resolve is not known to hold for a workflow's, so only a refusal counts.
		mayResolve = mayResolve && edit.Thread.Unresolved
		if mayResolve {
			err := p.API.ResolveThread(ctx, edit.Thread)
			if github.IsTransient(err) {
				return err
			}
			mayResolve = err == nil
		}
		if !mayResolve {
			unresolved++
		}
		if !edit.Thread.Unresolved {
			why = "GitHub's GraphQL API did not answer"
		}
	}
	if unresolved > 0 {
		p.Step.Print("Marked " + plain.Count(unresolved, "thread") + " as fixed without resolving; " + why + ".")
	}
	return nil
}
