// Package local is the host for a work tree on this machine.
package local

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Options say what a work tree is compared with, and where its analysers run.
type Options struct {
	// Base is the branch or commit that the change will be merged into, or "" for the default branch.
	Base string
	// Diff names a file that holds the change, in place of Base. It is "-" for standard input.
	Diff string
	// NoChange is set when the work tree is compared with nothing.
	NoChange bool
	Site     analyse.Site
}

// Tree is the repository around a folder or, outside git, the folder itself.
type Tree struct {
	options   Options
	workspace repo.Workspace
	checkout  *repo.Checkout
	// git is nil outside a repository.
	git *repo.Git
	// diff holds the text of Options.Diff once it has been read, since a pipe can be read only once.
	diff []byte
}

// Find returns the tree that dir is in. The caller must close it.
func Find(dir string, env []string, options Options) (*Tree, error) {
	resolved, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return nil, err
	}
	t := &Tree{options: options, workspace: repo.Workspace{Root: resolved, Dir: resolved}, git: repo.FindGit(resolved, env)}
	var tracked func(context.Context) ([]string, error)
	if t.git != nil {
		t.workspace.Root = t.git.Root
		tracked = t.git.Files
	}
	// Analysers may have come through the same symbolic link as the shell.
	if root, ok := strings.CutSuffix(dir, strings.TrimPrefix(resolved, t.workspace.Root)); ok {
		t.workspace.Aliases = []string{root}
	}
	t.checkout, err = repo.OpenCheckout(t.workspace.Root, tracked)
	return t, err
}

// Close releases the tree.
func (t *Tree) Close() { _ = t.checkout.Close() } // it was only read

// Root returns the repository's folder.
func (t *Tree) Root() string { return t.workspace.Root }

// Site returns the site of the options.
func (t *Tree) Site() (analyse.Site, error) {
	return t.options.Site, nil
}

// Open returns the change that ends at the files as they are now.
func (t *Tree) Open(ctx context.Context, options pipeline.Options, _ func() ([]*input.Report, error)) (s *repo.Subject, problems []problem.Problem, err error) {
	t.checkout.Forget()
	s = &repo.Subject{Workspace: t.workspace, Analysed: repo.Analysed{Files: t.checkout}, Head: repo.WorkTree, History: repo.NoHistory{}}
	if t.git != nil {
		s.History = history{t.git, t.checkout}
		s.Base.Branches = []string{""} // which branch the work will go to is not known, so any branch's stored baseline will do
	}
	// Only baselines need the commit that is checked out, and asking git for it takes time.
	if len(options.Baseline) > 0 || t.options.NoChange {
		if err := findHead(ctx, s); err != nil {
			return nil, nil, err
		}
	}
	switch {
	case t.options.NoChange:
		s.Base.Commit = s.Analysed.Commit
	case t.options.Diff != "":
		problems, err = t.useDiff(ctx, s, options)
	default:
		err = t.compareWithBase(ctx, s)
	}
	return s, problems, err
}

// compareWithBase takes the change from the merge base with the base.
func (t *Tree) compareWithBase(ctx context.Context, s *repo.Subject) (err error) {
	base := t.options.Base
	switch {
	case t.git == nil && base != "":
		return errors.New("--base needs a git repository, and this folder is in none; pass the change with --diff")
	case t.git == nil:
		return nil
	case base == "":
		base, err = t.git.DefaultBranch(ctx)
		if err != nil {
			return err
		}
	}
	commit, err := t.git.MergeBase(ctx, base)
	if err != nil {
		return err
	}
	s.Base.Commit, s.Base.MergeBase = commit, commit
	s.Change, err = s.History.Since(ctx, commit)
	return err
}

// findHead notes the commit that is checked out, if there is one.
func findHead(ctx context.Context, s *repo.Subject) (err error) {
	s.Analysed.Commit, err = s.History.Resolve(ctx, "HEAD")
	if errors.Is(err, repo.ErrUnknownCommit) {
		return nil
	}
	return err
}

// CheckRevisions returns a doubt for each report that names the base commit, although later commits are checked out.
func (t *Tree) CheckRevisions(ctx context.Context, s *repo.Subject, reports []*input.Report) (doubts []problem.Problem, err error) {
	isBase := func(revision string) bool {
		return repo.IsCommitID(revision) && strings.HasPrefix(s.Base.Commit, strings.ToLower(revision))
	}
	for _, r := range reports {
		if !slices.ContainsFunc(r.Revisions(), isBase) {
			continue
		}
		if err := findHead(ctx, s); err != nil {
			return nil, err
		}
		if s.Analysed.Commit != s.Base.Commit {
			doubts = append(doubts, problem.Problem{
				Kind:   problem.Doubt,
				Text:   fmt.Sprintf("%s says that it describes commit %.7s, where the change starts", r.Name, s.Base.Commit),
				Remedy: "run the analyser again",
			})
		}
	}
	return doubts, nil
}
