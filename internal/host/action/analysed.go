package action

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// analysed says which commit the reports describe: the head, or a test merge.
type analysed struct {
	commit string
	// merge is nil if that is the head.
	merge *testMerge
	// inCheckout is set when the analysers saw the checkout's files.
	inCheckout bool
	// assumed is set when the reports could as well be of the other of the two.
	assumed bool
}

// testMerge is a commit in which GitHub has merged the pull request into its base branch.
type testMerge struct {
	base string
	// stale is set when it was made from an older head.
	stale bool
}

const reportsRefRemedy = "if the reports come from another job, set reports-ref to the commit that it analysed"

// hasNoChange reports whether the event has no change to judge, so that the workflow may check out what it likes.
func (t *target) hasNoChange() bool { return t.base == "" && t.branch == "" && !t.runsElsewhere }

// identify weighs what the user, the reports and the checkout say, in that order.
func (h *Host) identify(ctx context.Context, reports []*input.Report) (a analysed, err error) {
	t, c := h.target, h.checkout
	if t.hasNoChange() {
		t.head = cmp.Or(c.commit, t.head)
		return analysed{commit: t.head, inCheckout: c.commit != ""}, nil
	}
	checkedOut, err := h.hasChange(ctx, c.commit)
	if err != nil {
		return a, err
	}
	named, err := h.namedCommits(ctx, reports)
	if err != nil {
		return a, err
	}
	isWorkflowRun := h.event.Name == "workflow_run"
	switch {
	case len(named) == 1:
		a.commit = named[0]
		a.inCheckout = checkedOut && a.commit == c.commit
		// Some analysers name the head whatever is checked out, so a checkout of the other commit leaves both possible.
		a.assumed = checkedOut && !a.inCheckout && h.reportsRef == ""
	case len(named) == 0 && checkedOut:
		a = analysed{commit: c.commit, inCheckout: true}
	case len(named) > 1 || c.commit == "" || isWorkflowRun:
		a = analysed{commit: h.likelyCommit(), assumed: true}
	case t.runsElsewhere:
		return a, fmt.Errorf("the workspace holds commit %.7s, which does not have this change, so the analysers may never have seen it; "+
			"check out %.7s before they run, or, %s", c.commit, t.head, reportsRefRemedy)
	default:
		return a, fmt.Errorf("the workspace holds commit %.7s, which is neither %.7s nor its test merge, so the reports' line numbers cannot be trusted; "+
			"check out the commit that was analysed before this step, or, %s", c.commit, t.head, reportsRefRemedy)
	}
	if a.inCheckout && isWorkflowRun {
		// The reports may be the first workflow's, and a stranger's report must not get the job's files published.
		a.inCheckout = false
		a.assumed = len(named) == 0
	}
	a.merge, err = h.testMerge(ctx, a.commit)
	return a, err
}

// likelyCommit returns the commit that actions/checkout would have given a job that analyses the change.
func (j *Job) likelyCommit() string {
	if j.target.runsElsewhere {
		return j.target.head
	}
	return cmp.Or(j.event.SHA, j.target.head)
}

// hasChange reports whether a commit is the head, or one that GitHub made to hold the change.
func (j *Job) hasChange(ctx context.Context, commit string) (bool, error) {
	if commit == "" || commit == j.target.head || commit == j.likelyCommit() {
		return commit != "", nil
	}
	merge, err := j.testMerge(ctx, commit)
	return merge != nil, err
}

// namedCommits returns the commit that reports-ref names, or else those with the change that the reports name.
func (h *Host) namedCommits(ctx context.Context, reports []*input.Report) (named []string, err error) {
	if h.reportsRef != "" {
		commit, hasChange, err := h.resolve(ctx, h.reportsRef)
		if err == nil && !hasChange {
			err = fmt.Errorf("reports-ref: %q is neither the head %.7s nor its test merge; analyse one of those, and name it", h.reportsRef, h.target.head)
		}
		return []string{commit}, err
	}
	err = h.eachRevision(ctx, reports, func(_ *input.Report, commit string, hasChange bool) {
		if hasChange && !slices.Contains(named, commit) {
			named = append(named, commit)
		}
	})
	return named, err
}

// CheckRevisions returns a doubt for each report that names a commit without the change, unless reports-ref overrules the reports.
func (h *Host) CheckRevisions(ctx context.Context, _ *repo.Subject, reports []*input.Report) (doubts []problem.Problem, err error) {
	if h.reportsRef != "" || h.target.hasNoChange() {
		return nil, nil
	}
	err = h.eachRevision(ctx, reports, func(r *input.Report, commit string, hasChange bool) {
		if !hasChange {
			doubts = append(doubts, problem.Problem{
				Kind:   problem.Doubt,
				Text:   fmt.Sprintf("%s says that it describes commit %.7s, which is neither %.7s nor its test merge", r.Name, commit, h.target.head),
				Remedy: "run the analyser again, or set reports-ref to the commit that it really analysed",
			})
		}
	})
	return doubts, err
}

// eachRevision visits the commits that reports name. It skips those that GitHub lacks: another repository's, or one that an earlier step made.
func (j *Job) eachRevision(ctx context.Context, reports []*input.Report, visit func(r *input.Report, commit string, hasChange bool)) error {
	for _, r := range reports {
		for _, revision := range r.Revisions() {
			if !repo.IsCommitID(revision) {
				continue
			}
			commit, hasChange, err := j.resolve(ctx, revision)
			if err != nil {
				return err
			}
			if commit != "" {
				visit(r, commit, hasChange)
			}
		}
	}
	return nil
}

// resolve returns the commit that a name stands for, or "". It asks GitHub at most once for each name.
func (j *Job) resolve(ctx context.Context, name string) (commit string, hasChange bool, err error) {
	for _, known := range []string{j.target.head, j.event.SHA, j.checkout.commit} {
		if repo.IsCommitID(name) && strings.HasPrefix(known, strings.ToLower(name)) {
			j.revisions[name] = known
		}
	}
	commit, known := j.revisions[name]
	if !known {
		commit, err = j.api.Resolve(ctx, name)
		if err != nil {
			return "", false, readError("the analysed commit", err, "contents: read")
		}
		j.revisions[name] = commit
	}
	hasChange, err = j.hasChange(ctx, commit)
	return commit, hasChange, err
}

// testMerge describes a commit if it is a test merge of the pull request, and returns nil if it is not. It asks GitHub once for each commit.
func (j *Job) testMerge(ctx context.Context, id string) (*testMerge, error) {
	t := j.target
	if merge, known := j.merges[id]; known || id == t.head || id == j.event.SHA && t.runsElsewhere {
		return merge, nil
	}
	commit, err := j.api.Commit(ctx, id)
	if err != nil {
		return nil, readError("the analysed commit", err, "contents: read")
	}
	j.merges[id] = nil
	switch {
	case len(commit.Parents) != 2:
	case commit.Parents[1].SHA == t.head:
		j.merges[id] = &testMerge{base: commit.Parents[0].SHA}
	case id == j.event.SHA && t.pull != nil && t.pull.State != "closed":
		j.merges[id] = &testMerge{base: commit.Parents[0].SHA, stale: true}
	}
	return j.merges[id], nil
}

// files lists a commit's files. It asks GitHub once for each commit.
func (j *Job) files(ctx context.Context, commit string) (*github.Files, error) {
	if j.trees[commit] == nil {
		files, err := j.api.Files(ctx, commit)
		if err != nil {
			return nil, readError("the list of files", err, "contents: read")
		}
		j.trees[commit] = files
	}
	return j.trees[commit], nil
}
