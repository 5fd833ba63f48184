package github

import (
	"context"
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"

	gh "github.com/google/go-github/v60/github"
)

// MaxBody is how many bytes a comment or a check run's summary may have, leaving room for a marker.
const MaxBody = 65000

// summaryMarker matches our summary comment. The marker must be on the last line, where text
// from a report cannot appear. The comment must also start with our heading, because another
// workflow that posts as the same author may quote it.
var summaryMarker = regexp.MustCompile(`(?s)^### .*\n<!-- hunkgate:summary v\d+ ([0-9a-f]+) -->\s*$`)

// nameKey hashes the name input to hex, which is safe inside an HTML comment.
func nameKey(name string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(name)))
}

// Comment is the summary comment on a pull request. There is one for each Name.
type Comment struct {
	Pull int
	Name string
	Body string
	// Create allows posting a new comment. Without it, only an existing comment is updated.
	Create bool
}

// PutComment creates or edits the comment and returns its URL, or "" if there is no comment.
func (c *Client) PutComment(ctx context.Context, comment Comment) (string, error) {
	address, err := c.putComment(ctx, comment)
	if IsNotFound(err) {
		return c.putComment(ctx, comment) // the comment may have been deleted after it was listed
	}
	return address, err
}

func (c *Client) putComment(ctx context.Context, comment Comment) (string, error) {
	body := comment.Body + "\n<!-- hunkgate:summary v1 " + nameKey(comment.Name) + " -->"
	ours, err := c.ownComments(ctx, comment)
	if err != nil || len(ours) == 0 && !comment.Create {
		return "", err
	}
	if len(ours) == 0 {
		if ours, err = c.createComment(ctx, comment, body); err != nil {
			return "", err
		}
	}
	// Concurrent jobs may each have posted a comment. They all keep the oldest and delete the rest.
	kept := ours[0]
	if !sameSummary(kept.GetBody(), body) {
		err := c.write(ctx, func() error {
			_, _, err := c.api.Issues.EditComment(ctx, c.owner, c.repo, kept.GetID(), &gh.IssueComment{Body: &body})
			return err
		}, nil)
		if err != nil {
			return "", err
		}
	}
	for _, extra := range ours[1:] {
		err := c.write(ctx, func() error {
			_, err := c.api.Issues.DeleteComment(ctx, c.owner, c.repo, extra.GetID())
			return err
		}, nil)
		if err != nil && !IsNotFound(err) {
			return kept.GetHTMLURL(), err
		}
	}
	return kept.GetHTMLURL(), nil
}

var runLink = regexp.MustCompile(`/actions/runs/\d+\)</sub>`)

// sameSummary ignores which workflow run a summary links to, so that running again edits nothing.
func sameSummary(a, b string) bool {
	return runLink.ReplaceAllString(strings.TrimSpace(a), "") == runLink.ReplaceAllString(b, "")
}

// createComment posts the comment and returns all of ours, since another job may have posted one too.
func (c *Client) createComment(ctx context.Context, comment Comment, body string) ([]*gh.IssueComment, error) {
	var created *gh.IssueComment
	var ours []*gh.IssueComment
	err := c.write(ctx, func() (err error) {
		created, _, err = c.api.Issues.CreateComment(ctx, c.owner, c.repo, comment.Pull, &gh.IssueComment{Body: &body})
		return err
	}, func() (applied bool, err error) {
		ours, err = c.ownComments(ctx, comment)
		return len(ours) > 0, err
	})
	if err != nil || len(ours) > 0 {
		return ours, err
	}
	if login := created.GetUser().GetLogin(); login != "" {
		c.login, c.guessedLogin = login, false
	}
	if ours, _ = c.ownComments(ctx, comment); len(ours) == 0 { // if listing fails, the next run deletes any duplicate
		ours = []*gh.IssueComment{created}
	}
	return ours, nil
}

// ownComments returns the comments that have both our marker and our author, oldest first.
func (c *Client) ownComments(ctx context.Context, comment Comment) ([]*gh.IssueComment, error) {
	all, err := allPages(func(page gh.ListOptions) ([]*gh.IssueComment, *gh.Response, error) {
		return c.api.Issues.ListComments(ctx, c.owner, c.repo, comment.Pull, &gh.IssueListCommentsOptions{ListOptions: page})
	})
	if err != nil {
		return nil, err
	}
	var ours []*gh.IssueComment
	for _, candidate := range all {
		if m := summaryMarker.FindStringSubmatch(candidate.GetBody()); m == nil || m[1] != nameKey(comment.Name) {
			continue
		}
		if own, err := c.isOwnLogin(ctx, candidate.GetUser().GetLogin()); err != nil {
			return nil, err
		} else if own {
			ours = append(ours, candidate)
		}
	}
	return ours, nil
}
