package github

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// Commit is a commit and its parents.
type Commit struct {
	SHA     string
	Parents []struct{ SHA string }
}

// Commit returns the commit of that id.
func (c *Client) Commit(ctx context.Context, id string) (Commit, error) {
	var commit Commit
	get := c.get // any other commit may be one that a step made, so that 404 is the true answer
	if id == c.eventCommit {
		get = c.getExisting
	}
	err := get(ctx, "/git/commits/"+escapePath(id), &commit)
	return commit, err
}

// Pull returns a pull request as it is now.
func (c *Client) Pull(ctx context.Context, number int) (*PullRequest, error) {
	pull := &PullRequest{}
	return pull, c.getExisting(ctx, fmt.Sprint("/pulls/", number), pull)
}

// PullsFrom returns the newest pull requests whose head is an owner's branch.
func (c *Client) PullsFrom(ctx context.Context, owner, branch string) (pulls []*PullRequest, err error) {
	query := url.Values{"head": {owner + ":" + branch}, "state": {"all"}, "per_page": {fmt.Sprint(pageSize)}}
	err = c.get(ctx, "/pulls?"+query.Encode(), &pulls)
	return pulls, err
}

// DefaultBranch returns the name of the repository's default branch.
func (c *Client) DefaultBranch(ctx context.Context) (string, error) {
	var repository Repository
	err := c.get(ctx, "", &repository)
	return repository.DefaultBranch, err
}

// Resolve returns the commit id for a branch, tag or id, or "" if there is none.
func (c *Client) Resolve(ctx context.Context, name string) (string, error) {
	commits, err := c.Log(ctx, name, "", 1)
	if short, ok := strings.CutPrefix(name, "origin/"); ok && IsNotFound(err) {
		commits, err = c.Log(ctx, short, "", 1) // git in the workflow says origin/main where the API says main
	}
	if IsNotFound(err) || isInvalid(err) {
		return "", nil
	}
	return strings.Join(commits, ""), err
}

// Log returns the ids of a commit and its nearest ancestors, up to limit, which GitHub caps at
// 100. If path is set, it returns only commits that changed that file.
func (c *Client) Log(ctx context.Context, commit, path string, limit int) (ids []string, err error) {
	commits, err := c.log(ctx, commit, path, limit, 1)
	for _, commit := range commits {
		ids = append(ids, commit.SHA)
	}
	return ids, err
}

// log returns one page of ref's history, newest first. Pages count from 1. If path is set,
// it returns only commits that changed that file.
func (c *Client) log(ctx context.Context, ref, path string, size, page int) ([]Commit, error) {
	query := url.Values{"sha": {ref}, "per_page": {fmt.Sprint(size)}, "page": {fmt.Sprint(page)}}
	if path != "" {
		query.Set("path", path)
	}
	var commits []Commit
	err := c.get(ctx, "/commits?"+query.Encode(), &commits)
	return commits, err
}

// mergeBase finds the newest common ancestor from the two histories, for when GitHub cannot compare them.
func (c *Client) mergeBase(ctx context.Context, base, head string) (string, error) {
	const maxPages = 30
	var inHead []Commit
	inBase := map[string]bool{}
	for page := 1; page <= maxPages; page++ {
		heads, err := c.log(ctx, head, "", pageSize, page)
		if err != nil {
			return "", err
		}
		bases, err := c.log(ctx, base, "", pageSize, page)
		if err != nil {
			return "", err
		}
		inHead = append(inHead, heads...)
		for _, commit := range bases {
			inBase[commit.SHA] = true
		}
		// The lists are ordered by date, so a common commit may come before its own descendant. Skip
		// the parents of common commits.
		superseded := map[string]bool{}
		for _, commit := range inHead {
			for _, parent := range commit.Parents {
				superseded[parent.SHA] = superseded[parent.SHA] || inBase[commit.SHA]
			}
		}
		for _, commit := range inHead {
			if inBase[commit.SHA] && !superseded[commit.SHA] {
				return commit.SHA, nil
			}
		}
		if len(heads) < pageSize && len(bases) < pageSize {
			return "", errUnrelated
		}
	}
	return "", errors.New("GitHub cannot compare the commits, and their recent histories do not meet")
}

// IsAncestor reports whether a commit is in the history of a branch.
func (c *Client) IsAncestor(ctx context.Context, commit, branch string) (bool, error) {
	recent, err := c.Log(ctx, branch, "", pageSize)
	if err != nil || slices.Contains(recent, commit) {
		return err == nil, err
	}
	common, err := c.mergeBase(ctx, branch, commit)
	if IsUnrelated(err) {
		return false, nil
	}
	return common == commit, err
}
