// Package action is one step of a GitHub Actions job: it finds what the event
// asks to have judged, has it judged, and publishes the result.
package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/output"
	"github.com/hunkgate/hunkgate/internal/output/render"
)

// Config holds the step's inputs. Gate.SourceRoot is as the user wrote it.
type Config struct {
	Gate    gate.Options
	Sources input.Sources
	// Analysers is set only for hunkgate run.
	Analysers *analyse.Runner
	// SettingsFile is the one that the user named, or "".
	SettingsFile string
	// Warnings are remarks about the inputs.
	Warnings []string
	Patterns input.PatternOptions
	// ReportsRef is the commit that the user says the reports describe, or "".
	ReportsRef string
	Exports    []output.Target
	// Invocation is for the command that a failure ends with.
	Invocation Invocation
	// BadInput, if set, is published in place of a decision.
	BadInput error

	CheckRun       bool
	MaxAnnotations int
	// Comment is auto, auto-hide, always or never.
	Comment string
	// ReviewComments is suggestions, all or never.
	ReviewComments    string
	MaxReviewComments int
	CommitStatus      bool
	DryRun            bool
	Token             string
	// Sleep replaces real waiting between requests, if set.
	Sleep func(context.Context, time.Duration) error
}

// The conclusions of a step.
const (
	Success = "success"
	Failure = "failure"
	Error   = "error"
)

// gracePeriod is how long publishing may go on after a signal. The runner kills the step after 7.5 seconds more.
const gracePeriod = 5 * time.Second

// job is the state of one step.
type job struct {
	config Config
	step   runner.Runner
	event  *github.Event
	target *target
	// api serves the decision. It is nil if GitHub cannot be asked at all.
	api      *github.Client
	checkout checkout
	// merges and trees hold what GitHub has said about commits.
	merges map[string]*testMerge
	trees  map[string]*github.Files
}

// Configure returns the step's inputs together with a settings file, which may be nil. Root leads from the working directory to the repository.
type Configure func(file *settings.File, root string) Config

// Run runs the step and returns its conclusion.
func Run(ctx context.Context, step runner.Runner, configure Configure) string {
	j := &job{config: configure(nil, "."), step: step, merges: map[string]*testMerge{}, trees: map[string]*github.Files{}}
	j.step.Redact = render.Redactor(j.config.Token)
	err := j.connect(ctx)
	if err == nil && j.target.deleted {
		j.step.Print("A deleted branch or tag has nothing to judge.")
		return j.finish(Success, outputs{})
	}
	if err != nil {
		err = cmp.Or(j.config.BadInput, err)
	} else {
		err = j.prepare(ctx, configure)
	}
	if j.config.Analysers != nil {
		defer j.config.Analysers.Wait()
	}
	var decided *decision
	if err == nil {
		decided, err = gate.Interruptible(ctx, func() (*decision, error) { return j.decide(ctx) })
	}

	graceCtx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(gracePeriod, cancel) })()
	if err != nil {
		return j.publishError(graceCtx, err, ctx.Err() != nil)
	}
	defer decided.workspace.close()
	return j.publish(graceCtx, decided)
}

func (j *job) newClient() (*github.Client, error) {
	return github.New(github.Config{
		APIURL:      cmp.Or(j.step.Getenv("GITHUB_API_URL"), "https://api.github.com"),
		GraphQLURL:  j.step.Getenv("GITHUB_GRAPHQL_URL"),
		Repository:  j.step.Getenv("GITHUB_REPOSITORY"),
		EventCommit: j.event.SHA,
		// Runners behind a private CA set the second for their JavaScript actions.
		CAFiles: []string{j.step.Getenv("SSL_CERT_FILE"), j.step.Getenv("NODE_EXTRA_CA_CERTS")},
		Token:   j.config.Token, Redact: j.step.Redact, Sleep: j.config.Sleep,
	})
}

// connect learns what is to be judged, which is also where an error is to be published.
func (j *job) connect(ctx context.Context) (err error) {
	j.event = &github.Event{SHA: j.step.Getenv("GITHUB_SHA")}
	if j.event.Name, err = j.step.Event(j.event); err != nil {
		return err
	}
	if j.config.Token == "" || strings.ContainsFunc(j.config.Token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("token: it is missing or malformed; set the input to ${{ github.token }}, or set GITHUB_TOKEN")
	}
	if j.api, err = j.newClient(); err != nil {
		return err
	}
	j.target, err = j.findTarget(ctx)
	return err
}

// decision is an outcome with the code that it is about.
type decision struct {
	*outcome.Outcome
	workspace *workspace
}

// prepare finds the checkout, and completes the inputs with the settings file.
func (j *job) prepare(ctx context.Context, configure Configure) (err error) {
	if j.checkout, err = j.findCheckout(ctx, j.top()); err != nil {
		return err
	}
	file, err := j.loadSettings(ctx)
	if err != nil {
		return err
	}
	if file != nil {
		root, relErr := filepath.Rel(j.config.Gate.Reader.Dir, j.checkout.dir)
		if relErr != nil {
			root = j.checkout.dir
		}
		j.config = configure(file, root)
	}
	switch {
	case j.config.BadInput != nil:
		return j.config.BadInput
	case j.config.Analysers != nil && j.isPrivileged():
		return fmt.Errorf("hunkgate run starts no analyser on %s, where the job's token may write and the code may be a stranger's; run it on pull_request", j.event.Name)
	}
	return j.config.translatePaths(j.step.Mounts())
}

// top returns the folder in or below which the checkout is.
func (j *job) top() string {
	return cmp.Or(j.step.Getenv("GITHUB_WORKSPACE"), j.config.Gate.Reader.Dir)
}

// isPrivileged reports whether the event runs with the base repository's rights, whoever caused it.
func (j *job) isPrivileged() bool {
	return slices.Contains([]string{"pull_request_target", "workflow_run", "issue_comment"}, j.event.Name)
}

func (j *job) decide(ctx context.Context) (*decision, error) {
	options := j.config.Gate
	if err := options.Reader.LoadPatterns(j.config.Patterns); err != nil {
		return nil, err
	}
	reports, err := options.Reader.ReadAll(j.checkout.dir, j.config.Sources)
	if err != nil {
		return nil, err
	}
	w, err := j.openWorkspace(ctx, reports)
	if err != nil {
		return nil, err
	}
	d := &decision{workspace: w}
	options.Policy.Exclude = repositoryGlobs(options.Policy.Exclude, w.subject.Workspace)
	options.WantSnapshot = options.UsesSnapshots() && j.target.branch != "" && !j.config.DryRun
	options.SourceRoot, err = input.SourceRoot(ctx, &w.subject, j.config.Gate.SourceRoot)
	if err == nil && j.config.Analysers != nil {
		var own []*input.Report
		own, err = j.analyseHead(ctx, w, options)
		reports, options.DefaultBaseline = append(own, reports...), j.config.Analysers
	}
	if err == nil {
		d.Outcome, err = gate.Judge(ctx, &w.subject, reports, options)
	}
	if err == nil {
		d.Notices = append(d.Notices, j.settingsNotices(&w.subject)...)
	}
	if err == nil {
		err = output.Write(j.config.Exports, d.Outcome, j.config.Gate.Reader, j.step.Redact)
	}
	if err != nil {
		w.close()
		return nil, err
	}
	return d, nil
}

// readError adds the remedy to a failed read.
func readError(what string, err error, permission string) error {
	return fmt.Errorf("cannot obtain %s: %w; %s", what, err, github.Remedy(err, permission))
}
