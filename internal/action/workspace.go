package action

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/github"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// workspace is the code that the reports describe.
type workspace struct {
	subject  repo.Subject
	checkout *repo.Checkout
	// analysed is the commit whose line numbers the reports carry.
	analysed string
	// mergedInto is the first parent, if analysed is a test merge commit.
	mergedInto string
	// stale is set when that merge is not of the head, so that only a failure can be believed.
	stale bool
}

func (w *workspace) close() { _ = w.checkout.Close() } // it was only read

func (j *job) openWorkspace(ctx context.Context) (*workspace, error) {
	w := &workspace{}
	s := &w.subject
	var checkedOut string
	top := cmp.Or(j.step.Getenv("GITHUB_WORKSPACE"), j.config.Gate.Reader.Dir)
	s.Workspace.Root, checkedOut = j.findCheckout(top)
	s.Workspace.Dir, s.Warnings = j.config.Gate.Reader.Dir, j.target.warnings
	if host := j.step.HostWorkspace(); host != "" {
		below, _ := filepath.Rel(top, s.Workspace.Root) // the checkout was found under top
		s.Workspace.Aliases = slices.Compact([]string{path.Join(host, filepath.ToSlash(below)), host})
	}
	if err := j.identify(ctx, w, checkedOut); err != nil {
		return nil, err
	}

	var err error
	w.checkout, err = repo.OpenCheckout(s.Workspace.Root, func(ctx context.Context) ([]string, error) {
		files, err := j.api.Files(ctx, w.analysed)
		if err != nil {
			return nil, err
		}
		return files.List(ctx)
	})
	if err != nil {
		return nil, err
	}
	s.Analysed.Files, j.api.Workspace = w.checkout, w.checkout.Read
	// A job that runs on another commit may have unpacked anything over its workspace.
	if checkedOut == "" || j.target.runsElsewhere {
		if s.Analysed.Files, err = j.api.Files(ctx, w.analysed); err != nil {
			err = readError("the list of files", err, "contents: read")
		}
	}
	if err == nil {
		err = j.findChange(ctx, w)
	}
	if err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

// findCheckout returns the folder that holds the repository and its commit, which is "" if there is none.
func (j *job) findCheckout(root string) (dir, commit string) {
	if commit = repo.CheckedOutCommit(root); commit != "" {
		return root, commit
	}
	// actions/checkout may have been given a path.
	for _, pattern := range []string{"*/.git", "*/*/.git", "*/*/*/.git", "*/*/*/*/.git"} {
		matches, _ := fs.Glob(os.DirFS(root), pattern) // the patterns are valid
		for _, match := range matches {
			dir = filepath.Join(root, path.Dir(match))
			if commit = repo.CheckedOutCommit(dir); commit != "" && (commit == j.target.head || commit == j.event.SHA) {
				return dir, commit
			}
		}
	}
	return root, ""
}

// identify finds the analysed commit. Without a checkout it is the one that actions/checkout would have given another job.
func (j *job) identify(ctx context.Context, w *workspace, checkedOut string) error {
	t := j.target
	switch w.analysed = cmp.Or(checkedOut, j.event.SHA, t.head); {
	case t.runsElsewhere || w.analysed == t.head:
		w.analysed = t.head
		return nil
	case t.base == "" && t.branch == "":
		// With no change to judge, the workflow may check out what it likes.
		if _, err := j.api.Commit(ctx, w.analysed); err == nil {
			t.head = w.analysed
		} else if github.IsTransient(err) {
			return readError("the analysed commit", err, "contents: read")
		}
		w.analysed = t.head
		return nil
	}
	head := t.head
	commit, err := j.api.Commit(ctx, w.analysed)
	switch {
	case github.IsNotFound(err) && w.analysed != j.event.SHA:
		w.analysed = head // a commit that an earlier step made
	case err != nil:
		return readError("the analysed commit", err, "contents: read")
	case len(commit.Parents) == 2 && commit.Parents[1].SHA == head:
		w.mergedInto = commit.Parents[0].SHA
	case w.analysed != j.event.SHA:
		return fmt.Errorf("the workspace holds commit %.7s, which is neither %.7s nor its test merge, so the reports' line numbers cannot be trusted; check out the commit that was analysed before this step",
			w.analysed, head)
	case t.pull != nil && t.pull.State != "closed" && len(commit.Parents) == 2:
		w.mergedInto, w.stale = commit.Parents[0].SHA, true
	}
	return nil
}

func (j *job) findChange(ctx context.Context, w *workspace) (err error) {
	t, s := j.target, &w.subject
	s.History, s.Analysed.Commit, s.Head = history{j.api, w.analysed}, w.analysed, t.head
	if t.base == "" {
		return nil
	}
	span := github.CompareOptions{Base: cmp.Or(w.mergedInto, t.base), Head: t.head, Direct: t.direct}
	if t.pull != nil {
		span.Pull = t.pull.Number
	}
	s.Change, s.Base.MergeBase, err = j.api.Compare(ctx, span)
	// Once a change is merged its base branch holds the head, or may be gone.
	if t.baseAtEvent != "" && (s.Base.MergeBase == t.head || github.IsNotFound(err)) {
		span.Base = t.baseAtEvent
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
	s.Base.Commit = cmp.Or(w.mergedInto, s.Base.MergeBase)
	s.Base.Branches = slices.Compact([]string{t.baseBranch, cmp.Or(j.event.Repository.DefaultBranch, t.baseBranch)})
	// A merge with a branch that has not moved has the head's content.
	if w.mergedInto == s.Base.MergeBase && !w.stale {
		s.Analysed.Commit = t.head
	}
	return nil
}
