// Package publish writes a step's result to GitHub and to the runner. A write that fails is a warning, and never changes the verdict.
package publish

import (
	"context"
	"slices"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// The conclusions of a step.
const (
	Success = "success"
	Failure = "failure"
	Error   = "error"
)

// gracePeriod is how long publishing may go on after a signal. The runner kills the step after 7.5 seconds more.
const gracePeriod = 5 * time.Second

// Options say what is published.
type Options struct {
	// Name is that of the check run. It is "" if the user's is not valid, and nothing is then written to GitHub.
	Name           string
	CheckRun       bool
	MaxAnnotations int
	// Comment is auto, auto-hide, always or never.
	Comment string
	// ReviewComments is suggestions, all or never.
	ReviewComments    string
	MaxReviewComments int
	CommitStatus      bool
	DryRun            bool
	// Subjects lists what the step judges, which tells it apart from other steps of its job.
	Subjects []string
}

// Destination is where on GitHub a result goes.
type Destination struct {
	Commit string
	// Pull is the pull request's number, or 0.
	Pull int
	// Branch is set for a push to it. DefaultBranch is the repository's, if the event names it.
	Branch, DefaultBranch string
}

// Publisher writes one result.
type Publisher struct {
	Options
	Step runner.Runner
	// Dir is the working directory.
	Dir string
	// API is nil if it is not known where to publish. Access is what it was made from.
	API    *github.Client
	Access github.Config
	To     Destination

	self github.Step
	// keepsFailure is set when another step of the run has failed under the same name, and its result must stay.
	keepsFailure            bool
	checkRunURL, commentURL string
	// problems are the warnings about publishing itself.
	problems []problem.Problem
}

func (p *Publisher) noteFailure(what string, err error, permission string) {
	if err != nil {
		p.problems = append(p.problems, problem.Warningf("Could not publish %s: %v; %s.", what, err, github.Remedy(err, permission)))
	}
}

// warnings returns those about publishing itself.
func (p *Publisher) warnings() []string {
	remarks, _ := problem.Judge(p.problems, problem.Gate{}) // a warning forbids nothing
	return remarks.Warnings
}

func (p *Publisher) annotate(level runner.Level, messages []string) {
	for _, message := range messages {
		p.Step.Annotate(runner.Annotation{Level: level, Message: message})
	}
}

func (p *Publisher) summary() render.Summary {
	s := render.Summary{Name: p.Name, RunURL: p.Step.RunURL()}
	if p.To.Commit != "" {
		s.Links = render.Links{Repository: p.Step.RepositoryURL(), Commit: p.To.Commit}
	}
	return s
}

// withGrace returns a context that ends only a while after ctx does.
func withGrace(ctx context.Context) (context.Context, func()) {
	graceful, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(gracePeriod, cancel) })
	return graceful, func() {
		stop()
		cancel()
	}
}

// Skip ends a step that has nothing to judge, and returns its conclusion.
func (p *Publisher) Skip(why string) string {
	p.Step.Print(why)
	return p.finish(Success, outputs{})
}

// Result publishes a decision, or a refusal with its findings, and returns the step's conclusion.
// Command is the one that judges a clone in the same way.
func (p *Publisher) Result(ctx context.Context, d *pipeline.Result, command string) string {
	ctx, cancel := withGrace(ctx)
	defer cancel()

	conclusion := render.Conclusion(d.Outcome)
	lines := &headLines{api: p.API, subject: d.Subject, fetched: map[string][]byte{}}
	summary := p.summary()
	summary.Outcome = d.Outcome
	summary.Command = command
	summary.Line = func(path string, number int) string { return lines.line(ctx, path, number) }
	annotations, beyondCap := annotationsFor(d.Reported, p.MaxAnnotations)
	if beyondCap > 0 {
		summary.Remarks = append(summary.Remarks, "Annotations leave out the mildest "+plain.Number(beyondCap)+" (`max-annotations`).")
	}
	p.logFindings("", d.Reported)
	p.logFindings("Undecided: ", d.Undecided)
	p.logCauses(d.Refusal)

	ofDecision := d.Warnings
	if !p.DryRun {
		p.claimName(ctx, conclusion, true)
		d.Warnings = slices.Concat(p.warnings(), ofDecision)
		annotations = p.putOnCommit(ctx, conclusion, render.Verdict(d.Outcome), summary.Markdown(github.MaxBody), annotations)
		p.putOnPullRequest(ctx, d, &summary)
		if d.Snapshot != nil {
			p.noteFailure("the baseline", p.storeSnapshot(ctx, d), "contents: write")
		}
	}

	d.Warnings = slices.Concat(p.warnings(), ofDecision)
	p.annotate(runner.Notice, d.Notices)
	p.annotate(runner.Warning, d.Warnings)
	if !p.DryRun {
		// The runner caps annotations and warnings together, so the warnings went first.
		p.logAnnotations(annotations)
	}
	summary.Long = true
	summary.RunURL = ""
	p.addSummary(summary.Markdown(p.Step.SummaryBytesLeft()))
	p.Step.Print(render.Accounting(d.Result))
	p.Step.Print(render.Verdict(d.Outcome) + ".")
	return p.finish(conclusion, outputs{
		total: d.Total(), reported: len(d.Reported), existing: d.Count(annotate.Existing),
		fixed: len(d.Fixed), undecided: len(d.Undecided),
	})
}

// isClean reports whether nothing needs the attention of the author or a reviewer.
func isClean(d *pipeline.Result) bool { return len(d.Reported)+len(d.Notices)+len(d.Refusal) == 0 }

// needsComment reports whether there is enough to say to start a comment. Fixes in files that the change
// did not touch do not count, since an outdated baseline would credit them to every pull request.
func needsComment(d *pipeline.Result) bool {
	isUndecided := func(p problem.Problem) bool { return p.Kind == problem.Undecided }
	if len(d.Reported)+len(d.Notices) > 0 || slices.ContainsFunc(d.Refusal, isUndecided) {
		return true
	}
	return slices.ContainsFunc(d.Fixed, func(e annotate.Entry) bool {
		return d.Subject.Change != nil && d.Subject.Change.OldEntry(e.Path) != nil
	})
}

// Error publishes an error in every place where an earlier run may have left a pass, and returns the step's conclusion.
func (p *Publisher) Error(ctx context.Context, cause error) string {
	interrupted := ctx.Err() != nil
	ctx, cancel := withGrace(ctx)
	defer cancel()

	p.logCauses(problem.RefusalFor(cause))
	page := p.summary().Failure(cause)
	p.addSummary(page)
	if p.API == nil || p.DryRun || p.Name == "" {
		return p.finish(Error, outputs{})
	}
	if interrupted {
		// The interrupted decision may still be using the first client. Making another cannot fail, since making that one did not.
		p.API, _ = github.New(p.Access)
	}
	// After a signal, the little time that is left goes to the check run first.
	p.claimName(ctx, Error, !interrupted)
	p.putOnCommit(ctx, Error, render.FailureVerdict, page, nil)
	if p.Comment != "never" && p.To.Pull != 0 {
		if superseded, _ := p.isSuperseded(ctx); !superseded {
			p.putComment(ctx, github.Comment{Body: page})
		}
	}
	p.annotate(runner.Warning, p.warnings())
	return p.finish(Error, outputs{})
}

// logCauses shows why there is no verdict.
func (p *Publisher) logCauses(refusal problem.Refusal) {
	for _, cause := range refusal {
		p.Step.Annotate(runner.Annotation{Level: runner.Error, Title: "hunkgate", Message: cause.Error()})
	}
}
