package action

import (
	"context"
	"fmt"

	"github.com/hunkgate/hunkgate/internal/runner"
)

// target is what an event asks to have judged.
type target struct {
	// head is the commit whose line numbers are published.
	head string
	// base is a commit or a branch to compare with, or "" if there is no change.
	base string
	// direct is set when the change starts at base itself and not at the merge base.
	direct bool
	pull   *runner.PullRequest
	// deleted is set when the event is the removal of a ref.
	deleted bool
}

func (j *job) findTarget(context.Context) (*target, error) {
	if pull := j.event.PullRequest; pull != nil && j.event.Name == "pull_request" {
		return pullTarget(pull)
	}
	return nil, fmt.Errorf("the event %s is not supported; run this step on pull_request", j.event.Name)
}

func pullTarget(pull *runner.PullRequest) (*target, error) {
	if pull.Number == 0 || pull.Head.SHA == "" || pull.Base.Ref == "" {
		return nil, fmt.Errorf("the event does not describe pull request %d in full; leave GITHUB_EVENT_PATH as the runner sets it", pull.Number)
	}
	// base.sha lags behind the branch, and would blame the pull request for what it merged in.
	return &target{head: pull.Head.SHA, base: pull.Base.Ref, pull: pull}, nil
}
