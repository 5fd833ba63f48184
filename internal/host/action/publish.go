package action

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// publisher writes one result to GitHub. A write that fails is a warning and never changes the verdict.
type publisher struct {
	config Config
	step   runner.Runner
	api    *github.Client
	target *target
	// defaultBranch is the repository's, if the event names it.
	defaultBranch string

	self github.Step
	// keepsFailure is set when another step of the run has failed under the same name, and its result must stay.
	keepsFailure bool

	checkRunURL, commentURL string
	// failures are the warnings about publishing itself.
	failures []string
}

func (j *job) newPublisher() *publisher {
	return &publisher{config: j.config, step: j.step, api: j.api, target: j.target, defaultBranch: j.event.Repository.DefaultBranch}
}

func (p *publisher) noteFailure(what string, err error, permission string) {
	if err != nil {
		p.failures = append(p.failures, fmt.Sprintf("Could not publish %s: %v; %s.", what, err, github.Remedy(err, permission)))
	}
}

func (j *job) summary() render.Summary {
	s := render.Summary{Name: j.config.Gate.Name, RunURL: j.step.RunURL()}
	if j.target != nil {
		s.Links = render.Links{Repository: j.step.RepositoryURL(), Commit: j.target.head}
	}
	return s
}

func (j *job) publish(ctx context.Context, d *decision) string {
	p := j.newPublisher()
	conclusion, summary := render.Conclusion(d.Result), j.summary()
	summary.Outcome, summary.Command = d.Outcome, j.localCommand(d.workspace.subject.Workspace)
	lines := &headLines{api: j.api, subject: &d.workspace.subject, fetched: map[string][]byte{}}
	summary.Line = func(path string, number int) string { return lines.line(ctx, path, number) }
	annotations, beyondCap := annotationsFor(d.Reported, j.config.MaxAnnotations)
	if beyondCap > 0 {
		summary.Remarks = append(summary.Remarks, "Annotations leave out the mildest "+plain.Number(beyondCap)+" (`max-annotations`).")
	}
	j.logFindings(d.Reported)

	if !j.config.DryRun {
		d.Warnings = append(p.claimName(ctx, conclusion, true), d.Warnings...)
		annotations = p.putOnCommit(ctx, conclusion, render.Verdict(d.Result), summary.Markdown(github.MaxBody), annotations)
		p.putOnPullRequest(ctx, d, &summary)
		if d.Snapshot != nil {
			p.noteFailure("the baseline", p.storeSnapshot(ctx, d), "contents: write")
		}
	}

	d.Warnings = slices.Concat(p.failures, d.Warnings)
	for _, notice := range d.Notices {
		j.step.Annotate(runner.Annotation{Level: runner.Notice, Message: notice})
	}
	for _, warning := range d.Warnings {
		j.step.Annotate(runner.Annotation{Level: runner.Warning, Message: warning})
	}
	if !j.config.DryRun {
		// The runner caps annotations and warnings together, so the warnings went first.
		j.logAnnotations(annotations)
	}
	summary.Long, summary.RunURL = true, ""
	j.addSummary(summary.Markdown(j.step.SummaryBytesLeft()))
	j.step.Print(render.Accounting(d.Result))
	j.step.Print(render.Verdict(d.Result) + ".")
	return j.finish(conclusion, outputs{
		total: d.Total(), reported: len(d.Reported), existing: d.Count(annotate.Existing), fixed: len(d.Fixed),
		checkRunURL: p.checkRunURL, commentURL: p.commentURL,
	})
}

// isClean reports whether nothing needs the attention of the author or a reviewer.
func (d *decision) isClean() bool { return len(d.Reported)+len(d.Notices) == 0 }

// needsComment reports whether there is enough to say to start a comment. Fixes in files that the change
// did not touch do not count, since an outdated baseline would credit them to every pull request.
func (d *decision) needsComment() bool {
	return !d.isClean() || slices.ContainsFunc(d.Fixed, func(e annotate.Entry) bool {
		return d.workspace.subject.Change != nil && d.workspace.subject.Change.OldEntry(e.Path) != nil
	})
}

// publishError publishes the error in every place where an earlier run may have left a pass.
func (j *job) publishError(ctx context.Context, cause error, interrupted bool) string {
	j.step.Annotate(runner.Annotation{Level: runner.Error, Title: "hunkgate", Message: cause.Error()})
	page := j.summary().Failure(cause)
	j.addSummary(page)
	p := j.newPublisher()
	if interrupted && j.api != nil {
		// The interrupted decision may still be using the first client. Making another cannot fail, since making that one did not.
		p.api, _ = j.newClient()
	}
	if j.target != nil && !j.target.deleted && !j.config.DryRun && j.config.Gate.Name != "" {
		// After a signal, the little time that is left goes to the check run first.
		p.failures = p.claimName(ctx, Error, !interrupted)
		p.putOnCommit(ctx, Error, render.FailureVerdict, page, nil)
		if j.config.Comment != "never" && j.target.pull != nil {
			if superseded, _ := p.isSuperseded(ctx); !superseded {
				p.putComment(ctx, github.Comment{Body: page})
			}
		}
	}
	for _, failure := range p.failures {
		j.step.Annotate(runner.Annotation{Level: runner.Warning, Message: failure})
	}
	return j.finish(Error, outputs{checkRunURL: p.checkRunURL, commentURL: p.commentURL})
}

// putOnCommit publishes on the commit, and returns the annotations that did not reach GitHub.
func (p *publisher) putOnCommit(ctx context.Context, conclusion, title, summary string, annotations []github.Annotation) []github.Annotation {
	// The status may be the required check, so it is sent before the slower annotations.
	if p.config.CommitStatus && (!p.keepsFailure || conclusion != Success) {
		status := github.Status{Name: p.config.Gate.Name, Commit: p.target.head, State: conclusion, Description: title, URL: p.step.RunURL()}
		p.noteFailure("the commit status", p.api.PutStatus(ctx, status), "statuses: write")
	}
	if !p.config.CheckRun || p.keepsFailure {
		return annotations
	}
	if conclusion == Error {
		conclusion = Failure
	}
	result, err := p.api.PutCheckRun(ctx, github.CheckRun{
		Name: p.config.Gate.Name, Commit: p.target.head, Conclusion: conclusion, Title: title, Summary: summary, Annotations: annotations,
	})
	what := "the check run"
	if p.checkRunURL = result.URL; result.URL != "" {
		what = plain.Count(len(result.Unsent), "annotation")
	}
	p.noteFailure(what, err, "checks: write")
	return result.Unsent
}

// putOnPullRequest publishes on the pull request, adding to the summary what the review leaves out.
func (p *publisher) putOnPullRequest(ctx context.Context, d *decision, summary *render.Summary) {
	if p.target.pull == nil || p.config.Comment == "never" && p.config.ReviewComments == "never" {
		return
	}
	superseded, err := p.isSuperseded(ctx)
	switch {
	case superseded:
		return
	case p.config.ReviewComments == "never" || p.keepsFailure:
	case err != nil:
		p.noteFailure("review comments", err, "pull-requests: write")
	default:
		waited := p.api.Waited()
		summary.Remarks = append(summary.Remarks, p.putReview(ctx, d, summary.Links)...)
		if p.api.Waited() > waited {
			superseded, _ = p.isSuperseded(ctx)
		}
	}
	if p.config.Comment != "never" && !superseded {
		hide := p.config.Comment == "auto-hide" && d.isClean()
		p.putComment(ctx, github.Comment{Body: summary.Markdown(github.MaxBody), Create: d.needsComment() && !hide, Hide: hide})
	}
}

// isSuperseded reports whether the pull request has a newer head than this run's.
// When GitHub does not say, the comment is still edited, so that an earlier pass is not left standing.
func (p *publisher) isSuperseded(ctx context.Context) (bool, error) {
	head, err := p.api.CurrentHead(ctx, p.target.pull.Number)
	if err != nil || head == p.target.head {
		return false, err
	}
	p.step.Print("A newer commit has superseded this one, so the conversation is left alone.")
	return true, nil
}

func (p *publisher) putComment(ctx context.Context, comment github.Comment) {
	comment.Pull, comment.Name, comment.Step = p.target.pull.Number, p.config.Gate.Name, p.self
	comment.Create = comment.Create || p.config.Comment == "always"
	var err error
	if p.commentURL, err = p.api.PutComment(ctx, comment); errors.Is(err, github.ErrVisibility) {
		p.step.Print("hunkgate " + err.Error())
		return
	}
	p.noteFailure("the summary comment", err, "pull-requests: write")
}
