package github

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// rawMedia gives a file's bytes at any size. go-github's GetContents stops at 1 MB, and refuses names such as [...slug].ts.
const rawMedia = "application/vnd.github.raw+json"

// ReadFile returns a file as it is in a commit, or fs.ErrNotExist.
func (c *Client) ReadFile(ctx context.Context, commit, path string) ([]byte, error) {
	if !fs.ValidPath(path) {
		return nil, fs.ErrNotExist
	}
	var content bytes.Buffer
	err := c.getAs(ctx, contentsPath(commit, path), rawMedia, &content)
	if IsNotFound(err) {
		return nil, fs.ErrNotExist
	}
	return content.Bytes(), err
}

func contentsPath(commit, path string) string {
	return "/contents/" + escapePath(path) + "?ref=" + url.QueryEscape(commit)
}

// download returns the bytes of a file that GitHub has listed.
func (c *Client) download(ctx context.Context, apiPath string) ([]byte, error) {
	var content bytes.Buffer
	err := c.retryNotFound(ctx, func() error { return c.getAs(ctx, apiPath, rawMedia, &content) })
	return content.Bytes(), err
}

// reader returns a function that reads the files that a comparison has listed, each once. A 404 for one of them is an
// error and not fs.ErrNotExist, which callers would take for an empty file.
func (c *Client) reader(commit string) repo.Reader {
	read := map[string][]byte{}
	return func(ctx context.Context, path string) ([]byte, error) {
		if data, known := read[path]; known {
			return data, nil
		}
		data, err := c.download(ctx, contentsPath(commit, path))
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
	data, err := f.client.download(ctx, "/git/blobs/"+id)
	if err != nil {
		return nil, err
	}
	f.read[id] = data
	return data, nil
}
