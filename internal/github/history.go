package github

import (
	"context"
	"errors"
	"fmt"
	"net/url"

	"github.com/hunkgate/hunkgate/internal/runner"
)

// Commit is a commit and its parents.
type Commit struct {
	SHA     string
	Parents []struct{ SHA string }
}

// Commit returns the commit of that id.
func (c *Client) Commit(ctx context.Context, id string) (Commit, error) {
	var commit Commit
	err := c.get(ctx, "/git/commits/"+escapePath(id), &commit)
	return commit, err
}

// Pull returns a pull request as it is now.
func (c *Client) Pull(ctx context.Context, number int) (*runner.PullRequest, error) {
	pull := &runner.PullRequest{}
	return pull, c.get(ctx, fmt.Sprint("/pulls/", number), pull)
}

// log returns a page, from 1, of the commits that lead to a ref, newest first. A path narrows it to those that changed that file.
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
	var order []string
	parents, inBase := map[string][]struct{ SHA string }{}, map[string]bool{}
	for page := 1; page <= maxPages; page++ {
		heads, err := c.log(ctx, head, "", pageSize, page)
		if err != nil {
			return "", err
		}
		bases, err := c.log(ctx, base, "", pageSize, page)
		if err != nil {
			return "", err
		}
		for _, commit := range heads {
			order, parents[commit.SHA] = append(order, commit.SHA), commit.Parents
		}
		for _, commit := range bases {
			inBase[commit.SHA] = true
		}
		// The lists go by date, so a common commit may come before its own descendant.
		superseded := map[string]bool{}
		for _, id := range order {
			for _, parent := range parents[id] {
				superseded[parent.SHA] = superseded[parent.SHA] || inBase[id]
			}
		}
		for _, id := range order {
			if inBase[id] && !superseded[id] {
				return id, nil
			}
		}
		if len(heads) < pageSize && len(bases) < pageSize {
			break
		}
	}
	return "", errors.New("GitHub cannot compare the commits, and their recent histories do not meet")
}
