package analyse

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/internal/analyse/deps"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// widens reports whether a tool without a changed file has to run all the same, because its settings or dependencies have changed.
func (r *Runner) widens(ctx context.Context, s *repo.Subject, j *job) (bool, error) {
	if j.differsFrom(j.entry) {
		return true, nil
	}
	if j.Engine != "" || checksStyle(tool.ForCommand(j.Run)) || j.takesFiles() {
		return false, nil
	}
	changed, err := r.changedDependencies(ctx, s)
	if err != nil || len(changed) == 0 {
		return false, err
	}
	files, err := r.filesFor(ctx, s, j.Tool, scope{all: true})
	return slices.ContainsFunc(changed, func(i deps.Installation) bool { return i.Concerns(files) }), err
}

// changedDependencies returns the installations that the change alters.
func (r *Runner) changedDependencies(ctx context.Context, s *repo.Subject) ([]deps.Installation, error) {
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return nil, err
	}
	changed, err := deps.Changed(ctx, s.Workspace.Root, since, r.stock.All())
	for i, each := range changed {
		if r.usesOtherEnvironment(s.Workspace.Root, each.Into) {
			changed[i].Command = ""
		}
	}
	return changed, err
}

// excuseOldFailure skips a tool that was run on all its files and failed, if it fails on the base as it was too.
// No earlier change has had to pass on all of them.
func (r *Runner) excuseOldFailure(ctx context.Context, s *repo.Subject, head *job) (err error) {
	if !head.allFiles || head.past == nil || !r.fails(ctx, s, head) {
		return nil
	}
	base := r.newTrial(head, nil, nil).jobFor(baseline.OwnSettings, s.Workspace.Root)
	base.files, err = r.filesFor(ctx, s, base.Tool, scope{onBase: true, all: true})
	if err == nil {
		err = r.runOnBase(ctx, s, []*job{base})
	}
	if err != nil || base.root == "" || !r.fails(ctx, s, base) {
		return err
	}
	head.files, head.outputs, head.err = nil, nil, nil
	r.Problems = append(r.Problems, problem.Warningf(
		"%s was skipped, although its settings or dependencies have changed: on all its files it does not finish, with or without this change.", head.Name))
	return nil
}

// fails reports whether a job has not analysed all its files.
func (r *Runner) fails(ctx context.Context, s *repo.Subject, j *job) bool {
	reports, err := j.read(ctx, r.trialReader(), s.Workspace.Root)
	return err != nil || slices.ContainsFunc(reports, hasFailure) || hasSyntaxError(reports)
}

// trialReader returns a reader for a look at some output. What it reads is not shown, and counts towards no limit.
func (r *Runner) trialReader() input.Reader {
	reader := r.Reader
	reader.Tally, reader.Progress = nil, nil
	return reader
}
