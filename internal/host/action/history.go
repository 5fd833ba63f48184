package action

import (
	"context"
	"errors"
	"io/fs"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// history is the repository's past as the API tells it.
type history struct {
	api      *github.Client
	analysed string
}

func needsContents(what string, err error) error {
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return readError(what, err, "contents: read")
}

func (h history) Resolve(ctx context.Context, name string) (string, error) {
	commit, err := h.api.Resolve(ctx, name)
	if err == nil && commit == "" {
		return "", repo.ErrUnknownCommit
	}
	return commit, needsContents("the baseline's commit", err)
}

func (h history) Since(ctx context.Context, commit string) (*repo.Comparison, error) {
	if commit == h.analysed {
		return repo.NewComparison(nil, nil, nil), nil
	}
	comparison, _, err := h.api.Compare(ctx, github.CompareOptions{Base: commit, Head: h.analysed, Direct: true})
	return comparison, needsContents("the changes since commit "+commit, err)
}

func (h history) ReadFile(ctx context.Context, commit, path string) ([]byte, error) {
	return h.readFile(ctx, "the baseline", commit, path)
}

func (h history) readFile(ctx context.Context, what, commit, path string) ([]byte, error) {
	data, err := h.api.ReadFile(ctx, commit, path)
	return data, needsContents(what, err)
}

func (h history) Log(ctx context.Context, commit, path string, most int) ([]string, error) {
	commits, err := h.api.Log(ctx, commit, path, most)
	return commits, needsContents("the baseline's history", err)
}

func (h history) Refs(ctx context.Context, prefix string) (map[string]string, error) {
	refs, err := h.api.Refs(ctx, prefix)
	return refs, needsContents("the stored baselines", err)
}
