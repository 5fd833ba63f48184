package repo

import (
	"context"
	"errors"
	"io/fs"
)

// ErrUnknownCommit is returned for a name that the repository does not have.
var ErrUnknownCommit = errors.New("no such commit")

// History is the repository's past, from git or from GitHub's API.
type History interface {
	// Resolve returns the commit that a name stands for, or ErrUnknownCommit.
	Resolve(ctx context.Context, name string) (string, error)
	// Since compares a commit with the analysed files.
	Since(ctx context.Context, commit string) (*Comparison, error)
	// ReadFile returns a commit's file, or fs.ErrNotExist.
	ReadFile(ctx context.Context, commit, path string) ([]byte, error)
	// Log returns a commit and its nearest ancestors, newest first. With a path, it returns only those that changed that file.
	Log(ctx context.Context, commit, path string, most int) ([]string, error)
	// Refs maps the refs that start with prefix to their commits.
	Refs(ctx context.Context, prefix string) (map[string]string, error)
}

// NoHistory is the history of a folder outside any repository. It has no commits.
type NoHistory struct{}

func (NoHistory) Resolve(context.Context, string) (string, error)    { return "", ErrUnknownCommit }
func (NoHistory) Since(context.Context, string) (*Comparison, error) { return nil, ErrUnknownCommit }

func (NoHistory) ReadFile(context.Context, string, string) ([]byte, error) {
	return nil, fs.ErrNotExist
}
func (NoHistory) Log(context.Context, string, string, int) ([]string, error) { return nil, nil }
func (NoHistory) Refs(context.Context, string) (map[string]string, error)    { return nil, nil }
