package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/cli"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

const (
	branch = "topic"
	// runnerWorkspace is the parent of the workspace on a hosted runner.
	runnerWorkspace = "/home/runner/work/" + githubtest.Name
)

type (
	// files maps paths to contents.
	files = map[string]string
	// with holds a step's inputs.
	with map[string]string
)

// world is a repository on GitHub with one pull request, and a job that runs for it.
type world struct {
	t    *testing.T
	repo *gittest.Repo
	gh   *githubtest.Server
	pull *githubtest.Pull

	workspace string
	event     event
	// command is what the step runs, if that is not "action".
	command []string
	// env overrides the runner's variables.
	env map[string]string
}

// event is what started the job.
type event struct {
	name, sha, ref string
	payload        any
}

// openPull commits base to main and head to a branch, opens a pull request and
// starts its job.
func openPull(t *testing.T, base, head files) *world {
	repo := gittest.New(t)
	repo.Commit(base)
	repo.Git("switch", "--create", branch)
	repo.Commit(head)
	gh := githubtest.New(t, repo)
	w := &world{t: t, repo: repo, gh: gh, pull: gh.OpenPull(branch)}
	w.startJob()
	return w
}

// push commits to a branch and starts a new job for the pull request.
func (w *world) push(to string, changed files) {
	w.repo.Git("switch", to)
	w.repo.Commit(changed)
	w.gh.Sync(w.pull)
	w.startJob()
}

// startJob fires pull_request and checks out what actions/checkout would.
func (w *world) startJob() {
	w.event = event{
		name: "pull_request", sha: w.pull.MergeSHA, ref: fmt.Sprintf("refs/pull/%d/merge", w.pull.Number),
		payload: struct {
			Action     string          `json:"action"`
			Number     int             `json:"number"`
			Pull       githubtest.Pull `json:"pull_request"`
			Repository githubtest.Repo `json:"repository"`
		}{"synchronize", w.pull.Number, *w.pull, githubtest.RepoOf(githubtest.Owner)},
	}
	w.checkOut(w.pull.MergeSHA)
}

// checkOut replaces the workspace with a commit at depth 1, or with nothing for "".
func (w *world) checkOut(sha string) {
	if sha == "" {
		w.workspace = w.t.TempDir()
		return
	}
	clone := gittest.New(w.t)
	clone.Git("fetch", "--quiet", "--depth=1", "--no-tags", w.repo.Dir, sha)
	clone.Git("checkout", "--quiet", "--detach", sha)
	w.workspace = clone.Dir
}

// fork gives a subtest its own copy of GitHub's state. The workspace is shared.
func (w *world) fork(t *testing.T) *world {
	forked := *w
	forked.t, forked.gh, forked.env = t, w.gh.Clone(t), maps.Clone(w.env)
	forked.pull = forked.gh.Pulls[w.pull.Number-1]
	return &forked
}

// write puts a file into the workspace, as an earlier step would.
func (w *world) write(name, text string) {
	writeFile(w.t, filepath.Join(w.workspace, name), text)
}

// judge runs the action on a SARIF report of the findings.
func (w *world) judge(inputs with, findings ...finding) *result {
	w.t.Helper()
	w.write("lint.sarif", sarif(w.t, findings...))
	all := with{"reports": "lint.sarif"}
	maps.Copy(all, inputs)
	return w.run(all)
}

// run runs the action in this process.
func (w *world) run(inputs with, flags ...string) *result {
	w.t.Helper()
	return w.runContext(w.t.Context(), inputs, flags...)
}

func (w *world) runContext(ctx context.Context, inputs with, flags ...string) *result {
	w.t.Helper()
	step := w.newStep()
	var (
		log    syncBuffer
		mu     sync.Mutex
		sleeps []time.Duration
	)
	command := slices.Clone(w.command)
	if command == nil {
		command = []string{"action"}
	}
	exit := cli.Run(ctx, cli.Process{
		Args:  append(command, flags...),
		Env:   w.environment(step.host, inputs),
		Dir:   w.workspace,
		Stdin: strings.NewReader(""), Stdout: &log, Stderr: &log,
		Sleep: func(ctx context.Context, d time.Duration) error {
			mu.Lock()
			defer mu.Unlock()
			sleeps = append(sleeps, d)
			return ctx.Err()
		},
	})
	r := w.finish(step, exit, log.String())
	r.sleeps = sleeps
	return r
}

// folders are the places that the runner shares with an action.
type folders struct{ workspace, temp, home, workflow, fileCommands string }

type step struct {
	host folders
	// requests and problems count what the fake had seen before the step.
	requests, problems int
}

func (w *world) newStep() step {
	temp := w.t.TempDir()
	host := folders{
		workspace: w.workspace, temp: temp, home: filepath.Join(temp, "_github_home"),
		workflow: filepath.Join(temp, "_github_workflow"), fileCommands: filepath.Join(temp, "_runner_file_commands"),
	}
	payload, err := json.Marshal(w.event.payload)
	if err != nil {
		w.t.Fatal(err)
	}
	if err := os.Mkdir(host.home, 0o755); err != nil {
		w.t.Fatal(err)
	}
	writeFile(w.t, filepath.Join(host.workflow, "event.json"), string(payload))
	writeFile(w.t, filepath.Join(host.fileCommands, "output"), "")
	writeFile(w.t, filepath.Join(host.fileCommands, "summary"), "")
	return step{host, len(w.gh.Requests()), len(w.gh.Problems())}
}

// environment has no PATH: the action must do without git.
func (w *world) environment(at folders, inputs with) []string {
	vars := map[string]string{
		"CI": "true", "GITHUB_ACTIONS": "true", "HOME": at.home,
		"GITHUB_SERVER_URL": w.gh.URL, "GITHUB_API_URL": w.gh.APIURL(), "GITHUB_GRAPHQL_URL": w.gh.GraphQLURL(),
		"GITHUB_REPOSITORY": githubtest.Repository, "GITHUB_REPOSITORY_OWNER": githubtest.Owner,
		"GITHUB_EVENT_NAME": w.event.name, "GITHUB_SHA": w.event.sha, "GITHUB_REF": w.event.ref,
		"GITHUB_BASE_REF": w.pull.BaseRef, "GITHUB_HEAD_REF": w.pull.HeadRef,
		"GITHUB_WORKFLOW": "CI", "GITHUB_JOB": "lint", "GITHUB_RUN_ID": "4711", "GITHUB_RUN_ATTEMPT": "1",
		"GITHUB_WORKSPACE": at.workspace, "RUNNER_WORKSPACE": runnerWorkspace, "RUNNER_TEMP": at.temp,
		"GITHUB_EVENT_PATH":   filepath.Join(at.workflow, "event.json"),
		"GITHUB_OUTPUT":       filepath.Join(at.fileCommands, "output"),
		"GITHUB_STEP_SUMMARY": filepath.Join(at.fileCommands, "summary"),
		"INPUT_TOKEN":         w.gh.Token,
	}
	for name, value := range inputs {
		vars["INPUT_"+strings.ToUpper(name)] = value
	}
	maps.Copy(vars, w.env)
	var pairs []string
	for name, value := range vars {
		pairs = append(pairs, name+"="+value)
	}
	return pairs
}

// finish collects a step's traces, and checks what must hold for every run.
func (w *world) finish(s step, exit int, log string) *result {
	w.t.Helper()
	r := &result{
		t: w.t, exit: exit, log: log, commands: parseCommands(log),
		outputs:  parseOutputs(w.t, readFile(w.t, filepath.Join(s.host.fileCommands, "output"))),
		summary:  readFile(w.t, filepath.Join(s.host.fileCommands, "summary")),
		requests: w.gh.Requests()[s.requests:],
	}
	for _, problem := range w.gh.Problems()[s.problems:] {
		w.t.Errorf("bad request: %s", problem)
	}
	if len(r.summary) > 1<<20 {
		w.t.Errorf("the runner drops a step summary of %d bytes", len(r.summary))
	}
	visible := []string{strings.ReplaceAll(log, "::add-mask::"+w.gh.Token, ""), r.summary}
	for _, request := range r.requests {
		visible = append(visible, request.String(), request.Body)
	}
	if strings.Contains(strings.Join(visible, "\n"), w.gh.Token) {
		w.t.Error("the token was logged or published")
	}
	return r
}

// syncBuffer joins standard output and standard error, as a job's log does.
type syncBuffer struct {
	mu  sync.Mutex
	buf bytes.Buffer
}

func (b *syncBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buf.Write(p)
}

func (b *syncBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buf.String()
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
