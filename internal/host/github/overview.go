package github

import (
	"context"
	"slices"
	"strings"
	"time"
)

// overview is what one GraphQL query tells of a pull request. It takes the place of up to three REST requests.
type overview struct {
	pull int
	// waited is how long the client had waited when it asked. After a further wait, the answer is too old.
	waited time.Duration
	// head is "" if GitHub did not answer.
	head string
	// noSummary and noThreads are set when there is certainly no such comment of ours, so that none need be listed.
	noSummary, noThreads bool
}

const overviewQuery = `query($owner: String!, $name: String!, $number: Int!) {
  repository(owner: $owner, name: $name) { pullRequest(number: $number) {
    headRefOid
    comments(first: 100) { nodes { body } pageInfo { hasNextPage } }
    reviewThreads(first: 100) { nodes { comments(first: 1) { nodes { body } } } pageInfo { hasNextPage } }
  } }
}`

type connection[T any] struct {
	Nodes    []T
	PageInfo struct{ HasNextPage bool }
}

type commentNode struct{ Body string }

func isMarked(comment commentNode) bool { return strings.Contains(comment.Body, "<!-- hunkgate:") }

// overviewOf returns the overview of a pull request. If that fails, the REST API can tell the same.
func (c *Client) overviewOf(ctx context.Context, pull int) *overview {
	if c.overview != nil && c.overview.pull == pull && (c.overview.waited == c.Waited() || c.overview.head == "") {
		return c.overview
	}
	var data struct {
		Repository struct {
			PullRequest struct {
				HeadRefOid    string
				Comments      connection[commentNode]
				ReviewThreads connection[threadNode]
			}
		}
	}
	err := c.graphQL(ctx, graphQLRequest{overviewQuery, pullVariables{Owner: c.owner, Name: c.repo, Number: pull}}, &data)
	c.overview = &overview{pull: pull, waited: c.Waited()}
	if p := data.Repository.PullRequest; err == nil && p.HeadRefOid != "" {
		c.overview.head = p.HeadRefOid
		c.overview.noSummary = !p.Comments.PageInfo.HasNextPage && !slices.ContainsFunc(p.Comments.Nodes, isMarked)
		c.overview.noThreads = !p.ReviewThreads.PageInfo.HasNextPage &&
			!slices.ContainsFunc(p.ReviewThreads.Nodes, func(t threadNode) bool { return slices.ContainsFunc(t.Comments.Nodes, isMarked) })
	}
	return c.overview
}

type threadNode struct{ Comments connection[commentNode] }

// pullVariables name a pull request in a query. After is the cursor of a further page.
type pullVariables struct {
	Owner  string `json:"owner"`
	Name   string `json:"name"`
	Number int    `json:"number"`
	After  string `json:"after,omitempty"`
}

// CurrentHead returns the commit that is a pull request's head now.
func (c *Client) CurrentHead(ctx context.Context, pull int) (string, error) {
	if head := c.overviewOf(ctx, pull).head; head != "" {
		return head, nil
	}
	now, err := c.Pull(ctx, pull)
	return now.Head.SHA, err
}
