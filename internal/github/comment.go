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

// A marker counts only as a comment's last line, where no report's text can stand,
// and only under our heading, since another workflow with the same author may quote us.
var summaryMarker = regexp.MustCompile(`(?s)^### .*\n<!-- hunkgate:summary v\d+ ([0-9a-f]+) -->\s*$`)

// nameKey stands for the name input wherever only hex is safe.
func nameKey(name string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(name)))
}

// Comment is the one summary comment that a name has on a pull request.
type Comment struct {
	Pull int
	Name string
	Body string
	// Create is unset when the comment is only to be kept current if it exists.
	Create bool
}

// PutComment creates or edits the comment and returns its address, or "" if there is none.
func (c *Client) PutComment(ctx context.Context, comment Comment) (string, error) {
	address, err := c.putComment(ctx, comment)
	if IsNotFound(err) {
		return c.putComment(ctx, comment) // it may have been deleted between the look and the edit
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
	// Jobs that race all keep the oldest.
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
	}, func() (landed bool, err error) {
		ours, err = c.ownComments(ctx, comment)
		return len(ours) > 0, err
	})
	if err != nil || len(ours) > 0 {
		return ours, err
	}
	if login := created.GetUser().GetLogin(); login != "" {
		c.login, c.guessedLogin = login, false
	}
	if ours, _ = c.ownComments(ctx, comment); len(ours) == 0 { // if this look fails, the next run tidies up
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
		if us, err := c.isUs(ctx, candidate.GetUser().GetLogin()); err != nil {
			return nil, err
		} else if us {
			ours = append(ours, candidate)
		}
	}
	return ours, nil
}
