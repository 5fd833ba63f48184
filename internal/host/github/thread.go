package github

import (
	"context"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/internal/host/publish/review"
)

// Threads returns the review threads whose first comment is ours and satisfies hasMarker.
func (c *Client) Threads(ctx context.Context, pull int, hasMarker func(body string) bool) ([]review.Thread, error) {
	if c.overviewOf(ctx, pull).noThreads {
		return nil, nil
	}
	threads, err := c.ownThreads(ctx, pull, hasMarker)
	if err != nil || len(threads) == 0 {
		return nil, err
	}
	// Only the GraphQL API says whether a thread is resolved.
	states, _ := c.threadStates(ctx, pull)
	for i := range threads {
		state, known := states[threads[i].CommentNode]
		threads[i].Unresolved = known && !state.IsResolved
		threads[i].Resolved = state.IsResolved
		threads[i].CanResolve = state.ViewerCanResolve
		threads[i].Node = state.ID
	}
	return threads, nil
}

func (c *Client) ownThreads(ctx context.Context, pull int, hasMarker func(body string) bool) ([]review.Thread, error) {
	comments, err := allPages(func(page gh.ListOptions) ([]*gh.PullRequestComment, *gh.Response, error) {
		return c.api.PullRequests.ListComments(ctx, c.owner, c.repo, pull, &gh.PullRequestListCommentsOptions{ListOptions: page})
	})
	var threads []review.Thread
	hasReplies := map[int64]bool{}
	for _, comment := range comments {
		hasReplies[comment.GetInReplyTo()] = true
	}
	for _, comment := range comments {
		if comment.InReplyTo != nil || !hasMarker(comment.GetBody()) {
			continue
		}
		own, err := c.isOwnLogin(ctx, comment.GetUser().GetLogin())
		if err != nil {
			return nil, err
		}
		if own {
			threads = append(threads, review.Thread{
				Path: comment.GetPath(), Body: comment.GetBody(), StartLine: comment.GetStartLine(), Line: comment.GetLine(),
				OriginalLine: comment.GetOriginalLine(), HasReplies: hasReplies[comment.GetID()],
				CommentID: comment.GetID(), CommentNode: comment.GetNodeID(),
			})
		}
	}
	return threads, err
}

type threadState struct {
	ID               string
	IsResolved       bool
	ViewerCanResolve bool
	Comments         struct{ Nodes []struct{ ID string } }
}

const threadsQuery = `query($owner: String!, $name: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $name) { pullRequest(number: $number) {
    reviewThreads(first: 100, after: $after) {
      nodes { id isResolved viewerCanResolve comments(first: 1) { nodes { id } } }
      pageInfo { hasNextPage endCursor }
    }
  } }
}`

// threadStates maps the first comment of each thread, by its node id, to the thread's state.
func (c *Client) threadStates(ctx context.Context, pull int) (map[string]threadState, error) {
	states := map[string]threadState{}
	after := ""
	for {
		p, err := queryPull[struct{ ReviewThreads connection[threadState] }](ctx, c, threadsQuery, pull, after)
		if err != nil {
			return states, err
		}
		page := p.ReviewThreads
		for _, state := range page.Nodes {
			for _, first := range state.Comments.Nodes {
				states[first.ID] = state
			}
		}
		if !page.PageInfo.HasNextPage || len(page.Nodes) == 0 {
			return states, nil
		}
		after = page.PageInfo.EndCursor
	}
}

// EditThread rewrites a thread's first comment.
func (c *Client) EditThread(ctx context.Context, t review.Thread, body string) error {
	return c.write(ctx, func() error {
		_, _, err := c.api.PullRequests.EditComment(ctx, c.owner, c.repo, t.CommentID, &gh.PullRequestComment{Body: &body})
		return err
	}, nil)
}

// ResolveThread marks a thread as resolved.
func (c *Client) ResolveThread(ctx context.Context, t review.Thread) error {
	return c.mutate(ctx, `mutation($id: ID!) { resolveReviewThread(input: {threadId: $id}) { thread { id } } }`, t.Node)
}
