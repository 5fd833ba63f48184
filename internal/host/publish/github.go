package publish

import (
	"context"
	"errors"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// putOnCommit publishes on the commit, and returns the annotations that did not reach GitHub.
func (p *Publisher) putOnCommit(ctx context.Context, conclusion, title, summary string, annotations []runner.Annotation) []runner.Annotation {
	// The status may be the required check, so it is sent before the slower annotations.
	if p.CommitStatus && (!p.keepsFailure || conclusion != Success) {
		status := github.Status{Name: p.Name, Commit: p.To.Commit, State: conclusion, Description: title, URL: p.Step.RunURL()}
		p.noteFailure("the commit status", p.API.PutStatus(ctx, status), "statuses: write")
	}
	if !p.CheckRun || p.keepsFailure {
		return annotations
	}
	if conclusion == Error {
		conclusion = Failure
	}
	url, unsent, err := p.API.PutCheckRun(ctx, github.CheckRun{
		Name: p.Name, Commit: p.To.Commit, Conclusion: conclusion, Title: title, Summary: summary, Annotations: annotations,
	})
	p.checkRunURL = url
	what := "the check run"
	if url != "" {
		what = plain.Count(len(unsent), "annotation")
	}
	p.noteFailure(what, err, "checks: write")
	return unsent
}

// putOnPullRequest publishes on the pull request, adding to the summary what the review leaves out.
func (p *Publisher) putOnPullRequest(ctx context.Context, d *pipeline.Result, summary *render.Summary) {
	if p.To.Pull == 0 || p.Comment == "never" && p.ReviewComments == "never" {
		return
	}
	superseded, err := p.isSuperseded(ctx)
	switch {
	case superseded:
		return
	case p.ReviewComments == "never" || p.keepsFailure:
	case d.IsRefused(): // a finding that is missing may only have gone unreported, so the threads stay as they are
	case err != nil:
		p.noteFailure("review comments", err, "pull-requests: write")
	default:
		waited := p.API.Waited()
		summary.Remarks = append(summary.Remarks, p.putReview(ctx, d, summary.Links)...)
		if p.API.Waited() > waited {
			superseded, _ = p.isSuperseded(ctx)
		}
	}
	if p.Comment != "never" && !superseded {
		hide := p.Comment == "auto-hide" && isClean(d)
		p.putComment(ctx, github.Comment{Body: summary.Markdown(github.MaxBody), Create: needsComment(d) && !hide, Hide: hide})
	}
}

// isSuperseded reports whether the pull request has a newer head than this run's.
// When GitHub does not say, the comment is still edited, so that an earlier pass is not left standing.
func (p *Publisher) isSuperseded(ctx context.Context) (bool, error) {
	head, err := p.API.CurrentHead(ctx, p.To.Pull)
	if err != nil || head == p.To.Commit {
		return false, err
	}
	p.Step.Print("A newer commit has superseded this one, so the conversation is left alone.")
	return true, nil
}

func (p *Publisher) putComment(ctx context.Context, comment github.Comment) {
	comment.Pull, comment.Name, comment.Step = p.To.Pull, p.Name, p.self
	comment.Create = comment.Create || p.Comment == "always"
	var err error
	p.commentURL, err = p.API.PutComment(ctx, comment)
	if errors.Is(err, github.ErrVisibility) {
		p.Step.Print("hunkgate " + err.Error())
		return
	}
	p.noteFailure("the summary comment", err, "pull-requests: write")
}
