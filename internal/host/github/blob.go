package github

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"

	"github.com/hunkgate/hunkgate/internal/repo"
)

const (
	// rawMedia gives a blob's bytes at any size.
	rawMedia = "application/vnd.github.raw+json"
	// objectMedia gives a file's id at any size, and its content up to 1 MB.
	objectMedia = "application/vnd.github.object+json"
)

// errDamaged is for an answer with a good status that is not what was asked for, such as a proxy's page or part of a file.
var errDamaged = errors.New("GitHub's answer is not the file")

// readBlob returns the content that has the given id.
func (c *Client) readBlob(ctx context.Context, id string) ([]byte, error) {
	attempts := backoff{retryBudget: c.budget}
	for {
		var body bytes.Buffer
		err := c.getAs(ctx, "/git/blobs/"+url.PathEscape(id), rawMedia, &body)
		if err == nil {
			if data, ok := repo.AsBlob(body.Bytes(), id); ok {
				return data, nil
			}
			err = fmt.Errorf("%w: its %d bytes do not match the blob id %.7s", errDamaged, body.Len(), id)
		}
		// GitHub has named the blob, so a 404 only means that it lags behind a push.
		if !IsNotFound(err) && !errors.Is(err, errDamaged) || !attempts.afterFailure(ctx, 0) {
			return nil, err
		}
	}
}

// contents is a response of the Contents API. go-github's GetContents refuses names such as [...slug].ts.
type contents struct {
	Type, Path, SHA string
	// Content is in base64. It is empty for a large file, and for a link that leads to no file.
	Content string
}

// describe asks what a commit has at path.
func (c *Client) describe(ctx context.Context, commit, path string) (contents, error) {
	attempts := backoff{retryBudget: c.budget}
	for {
		var body bytes.Buffer
		err := c.getAs(ctx, "/contents/"+escapePath(path)+"?ref="+url.QueryEscape(commit), objectMedia, &body)
		if err != nil {
			return contents{}, err
		}
		var answer contents
		if json.Unmarshal(body.Bytes(), &answer) == nil && answer.Type != "" && answer.SHA != "" {
			return answer, nil
		}
		if !attempts.afterFailure(ctx, 0) {
			return contents{}, fmt.Errorf("%w: it gives no blob id for %s", errDamaged, path)
		}
	}
}

// readDescribed returns the blob at path, given what describe said about it. A folder or a submodule is fs.ErrNotExist.
func (c *Client) readDescribed(ctx context.Context, commit, path string, answer contents) ([]byte, error) {
	if answer.Type == "dir" || answer.Type == "submodule" {
		return nil, fs.ErrNotExist
	}
	if answer.Path != path { // GitHub has followed a symbolic link, so only the tree has the link's own id
		files, err := c.Files(ctx, commit)
		if err != nil {
			return nil, err
		}
		return files.Read(ctx, path)
	}
	inline, _ := base64.StdEncoding.DecodeString(answer.Content) // the id shows any damage
	if data, ok := repo.AsBlob(inline, answer.SHA); ok {
		return data, nil
	}
	return c.readBlob(ctx, answer.SHA)
}
