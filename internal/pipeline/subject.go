package pipeline

import (
	"context"
	"errors"
	"fmt"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Subject is the code under judgement.
type Subject struct {
	// Root is the repository's folder and Dir the working directory. Both are absolute.
	Root, Dir string
	// Workspaces are other absolute paths under which analysers may have seen Root.
	Workspaces []string
	// Files are as the analysers saw them.
	Files repo.Files
	// Follow, if set, resolves a path through symbolic links to one of Files, or to "".
	Follow func(name string) string
	// CheckedOut is set when Files are known to be the whole repository.
	CheckedOut bool
	// Remote is set when Files are a commit's as the API gives them, so that reading one may cost a request.
	Remote bool

	// Change leads from MergeBase to the head. It is nil when there is nothing to compare with.
	Change    *repo.Comparison
	MergeBase string
	// MayDiffer is set when Files need not be the head's.
	MayDiffer bool
	// Drift, if the analysed commit has other content than the head, compares the head with it.
	Drift func(context.Context) (*repo.Comparison, error)

	// History is nil outside a repository. Head is the analysed commit and Base its base side; either may be "".
	History    History
	Head, Base string
	// BaseBranches are those whose stored baselines apply, the nearest first.
	BaseBranches []string
	Warnings     []string

	since map[string]*repo.Comparison
}

// History is the repository's past, from git or from the API.
type History interface {
	// Resolve returns the commit that a name stands for, or repo.ErrUnknownCommit.
	Resolve(ctx context.Context, name string) (string, error)
	// Since compares a commit with the analysed files.
	Since(ctx context.Context, commit string) (*repo.Comparison, error)
	// ReadFile returns a commit's file, or fs.ErrNotExist.
	ReadFile(ctx context.Context, commit, path string) ([]byte, error)
	// Log returns a commit and its nearest ancestors, newest first; with a path, those that changed that file.
	Log(ctx context.Context, commit, path string, most int) ([]string, error)
	// Refs maps the refs that start with prefix to their commits.
	Refs(ctx context.Context, prefix string) (map[string]string, error)
}

// resolve is History's, also where there is none.
func (s *Subject) resolve(ctx context.Context, name string) (string, error) {
	if s.History == nil {
		return "", repo.ErrUnknownCommit
	}
	return s.History.Resolve(ctx, name)
}

// baselineRef resolves the option of that name, which may be "".
func (s *Subject) baselineRef(ctx context.Context, name string) (string, error) {
	if name == "" {
		return "", nil
	}
	commit, err := s.resolve(ctx, name)
	if errors.Is(err, repo.ErrUnknownCommit) {
		return "", fmt.Errorf("baseline-ref: the repository has no commit %q; fetch it, or name the commit that the baseline describes", name)
	}
	return commit, err
}

// codeSince returns how the code has changed since a commit, or for "" since the base side.
func (s *Subject) codeSince(ctx context.Context, commit string) (baseline.Code, error) {
	if commit == "" {
		commit = s.Base
	}
	since := s.since[commit]
	switch {
	case since != nil:
	case commit == s.MergeBase && s.Change != nil && s.Drift == nil, commit == "" && s.Change != nil:
		since = s.Change
	case commit == "":
		return s.codeAsItIs(), nil
	default:
		var err error
		if since, err = s.History.Since(ctx, commit); err != nil {
			return baseline.Code{}, err
		}
	}
	if s.since == nil {
		s.since = map[string]*repo.Comparison{}
	}
	s.since[commit] = since
	return baseline.Code{Since: since, Files: s.Files}, nil
}

// codeAsItIs is for a baseline that was made from the analysed files themselves.
func (s *Subject) codeAsItIs() baseline.Code {
	return baseline.Code{Since: repo.NewComparison(nil, s.Files.Read, s.Files.Read), Files: s.Files}
}
