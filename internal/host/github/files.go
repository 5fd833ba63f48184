package github

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// ReadFile returns a file as it is in a commit, or fs.ErrNotExist. For a symbolic link to a file
// of the repository it returns that file, as reading it in a checkout would.
func (c *Client) ReadFile(ctx context.Context, commit, path string) ([]byte, error) {
	if !fs.ValidPath(path) {
		return nil, fs.ErrNotExist
	}
	answer, err := c.describe(ctx, commit, path)
	if IsNotFound(err) {
		return nil, fs.ErrNotExist
	}
	if err != nil {
		return nil, err
	}
	return c.readDescribed(ctx, commit, answer.Path, answer)
}

// readListed returns a file that GitHub has listed. As in git, a symbolic link holds its target's name. id is "" if the list did not give it.
func (c *Client) readListed(ctx context.Context, commit, path, id string) ([]byte, error) {
	if id != "" {
		return c.readBlob(ctx, id)
	}
	var answer contents
	err := c.retryNotFound(ctx, func() (err error) {
		answer, err = c.describe(ctx, commit, path)
		return err
	})
	if err != nil {
		return nil, err
	}
	return c.readDescribed(ctx, commit, path, answer)
}

// reader returns a function that reads the files that a comparison has listed, each once. A 404 for one of them is an
// error and not fs.ErrNotExist, which callers would take for an empty file.
func (c *Client) reader(commit string, ids blobs) repo.Reader {
	read := map[string][]byte{}
	return func(ctx context.Context, path string) ([]byte, error) {
		if data, known := read[path]; known {
			return data, nil
		}
		data, err := c.readListed(ctx, commit, path, ids[path])
		if err == nil {
			read[path] = data
		}
		if IsNotFound(err) {
			return nil, fmt.Errorf("GitHub does not give it for commit %.7s", commit)
		}
		return data, err
	}
}

// readLocal returns the workspace's file if it is the blob of that id.
func (c *Client) readLocal(ctx context.Context, path, id string) ([]byte, error) {
	if c.Workspace == nil || id == "" {
		return nil, fs.ErrNotExist
	}
	data, err := c.Workspace(ctx, path)
	if err != nil {
		return nil, err
	}
	if blob, ok := repo.AsBlob(data, id); ok {
		return blob, nil
	}
	return nil, fs.ErrNotExist
}

// Files are the files of one commit, for when the workspace does not hold it or cannot be trusted.
type Files struct {
	client *Client
	ids    blobs
	read   map[string][]byte
}

// Files lists a commit's files.
func (c *Client) Files(ctx context.Context, commit string) (*Files, error) {
	f := &Files{client: c, ids: blobs{}, read: map[string][]byte{}}
	return f, c.readTrees(ctx, "", [2]string{"", commit}, [2]blobs{nil, f.ids})
}

// Has reports whether the commit has the file.
func (f *Files) Has(path string) bool { return f.ids[path] != "" }

// OnDisk is false, since the workspace is only a cache of files whose ids it matches.
func (f *Files) OnDisk(string) bool { return false }

// Follow follows no links, which would cost a request each.
func (f *Files) Follow(string) string { return "" }

// ID returns the id of a file's blob, or "" if the commit has no such file.
func (f *Files) ID(path string) string { return f.ids[path] }

// List returns the commit's paths.
func (f *Files) List(context.Context) ([]string, error) { return slices.Sorted(maps.Keys(f.ids)), nil }

// Read returns a file's content, fetching it at most once.
func (f *Files) Read(ctx context.Context, path string) ([]byte, error) {
	id := f.ids[path]
	if id == "" {
		return nil, fs.ErrNotExist
	}
	if data, known := f.read[id]; known {
		return data, nil
	}
	if data, err := f.client.readLocal(ctx, path, id); err == nil {
		return data, nil
	}
	data, err := f.client.readBlob(ctx, id)
	if err != nil {
		return nil, err
	}
	f.read[id] = data
	return data, nil
}
