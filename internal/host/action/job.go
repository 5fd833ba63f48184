// Package action is the host for one step of a GitHub Actions job. It finds what the event asks to
// have judged, and which commit the workspace and the reports are of.
package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/publish"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Job is one step's view of its event and its workspace. Connect and FindCheckout come before its other methods, except Publisher.
type Job struct {
	step runner.Runner
	// dir is the working directory, and env the environment.
	dir    string
	env    []string
	access github.Config

	event  *github.Event
	target *target
	// api is nil if GitHub cannot be asked at all.
	api      *github.Client
	held     *tree.Workspace
	checkout checkout
	// settingsFiles are the absolute paths at which a settings file was looked for.
	settingsFiles []string

	// merges, trees and revisions hold what GitHub has said about commits.
	merges    map[string]*testMerge
	trees     map[string]*github.Files
	revisions map[string]string
}

// NewJob returns the job of a step that runs in dir. Sleep replaces real waiting between requests, if it is set.
func NewJob(step runner.Runner, dir string, env []string, token string, sleep func(context.Context, time.Duration) error) *Job {
	step.Redact = render.Redactor(token)
	return &Job{
		step: step,
		dir:  dir,
		env:  env,
		access: github.Config{
			APIURL:      cmp.Or(step.Getenv("GITHUB_API_URL"), "https://api.github.com"),
			GraphQLURL:  step.Getenv("GITHUB_GRAPHQL_URL"),
			Repository:  step.Getenv("GITHUB_REPOSITORY"),
			EventCommit: step.Getenv("GITHUB_SHA"),
			// Runners behind a private CA set the second for their JavaScript actions.
			CAFiles: []string{step.Getenv("SSL_CERT_FILE"), step.Getenv("NODE_EXTRA_CA_CERTS")},
			Token:   token,
			Redact:  step.Redact,
			Sleep:   sleep,
		},
		event:     &github.Event{SHA: step.Getenv("GITHUB_SHA")},
		merges:    map[string]*testMerge{},
		trees:     map[string]*github.Files{},
		revisions: map[string]string{},
	}
}

// Connect learns what is to be judged, which is also where an error is to be published.
func (j *Job) Connect(ctx context.Context) (err error) {
	j.event.Name, err = j.step.Event(j.event)
	if err != nil {
		return err
	}
	if token := j.access.Token; token == "" || strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("token: it is missing or malformed; set the input to ${{ github.token }}, or set GITHUB_TOKEN")
	}
	j.api, err = github.New(j.access)
	if err != nil {
		return err
	}
	j.target, err = j.findTarget(ctx)
	return err
}

// IsDeletion reports whether the event is the removal of a branch or a tag, which leaves nothing to judge.
func (j *Job) IsDeletion() bool { return j.target != nil && j.target.deleted }

// FindCheckout returns the folder of the workspace that holds the repository. Until Close, no other step puts
// the base in its place. If the step itself may do that, it also waits for the others that are reading there.
func (j *Job) FindCheckout(ctx context.Context, runsAnalysers bool) (root string, err error) {
	j.held, err = tree.Hold(ctx, j.top(), runsAnalysers, j.step.Getenv(tree.HeldVariable))
	if err != nil {
		return "", err
	}
	j.checkout, err = j.findCheckout(ctx, j.top())
	return j.checkout.dir, err
}

// Close lets other steps use the workspace.
func (j *Job) Close() {
	if j.held != nil {
		j.held.Release()
	}
}

// Publisher returns what publishes the step's result or its error. It works however early the job has failed.
func (j *Job) Publisher(options publish.Options) *publish.Publisher {
	p := &publish.Publisher{Options: options, Step: j.step, Dir: j.dir}
	if t := j.target; t != nil && !t.deleted {
		p.Access, p.API = j.access, j.api
		p.To = publish.Destination{Commit: t.head, Branch: t.branch, DefaultBranch: j.event.Repository.DefaultBranch}
		if t.pull != nil {
			p.To.Pull = t.pull.Number
		}
	}
	return p
}

// Redact takes the token out of a text.
func (j *Job) Redact(text string) string { return j.step.Redact(text) }

// IsPush reports whether the event is a push to a branch, whose findings can be stored as a baseline.
func (j *Job) IsPush() bool { return j.target.branch != "" }

// top returns the folder in or below which the checkout is.
func (j *Job) top() string { return cmp.Or(j.step.Getenv("GITHUB_WORKSPACE"), j.dir) }

// workspace says where the checkout is.
func (j *Job) workspace() repo.Workspace {
	// A job that runs on another commit may have unpacked anything over its workspace.
	w := repo.Workspace{Root: j.checkout.dir, Dir: j.dir, Untrusted: j.target.runsElsewhere}
	if host := j.step.HostWorkspace(); host != "" {
		below, _ := filepath.Rel(j.top(), j.checkout.dir) // the checkout was found under top
		w.Aliases = slices.Compact([]string{path.Join(host, filepath.ToSlash(below)), host})
	}
	return w
}

// isPrivileged reports whether the event runs with the base repository's rights, whoever caused it.
func (j *Job) isPrivileged() bool {
	return slices.Contains([]string{"pull_request_target", "workflow_run", "issue_comment"}, j.event.Name)
}

// readError adds the remedy to a failed read.
func readError(what string, err error, permission string) error {
	return fmt.Errorf("cannot obtain %s: %w; %s", what, err, github.Remedy(err, permission))
}
