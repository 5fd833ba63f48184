package action

import (
	"context"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/publish/review"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// putReview opens and closes threads, and returns what the summary is to say of those that it did not open.
func (p *publisher) putReview(ctx context.Context, d *decision, links render.Links) (remarks []string) {
	const what, permission = "review comments", "pull-requests: write"
	pull := p.target.pull.Number
	threads, err := p.api.Threads(ctx, pull, func(body string) bool { return review.IsMarked(body, p.config.Gate.Name) })
	var plan *review.Plan
	if err == nil {
		plan, err = review.NewPlan(ctx, review.Request{
			Subject: &d.workspace.subject, Outcome: d.Outcome, Threads: threads,
			Name: p.config.Gate.Name, Links: links, All: p.config.ReviewComments == "all", MaxOpen: p.config.MaxReviewComments,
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
		lost, err := p.api.PostReview(ctx, github.Review{
			Pull: pull, Commit: p.target.head, Body: render.ReviewBody(p.config.Gate.Name, links), Comments: plan.Comments, Known: threads,
		})
		if lost > 0 {
			p.noteFailure(plain.Count(lost, "review comment"), err, permission)
		}
	}
	p.noteFailure("changes to review comments", p.editThreads(ctx, plan.Edits), permission)
	return remarks
}

func (p *publisher) editThreads(ctx context.Context, edits []review.Edit) error {
	unresolved, mayResolve := 0, true
	why := "that needs the permission `contents: write`"
	for _, edit := range edits {
		// The comment is marked as fixed first. Otherwise a later run could think that a person had resolved the thread.
		if edit.Body != "" {
			if err := p.api.EditThread(ctx, edit.Thread, edit.Body); github.IsNotFound(err) {
				continue
			} else if err != nil {
				return err
			}
		}
		if !edit.Resolve {
			continue
		}
		// What GitHub says the token can resolve is not known to hold for a workflow's, so only a refusal counts.
		if mayResolve = mayResolve && edit.Thread.Unresolved; mayResolve {
			err := p.api.ResolveThread(ctx, edit.Thread)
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
		p.step.Print("Marked " + plain.Count(unresolved, "thread") + " as fixed without resolving; " + why + ".")
	}
	return nil
}
