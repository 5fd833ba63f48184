package github

import (
	"context"
	"encoding/base64"
	"fmt"
	"strings"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// Refs maps the refs that start with prefix to their objects.
func (c *Client) Refs(ctx context.Context, prefix string) (map[string]string, error) {
	all, err := allPages(func(page gh.ListOptions) ([]*gh.Reference, *gh.Response, error) {
		options := &gh.ReferenceListOptions{Ref: strings.TrimSuffix(prefix, "/"), ListOptions: page}
		return c.api.Git.ListMatchingRefs(ctx, c.owner, c.repo, options)
	})
	refs := map[string]string{}
	for _, ref := range all {
		if strings.HasPrefix(ref.GetRef(), prefix) {
			refs[ref.GetRef()] = ref.GetObject().GetSHA()
		}
	}
	return refs, err
}

// CreateRefWithFile makes ref point at a new commit that has one file and no parent, so that deleting the ref frees it.
func (c *Client) CreateRefWithFile(ctx context.Context, ref, message, path string, content []byte) error {
	// Unreferenced objects are harmless, so these writes are safe to repeat.
	blob, err := writeRepeatable(ctx, c, func() (*gh.Blob, *gh.Response, error) {
		encoded := base64.StdEncoding.EncodeToString(content)
		blob, response, err := c.api.Git.CreateBlob(ctx, c.owner, c.repo, &gh.Blob{Content: &encoded, Encoding: new("base64")})
		if _, arrived := repo.AsBlob(content, blob.GetSHA()); err == nil && !arrived {
			err = fmt.Errorf("%w: the blob id %.7q is not that of what was sent", errDamaged, blob.GetSHA())
		}
		return blob, response, err
	})
	if err != nil {
		return err
	}
	tree, err := writeRepeatable(ctx, c, func() (*gh.Tree, *gh.Response, error) {
		file := &gh.TreeEntry{Path: &path, Mode: new("100644"), Type: new("blob"), SHA: blob.SHA}
		return c.api.Git.CreateTree(ctx, c.owner, c.repo, "", []*gh.TreeEntry{file})
	})
	if err != nil {
		return err
	}
	commit, err := writeRepeatable(ctx, c, func() (*gh.Commit, *gh.Response, error) {
		return c.api.Git.CreateCommit(ctx, c.owner, c.repo, &gh.Commit{Message: &message, Tree: &gh.Tree{SHA: tree.SHA}}, nil)
	})
	if err != nil {
		return err
	}
	err = c.write(ctx, func() error {
		_, _, err := c.api.Git.CreateRef(ctx, c.owner, c.repo, &gh.Reference{Ref: &ref, Object: &gh.GitObject{SHA: commit.SHA}})
		return err
	}, func() (bool, error) {
		refs, err := c.Refs(ctx, ref)
		return refs[ref] != "", err
	})
	if messageContains(err, "already exists") {
		return nil // another run for the same commit created it first
	}
	return err
}

// DeleteRef deletes a ref, unless another run already has.
func (c *Client) DeleteRef(ctx context.Context, ref string) error {
	err := c.write(ctx, func() error {
		_, err := c.api.Git.DeleteRef(ctx, c.owner, c.repo, ref)
		return err
	}, nil)
	if IsNotFound(err) || messageContains(err, "does not exist") {
		return nil
	}
	return err
}
