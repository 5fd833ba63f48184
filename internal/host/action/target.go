package action

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/problem"
)

const branchPrefix = "refs/heads/"

// queueBranch captures the branch that a merge queue's own branch is bound for.
var queueBranch = regexp.MustCompile(`^gh-readonly-queue/(.+)/pr-\d+-[0-9a-f]+$`)

// target is what an event asks to have judged.
type target struct {
	// head is the commit whose line numbers are published.
	head string
	// base is a commit or a branch to compare with, or "" if there is no change.
	base string
	// baseAtEvent is the commit to compare with once the base branch holds the head or is gone, or "".
	baseAtEvent string
	// direct is set when the change starts at base itself and not at the merge base.
	direct bool
	// baseBranch is the branch whose stored baselines apply.
	baseBranch string
	pull       *github.PullRequest
	// branch is set when the event is a push to it.
	branch string
	// runsElsewhere is set when the job runs on the default or base branch, so that its checkout need not be what was analysed.
	runsElsewhere bool
	// problems say where the event left room for doubt.
	problems []problem.Problem
	// deleted is set when the event is the removal of a ref.
	deleted bool
}

var errIncompleteEvent = errors.New("the event lacks its commits; leave GITHUB_EVENT_PATH and GITHUB_SHA as the runner sets them")

func (j *Job) findTarget(ctx context.Context) (t *target, err error) {
	switch e := j.event; {
	case e.Name == "workflow_run":
		t, err = j.workflowRunTarget(ctx)
		if err != nil && e.WorkflowRun != nil && e.WorkflowRun.Event == "pull_request" {
			t = &target{head: e.WorkflowRun.HeadSHA} // an earlier pass on that commit can still be withdrawn
		}
	case e.Name == "push":
		t, err = j.pushTarget(ctx)
	case e.Name == "merge_group":
		// base_sha is only the entry ahead. A passing entry can merge the failing ones before it, so it answers for them too.
		if g := e.MergeGroup; g != nil && g.BaseRef != "" {
			branch := strings.TrimPrefix(g.BaseRef, branchPrefix)
			t = &target{head: g.HeadSHA, base: branch, baseBranch: branch, baseAtEvent: g.BaseSHA}
		}
	case strings.HasPrefix(e.Name, "pull_request"):
		t = pullTarget(e.PullRequest, e.Name == "pull_request_target")
	case e.Name == "issue_comment" && e.Issue != nil && e.Issue.PullRequest != nil:
		pull, err := j.api.Pull(ctx, e.Issue.Number)
		if err != nil {
			return nil, readError("the pull request", err, "pull-requests: read")
		}
		t = pullTarget(pull, true)
	default:
		t = &target{head: e.SHA}
	}
	if err == nil && (t == nil || t.head == "" && !t.deleted) {
		return nil, errIncompleteEvent
	}
	return t, err
}

func pullTarget(pull *github.PullRequest, runsElsewhere bool) *target {
	if pull == nil || pull.Number == 0 || pull.Base.Ref == "" {
		return nil
	}
	// base.sha lags behind the branch, and would blame the pull request for what it merged in.
	return &target{head: pull.Head.SHA, base: pull.Base.Ref, baseAtEvent: pull.Base.SHA, baseBranch: pull.Base.Ref, pull: pull, runsElsewhere: runsElsewhere}
}

func isZero(commit string) bool { return strings.Trim(commit, "0") == "" }

func (j *Job) pushTarget(ctx context.Context) (*target, error) {
	e := j.event
	if e.Deleted || e.After != "" && isZero(e.After) {
		return &target{deleted: true}, nil
	}
	// The payload's "after" may be an annotated tag, where GITHUB_SHA is its commit.
	t, err := j.branchTarget(ctx, e.SHA)
	if err != nil {
		return nil, err
	}
	branch, isBranch := strings.CutPrefix(e.Ref, branchPrefix)
	if m := queueBranch.FindStringSubmatch(branch); m != nil {
		t.base, t.baseBranch = m[1], m[1]
	} else if isBranch && !strings.HasPrefix(branch, "gh-readonly-queue/") {
		t.branch = branch
	}
	if t.branch == t.baseBranch {
		t.base = e.Before
		t.direct = true
		if isZero(e.Before) {
			t.base = ""
		}
	}
	return t, nil
}

// branchTarget compares a commit with where it left the default branch, so that a second push cannot turn it green.
func (j *Job) branchTarget(ctx context.Context, head string) (t *target, err error) {
	repository := &j.event.Repository
	if repository.DefaultBranch == "" {
		repository.DefaultBranch, err = j.api.DefaultBranch(ctx)
		if err != nil {
			return nil, readError("the default branch", err, "contents: read")
		}
	}
	return &target{head: head, base: repository.DefaultBranch, baseBranch: repository.DefaultBranch}, nil
}

// workflowRunTarget uses only the payload. The first workflow's artifacts come from the pull request's author and cannot be trusted.
func (j *Job) workflowRunTarget(ctx context.Context) (*target, error) {
	run := j.event.WorkflowRun
	if run == nil {
		return nil, errIncompleteEvent
	}
	if !strings.HasPrefix(run.Event, "pull_request") {
		t, err := j.branchTarget(ctx, run.HeadSHA)
		if err != nil {
			return nil, err
		}
		if m := queueBranch.FindStringSubmatch(run.HeadBranch); m != nil && run.Event == "merge_group" {
			t.base, t.baseBranch = m[1], m[1]
		}
		t.runsElsewhere = true
		// The payload does not say what the default branch held before.
		if run.HeadBranch == t.baseBranch || run.Event != "push" && run.Event != "merge_group" {
			t.base = ""
		}
		return t, nil
	}

	owner, _, _ := strings.Cut(run.HeadRepository.FullName, "/")
	pulls, err := j.api.PullsFrom(ctx, owner, run.HeadBranch)
	if err != nil {
		return nil, readError("the pull request", err, "pull-requests: read")
	}
	pulls = slices.DeleteFunc(pulls, func(p *github.PullRequest) bool {
		otherBranch := p.Head.Repo.ID != run.HeadRepository.ID || p.Head.Ref != run.HeadBranch
		// On pull_request_target, head_sha may be the default branch's commit, which must not be judged for the pull request.
		otherCommit := run.Event == "pull_request_target" && p.Head.SHA != run.HeadSHA
		return otherBranch || otherCommit
	})
	prefer := func(preferred func(*github.PullRequest) bool) {
		if slices.ContainsFunc(pulls, preferred) {
			pulls = slices.DeleteFunc(pulls, func(p *github.PullRequest) bool { return !preferred(p) })
		}
	}
	prefer(func(p *github.PullRequest) bool { return p.Head.SHA == run.HeadSHA })
	prefer(func(p *github.PullRequest) bool { return p.State != "closed" })
	candidates := len(pulls)
	prefer(func(p *github.PullRequest) bool { return p.Base.Ref == j.event.Repository.DefaultBranch })
	if len(pulls) == 0 {
		return nil, fmt.Errorf("no pull request comes from %s:%s, where the first workflow ran; start that workflow on pull_request, and keep its branch", owner, run.HeadBranch)
	}
	t := pullTarget(pulls[0], true)
	if t == nil {
		return nil, errIncompleteEvent
	}
	t.head = run.HeadSHA
	if candidates > 1 {
		t.problems = append(t.problems, problem.Warningf(
			"%d pull requests come from this branch, and the event does not say which one started the workflow. Number %d was judged.",
			candidates, t.pull.Number))
	}
	return t, nil
}
