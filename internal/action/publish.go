package action

import (
	"context"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/github"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/render"
	"github.com/hunkgate/hunkgate/internal/runner"
)

// publisher writes one result to GitHub. A write that fails is a warning and never changes the verdict.
type publisher struct {
	*job
	outputs
	// troubles are the warnings about publishing itself.
	troubles []string
}

func (p *publisher) trouble(what string, err error, permission string) {
	if err != nil {
		p.troubles = append(p.troubles, fmt.Sprintf("Could not publish %s: %v; %s.", what, err, github.Remedy(err, permission)))
	}
}

func (j *job) summary() render.Summary {
	s := render.Summary{Name: j.Name, RunURL: j.step.RunURL()}
	if j.target != nil {
		s.Links = render.Links{Repository: j.step.RepositoryURL(), Commit: j.target.head}
	}
	return s
}

func (j *job) publish(ctx context.Context, d *decision) string {
	p := &publisher{job: j, outputs: outputs{
		total: d.Total(), reported: len(d.Reported), existing: d.Count(annotate.Existing), fixed: len(d.Fixed),
	}}
	conclusion, summary := render.Conclusion(d.Result), j.summary()
	summary.Outcome = d.Outcome
	annotations, beyondCap := annotationsFor(d.Reported, j.MaxAnnotations)
	if beyondCap > 0 {
		summary.Remarks = append(summary.Remarks, "Annotations leave out the mildest "+plain.Number(beyondCap)+" (`max-annotations`).")
	}
	j.logFindings(d.Reported)

	if !j.DryRun {
		annotations = p.putVerdict(ctx, conclusion, render.Verdict(d.Result), summary.Markdown(github.MaxBody), annotations)
		p.converse(ctx, d, &summary)
		if j.UsesSnapshots() && j.target.branch != "" {
			p.trouble("the baseline", p.storeSnapshot(ctx, d), "contents: write")
		}
	}

	d.Warnings = slices.Concat(p.troubles, d.Warnings)
	for _, notice := range d.Notices {
		j.step.Annotate(runner.Annotation{Level: runner.Notice, Message: notice})
	}
	for _, warning := range d.Warnings {
		j.step.Annotate(runner.Annotation{Level: runner.Warning, Message: warning})
	}
	if !j.DryRun {
		// After the warnings, which share the runner's cap and must not be crowded out.
		j.logAnnotations(annotations)
	}
	summary.Long, summary.RunURL = true, ""
	j.addSummary(summary.Markdown(j.step.SummaryBytesLeft()))
	j.step.Print(render.Accounting(d.Result))
	j.step.Print(render.Verdict(d.Result) + ".")
	return j.finish(conclusion, p.outputs)
}

// worthAComment leaves out fixes in files that the change did not touch, which a stale baseline would credit to everyone.
func (d *decision) worthAComment() bool {
	return len(d.Reported)+len(d.Notices) > 0 || slices.ContainsFunc(d.Fixed, func(e annotate.Entry) bool {
		return d.subject.Change != nil && d.subject.Change.OldEntry(e.Path) != nil
	})
}

// publishError says that there is no verdict, wherever an earlier one may stand.
func (j *job) publishError(ctx context.Context, cause error, interrupted bool) string {
	j.step.Annotate(runner.Annotation{Level: runner.Error, Title: "hunkgate", Message: cause.Error()})
	page := j.summary().Failure(cause)
	j.addSummary(page)
	own := *j
	p := &publisher{job: &own}
	if interrupted && j.api != nil {
		own.api, _ = j.newClient() // the decision may still be using the first, which was made the same way
	}
	if j.target != nil && !j.target.deleted && !j.DryRun && j.Name != "" {
		p.putVerdict(ctx, Error, render.FailureVerdict, page, nil)
		if j.Comment != "never" && j.target.pull != nil {
			if superseded, _ := p.isSuperseded(ctx); !superseded {
				p.putComment(ctx, page, j.Comment == "always")
			}
		}
	}
	for _, trouble := range p.troubles {
		j.step.Annotate(runner.Annotation{Level: runner.Warning, Message: trouble})
	}
	return j.finish(Error, p.outputs)
}

// putVerdict publishes on the commit, and returns the annotations that did not reach GitHub.
func (p *publisher) putVerdict(ctx context.Context, conclusion, title, summary string, annotations []github.Annotation) []github.Annotation {
	// The status may be the required check, so it does not wait behind the annotations.
	if p.CommitStatus {
		status := github.Status{Name: p.Name, Commit: p.target.head, State: conclusion, Description: title, URL: p.step.RunURL()}
		p.trouble("the commit status", p.api.PutStatus(ctx, status), "statuses: write")
	}
	if !p.CheckRun {
		return annotations
	}
	if conclusion == Error {
		conclusion = Failure
	}
	result, err := p.api.PutCheckRun(ctx, github.CheckRun{
		Name: p.Name, Commit: p.target.head, Conclusion: conclusion, Title: title, Summary: summary, Annotations: annotations,
	})
	what := "the check run"
	if p.checkRunURL = result.URL; result.URL != "" {
		what = plain.Count(len(result.Unsent), "annotation")
	}
	p.trouble(what, err, "checks: write")
	return result.Unsent
}

// converse publishes on the pull request, adding to the summary what the review leaves out.
func (p *publisher) converse(ctx context.Context, d *decision, summary *render.Summary) {
	if p.target.pull == nil || p.Comment == "never" && p.ReviewComments == "never" {
		return
	}
	superseded, err := p.isSuperseded(ctx)
	switch {
	case superseded:
		return
	case p.ReviewComments == "never":
	case err != nil:
		p.trouble("review comments", err, "pull-requests: write")
	default:
		waited := p.api.Waited()
		summary.Remarks = append(summary.Remarks, p.putReview(ctx, d, summary.Links)...)
		if p.api.Waited() > waited {
			superseded, _ = p.isSuperseded(ctx)
		}
	}
	if p.Comment != "never" && !superseded {
		p.putComment(ctx, summary.Markdown(github.MaxBody), p.Comment == "always" || d.worthAComment())
	}
}

// isSuperseded reports whether the pull request has a newer head than this run's.
// When GitHub does not say, the comment is still edited, so that an earlier pass is not left standing.
func (p *publisher) isSuperseded(ctx context.Context) (bool, error) {
	now, err := p.api.Pull(ctx, p.target.pull.Number)
	if err != nil || now.Head.SHA == p.target.head {
		return false, err
	}
	p.step.Print("A newer commit has superseded this one, so the conversation is left alone.")
	return true, nil
}

func (p *publisher) putComment(ctx context.Context, body string, create bool) {
	var err error
	p.commentURL, err = p.api.PutComment(ctx, github.Comment{Pull: p.target.pull.Number, Name: p.Name, Body: body, Create: create})
	p.trouble("the summary comment", err, "pull-requests: write")
}
