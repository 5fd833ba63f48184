package action

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/input"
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
	doubts  []repo.Doubt
}

// testMerge is a commit in which GitHub has merged the pull request into its base branch.
type testMerge struct {
	base string
	// stale is set when it was made from an older head.
	stale bool
}

const reportsRefRemedy = "if the reports come from another job, set reports-ref to the commit that it analysed"

// identify weighs what the user, the reports and the checkout say, in that order.
func (j *job) identify(ctx context.Context, c checkout, reports []*input.Report) (a analysed, err error) {
	t := j.target
	if t.base == "" && t.branch == "" && !t.runsElsewhere {
		// With no change to judge, the workflow may check out what it likes.
		t.head = cmp.Or(c.commit, t.head)
		return analysed{commit: t.head, inCheckout: c.commit != ""}, nil
	}
	checkedOut, err := j.hasChange(ctx, c.commit)
	if err != nil {
		return a, err
	}
	named, doubts, err := j.namedCommits(ctx, c, reports)
	if err != nil {
		return a, err
	}

	switch a.doubts = doubts; {
	case len(named) == 1:
		// Some analysers name the head whatever is checked out, so a checkout of the other commit leaves both possible.
		a.commit, a.inCheckout = named[0], checkedOut && named[0] == c.commit
		a.assumed = checkedOut && !a.inCheckout && j.config.ReportsRef == ""
	case len(named) == 0 && checkedOut:
		a.commit, a.inCheckout = c.commit, true
	case len(named) > 1 || c.commit == "" || j.event.Name == "workflow_run":
		a.commit, a.assumed = j.likelyCommit(), true
	case t.runsElsewhere:
		return a, fmt.Errorf("the workspace holds commit %.7s, which does not have this change, so the analysers may never have seen it; check out %.7s before they run, or, %s",
			c.commit, t.head, reportsRefRemedy)
	default:
		return a, fmt.Errorf("the workspace holds commit %.7s, which is neither %.7s nor its test merge, so the reports' line numbers cannot be trusted; check out the commit that was analysed before this step, or, %s",
			c.commit, t.head, reportsRefRemedy)
	}
	if a.inCheckout && j.event.Name == "workflow_run" {
		// The reports may be the first workflow's, and a stranger's report must not get the job's files published.
		a.inCheckout, a.assumed = false, len(named) == 0
	}
	if a.merge, err = j.testMerge(ctx, a.commit); a.merge != nil && a.merge.stale {
		a.doubts = append(a.doubts, repo.Doubt{Reason: fmt.Sprintf(
			"GitHub's test merge commit %.7s was not made from the head %.7s, so the latest changes were not analysed; push again, or check out the head", a.commit, t.head)})
	}
	return a, err
}

// likelyCommit returns the commit that actions/checkout would have given a job that analyses the change.
func (j *job) likelyCommit() string {
	if j.target.runsElsewhere {
		return j.target.head
	}
	return cmp.Or(j.event.SHA, j.target.head)
}

// hasChange reports whether a commit is the head, or one that GitHub made to hold the change.
func (j *job) hasChange(ctx context.Context, commit string) (bool, error) {
	if commit == "" || commit == j.target.head || commit == j.likelyCommit() {
		return commit != "", nil
	}
	merge, err := j.testMerge(ctx, commit)
	return merge != nil, err
}

// namedCommits returns the commits that reports-ref or else the reports name. A report of a commit without the change is a doubt.
func (j *job) namedCommits(ctx context.Context, c checkout, reports []*input.Report) (named []string, doubts []repo.Doubt, err error) {
	resolve := func(name string) (commit string, hasChange bool, err error) {
		for _, known := range []string{j.target.head, j.event.SHA, c.commit} {
			if repo.IsCommitID(name) && strings.HasPrefix(known, strings.ToLower(name)) {
				commit = known
			}
		}
		if commit == "" {
			if commit, err = j.api.Resolve(ctx, name); err != nil {
				return "", false, readError("the analysed commit", err, "contents: read")
			}
		}
		hasChange, err = j.hasChange(ctx, commit)
		return commit, hasChange, err
	}
	if ref := j.config.ReportsRef; ref != "" {
		commit, hasChange, err := resolve(ref)
		if err == nil && !hasChange {
			err = fmt.Errorf("reports-ref: %q is neither the head %.7s nor its test merge; analyse one of those, and name it", ref, j.target.head)
		}
		return []string{commit}, nil, err
	}
	asked := map[string]bool{}
	for _, r := range reports {
		for _, revision := range r.Revisions() {
			if !repo.IsCommitID(revision) || asked[revision] {
				continue
			}
			asked[revision] = true
			switch commit, hasChange, err := resolve(revision); {
			case err != nil:
				return nil, nil, err
			case commit == "": // another repository's, or one that an earlier step made
			case !hasChange:
				doubts = append(doubts, repo.Doubt{Reason: fmt.Sprintf(
					"%s says that it describes commit %.7s, which is neither %.7s nor its test merge; run the analyser again, or set reports-ref to the commit that it really analysed", r.Name, commit, j.target.head)})
			case !slices.Contains(named, commit):
				named = append(named, commit)
			}
		}
	}
	return named, doubts, nil
}

// testMerge describes a commit if it is a test merge of the pull request, and returns nil if it is not. It asks GitHub once for each commit.
func (j *job) testMerge(ctx context.Context, id string) (*testMerge, error) {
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
func (j *job) files(ctx context.Context, commit string) (*github.Files, error) {
	if j.trees[commit] == nil {
		files, err := j.api.Files(ctx, commit)
		if err != nil {
			return nil, readError("the list of files", err, "contents: read")
		}
		j.trees[commit] = files
	}
	return j.trees[commit], nil
}
