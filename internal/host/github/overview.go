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

type commentNode struct{ Body string }

type threadNode struct{ Comments connection[commentNode] }

func (t threadNode) isMarked() bool { return slices.ContainsFunc(t.Comments.Nodes, isMarked) }

func isMarked(comment commentNode) bool { return strings.Contains(comment.Body, "<!-- hunkgate:") }

// overviewOf returns the overview of a pull request. If the query fails it is empty, and callers ask the REST API.
func (c *Client) overviewOf(ctx context.Context, pull int) *overview {
	if c.overview != nil && c.overview.pull == pull && (c.overview.waited == c.Waited() || c.overview.head == "") {
		return c.overview
	}
	p, err := queryPull[struct {
		HeadRefOid    string
		Comments      connection[commentNode]
		ReviewThreads connection[threadNode]
	}](ctx, c, overviewQuery, pull, "")
	c.overview = &overview{pull: pull, waited: c.Waited()}
	if err == nil && p.HeadRefOid != "" {
		comments, threads := p.Comments, p.ReviewThreads
		c.overview.head = p.HeadRefOid
		c.overview.noSummary = !comments.PageInfo.HasNextPage && !slices.ContainsFunc(comments.Nodes, isMarked)
		c.overview.noThreads = !threads.PageInfo.HasNextPage && !slices.ContainsFunc(threads.Nodes, threadNode.isMarked)
	}
	return c.overview
}

// CurrentHead returns the commit that is a pull request's head now.
func (c *Client) CurrentHead(ctx context.Context, pull int) (string, error) {
	if head := c.overviewOf(ctx, pull).head; head != "" {
		return head, nil
	}
	now, err := c.Pull(ctx, pull)
	return now.Head.SHA, err
}
