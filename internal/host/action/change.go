package action

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// findFiles takes the analysed files from the checkout, and from GitHub as far as the checkout lacks them.
func (h *Host) findFiles(ctx context.Context) error {
	s, a := h.subject, h.analysed
	if h.checkout.commit == a.commit {
		s.Analysed.Rewritten = func(ctx context.Context, path string) (bool, error) {
			files, err := h.files(ctx, a.commit)
			return err == nil && isRewritten(ctx, files, h.onDisk, path), err
		}
	}
	isLacking := func(e *repo.Entry) bool { return e.NewPath != "" && !h.onDisk.Has(e.NewPath) }
	lacksFiles := repo.IsSparse(s.Workspace.Root) || s.Change != nil && slices.ContainsFunc(s.Change.Entries(), isLacking)
	if a.inCheckout && !lacksFiles {
		s.Analysed.Files = h.onDisk
		return nil
	}
	files, err := h.files(ctx, a.commit)
	if err != nil {
		return err
	}
	s.Analysed.Files = files
	if a.inCheckout {
		s.Analysed.Files = repo.Overlay(h.onDisk, files)
		// Findings in the files that the checkout lacks must come from another job.
		s.Analysed.Assumed = h.reportsRef == ""
	}
	return nil
}

// findChange compares the head with the base branch itself, since a test merge may have been made with another base.
func (h *Host) findChange(ctx context.Context, hasBaseline bool) (err error) {
	s, t, merge := h.subject, h.target, h.analysed.merge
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
	s.Change, s.Base.MergeBase, err = h.api.Compare(ctx, span)
	// Once a change is merged its base branch holds the head, or may be gone.
	if t.baseAtEvent != "" && (s.Base.MergeBase == t.head || github.IsNotFound(err)) {
		span.Base = cmp.Or(mergedInto, t.baseAtEvent)
		s.Change, s.Base.MergeBase, err = h.api.Compare(ctx, span)
	}
	if t.pull == nil && github.IsUnrelated(err) {
		return nil // as on the default branch's first push, there is nothing to compare with
	}
	if t.direct && github.IsNotFound(err) {
		return fmt.Errorf("cannot obtain the diff: GitHub does not have commit %.7s, where the change starts; "+
			"after a force push, the next push will be judged, and otherwise give the job the permission `contents: read`", t.base)
	}
	if err != nil {
		return readError("the diff", err, "contents: read")
	}
	s.Base.Commit = cmp.Or(mergedInto, s.Base.MergeBase)
	s.Base.Branches = slices.Compact([]string{t.baseBranch, cmp.Or(h.event.Repository.DefaultBranch, t.baseBranch)})
	switch {
	case t.pull == nil:
	case merge == nil:
		s.Base.Progress = func(ctx context.Context) (*repo.Comparison, error) {
			tip, err := s.History.Resolve(ctx, span.Base)
			if err != nil {
				return nil, err
			}
			return history{h.api, tip}.Since(ctx, s.Base.MergeBase)
		}
	case mergedInto == s.Base.MergeBase && !merge.stale:
		s.Analysed.Commit = t.head // a merge with a branch that has not moved has the head's content
	case hasBaseline && span.Base == t.base && mergedInto != t.pull.Base.SHA:
		// A baseline of another branch would excuse what the pull request brings along from there.
		onBranch, err := h.api.IsAncestor(ctx, mergedInto, t.base)
		if err != nil {
			return readError("the base branch's history", err, "contents: read")
		}
		if !onBranch {
			h.doubt("", "push again",
				"GitHub made the test merge with commit %.7s, which is not on the branch %s, so the baseline may be another branch's", mergedInto, t.base)
		}
	}
	return nil
}
