package repo

import (
	"context"
	"errors"
	"io/fs"
	"slices"
)

// Files are the files of a repository, named from its root with slashes.
type Files interface {
	Has(path string) bool
	List(ctx context.Context) ([]string, error)
	// Read returns an error that is fs.ErrNotExist if the file has no text to give.
	Read(ctx context.Context, path string) ([]byte, error)
	// OnDisk reports whether the file is read from the workspace. Reading any other may cost a request.
	OnDisk(path string) bool
	// Follow returns the file that a path through symbolic links leads to, or "".
	Follow(path string) string
}

// ReadText returns a file's text, or nil if it has none.
func ReadText(ctx context.Context, files Files, path string) (*Text, error) {
	data, err := files.Read(ctx, path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return NewText(data), nil
}

// Names are files of which only the sorted names are known.
type Names []string

// NewNames returns the files of those names.
func NewNames(names []string) Names { return slices.Compact(slices.Sorted(slices.Values(names))) }

func (n Names) Has(path string) bool {
	_, found := slices.BinarySearch(n, path)
	return found
}

func (n Names) List(context.Context) ([]string, error)     { return n, nil }
func (Names) Read(context.Context, string) ([]byte, error) { return nil, fs.ErrNotExist }
func (Names) OnDisk(string) bool                           { return false }
func (Names) Follow(string) string                         { return "" }

// Overlay returns the files of both sets. Where both have a file, the upper one's is read.
func Overlay(upper, lower Files) Files { return overlay{upper, lower} }

type overlay struct {
	Files
	lower Files
}

func (o overlay) Has(path string) bool { return o.Files.Has(path) || o.lower.Has(path) }

func (o overlay) List(ctx context.Context) ([]string, error) {
	upper, upperErr := o.Files.List(ctx)
	lower, lowerErr := o.lower.List(ctx)
	return NewNames(slices.Concat(upper, lower)), errors.Join(upperErr, lowerErr)
}

func (o overlay) Read(ctx context.Context, path string) ([]byte, error) {
	if o.Files.Has(path) {
		return o.Files.Read(ctx, path)
	}
	return o.lower.Read(ctx, path)
}
