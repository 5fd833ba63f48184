package action

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// workspace is the code that the reports describe.
type workspace struct {
	subject  repo.Subject
	checkout *repo.Checkout
}

func (w *workspace) close() { _ = w.checkout.Close() } // it was only read

func (j *job) openWorkspace(ctx context.Context, reports []*input.Report) (*workspace, error) {
	top, c := j.top(), j.checkout
	a, err := j.identify(ctx, c, reports)
	if err != nil {
		return nil, err
	}
	w := &workspace{subject: repo.Subject{
		// A job that runs on another commit may have unpacked anything over its workspace.
		Workspace: repo.Workspace{Root: c.dir, Dir: j.config.Gate.Reader.Dir, Untrusted: j.target.runsElsewhere},
		Analysed:  repo.Analysed{Commit: a.commit, Assumed: a.assumed},
		Head:      j.target.head, History: history{j.api, a.commit}, Doubts: a.doubts, Warnings: slices.Concat(j.target.warnings, j.config.Warnings),
	}}
	if host := j.step.HostWorkspace(); host != "" {
		below, _ := filepath.Rel(top, c.dir) // the checkout was found under top
		w.subject.Workspace.Aliases = slices.Compact([]string{path.Join(host, filepath.ToSlash(below)), host})
	}
	w.checkout, err = repo.OpenCheckout(c.dir, func(ctx context.Context) ([]string, error) {
		files, err := j.files(ctx, a.commit)
		if err != nil {
			return nil, err
		}
		return files.List(ctx)
	})
	if err != nil {
		return nil, err
	}
	j.api.Workspace = w.checkout.Read
	if err = j.findChange(ctx, &w.subject, a.merge); err == nil {
		err = j.findFiles(ctx, w, c, a)
	}
	if err == nil {
		err = j.checkContent(ctx, w, c, a)
	}
	if err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

// findFiles takes the analysed files from the checkout, and from GitHub as far as the checkout lacks them.
func (j *job) findFiles(ctx context.Context, w *workspace, c checkout, a analysed) error {
	s := &w.subject
	if c.commit == a.commit {
		s.Analysed.Rewritten = func(ctx context.Context, path string) (bool, error) {
			files, err := j.files(ctx, a.commit)
			return err == nil && isRewritten(ctx, files, w.checkout, path), err
		}
	}
	lacksFile := s.Change != nil && slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool { return e.NewPath != "" && !w.checkout.Has(e.NewPath) })
	if s.Analysed.Files = w.checkout; a.inCheckout && !lacksFile && !repo.IsSparse(s.Workspace.Root) {
		return nil
	}
	files, err := j.files(ctx, a.commit)
	if err != nil {
		return err
	}
	if s.Analysed.Files = files; a.inCheckout {
		// Findings in the files that the checkout lacks must come from another job.
		s.Analysed.Files, s.Analysed.Assumed = repo.Overlay(w.checkout, files), j.config.ReportsRef == ""
	}
	return nil
}

// findChange compares the head with the base branch itself, since a test merge may have been made with another base.
func (j *job) findChange(ctx context.Context, s *repo.Subject, merge *testMerge) (err error) {
	t := j.target
	if t.base == "" {
		return nil
	}
	mergedInto := ""
	if merge != nil {
		mergedInto = merge.base
	}
	span := github.CompareOptions{Base: t.base, Head: t.head, Direct: t.direct}
	if t.pull != nil {
		span.Pull = t.pull.Number
	}
	s.Change, s.Base.MergeBase, err = j.api.Compare(ctx, span)
	// Once a change is merged its base branch holds the head, or may be gone.
	if t.baseAtEvent != "" && (s.Base.MergeBase == t.head || github.IsNotFound(err)) {
		span.Base = cmp.Or(mergedInto, t.baseAtEvent)
		s.Change, s.Base.MergeBase, err = j.api.Compare(ctx, span)
	}
	if t.pull == nil && github.IsUnrelated(err) {
		return nil // as on the default branch's first push, there is nothing to compare with
	}
	if t.direct && github.IsNotFound(err) {
		return fmt.Errorf("cannot obtain the diff: GitHub does not have commit %.7s, where the change starts; after a force push, the next push will be judged, and otherwise give the job the permission `contents: read`", t.base)
	}
	if err != nil {
		return readError("the diff", err, "contents: read")
	}
	s.Base.Commit = cmp.Or(mergedInto, s.Base.MergeBase)
	s.Base.Branches = slices.Compact([]string{t.baseBranch, cmp.Or(j.event.Repository.DefaultBranch, t.baseBranch)})
	switch {
	case t.pull == nil:
	case merge == nil:
		s.Base.Progress = func(ctx context.Context) (*repo.Comparison, error) {
			tip, err := s.History.Resolve(ctx, span.Base)
			if err != nil {
				return nil, err
			}
			return history{j.api, tip}.Since(ctx, s.Base.MergeBase)
		}
	case mergedInto == s.Base.MergeBase && !merge.stale:
		s.Analysed.Commit = t.head // a merge with a branch that has not moved has the head's content
	case (len(j.config.Gate.Baseline) > 0 || j.config.Analysers != nil) && span.Base == t.base && mergedInto != t.pull.Base.SHA:
		// A baseline of another branch would excuse what the pull request brings along from there.
		onBranch, err := j.api.IsAncestor(ctx, mergedInto, t.base)
		if err != nil {
			return readError("the base branch's history", err, "contents: read")
		}
		if !onBranch {
			s.Doubts = append(s.Doubts, repo.Doubt{Reason: fmt.Sprintf(
				"GitHub made the test merge with commit %.7s, which is not on the branch %s, so the baseline may be another branch's; push again", mergedInto, t.base)})
		}
	}
	return nil
}
