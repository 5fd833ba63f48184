package github

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"time"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// MaxBody is how many bytes a comment or a check run's summary may have. It leaves room for markers and sharedNameNote.
const MaxBody = 65000

// summaryMarker matches our summary comment. The marker must be on the last line, where text
// from a report cannot appear. The comment must also start with our heading, because another
// workflow that posts as the same author may quote it.
var summaryMarker = lazy.New(`(?s)^(### .*)\n<!-- hunkgate:summary v\d+ ([0-9a-f]+) -->\s*$`)

// nameKey hashes the name input to hex, which is safe inside an HTML comment.
func nameKey(name string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(name)))
}

// Comment is the summary comment on a pull request. There is one for each Name.
type Comment struct {
	Pull int
	Name string
	Body string
	// Step is who publishes it. The failure of another step of the same run is not replaced.
	Step Step
	// Create allows posting a new comment. Without it, only an existing comment is updated.
	Create bool
	// Hide minimises the comment. Without it, one that we have hidden is shown again.
	Hide bool
}

// text returns the comment with its markers. The summary marker comes last, where every release looks for it.
func (c Comment) text() string {
	if c.Hide {
		c.Body += hiddenMarker
	}
	return c.Body + c.Step.Marker() + "\n<!-- hunkgate:summary v1 " + nameKey(c.Name) + " -->"
}

// splitSummary takes the markers off one of our comments.
func splitSummary(comment *gh.IssueComment) (c Comment) {
	if m := summaryMarker().FindStringSubmatch(comment.GetBody()); m != nil {
		c.Body, c.Step = CutStep(m[1])
		c.Body, c.Hide = strings.CutSuffix(c.Body, hiddenMarker)
	}
	return c
}

// sharedNameNote is added to a failure that another step would have replaced.
const sharedNameNote = "\n> [!WARNING]\n> Another step of this workflow run has the same `name`, " +
	"and its result is not shown here. Give each step its own.\n"

// replacing returns the comment to write in place of old. That is c, unless old is another step's failure in this run.
func (c Comment) replacing(old Comment) Comment {
	if old.Step.Failed && c.Step.SharesRunWith(old.Step) {
		c.Body = strings.TrimSuffix(old.Body, sharedNameNote) + sharedNameNote
		c.Step = old.Step
		c.Hide = false
	}
	return c
}

// commentListing caches a pull request's comments. It is too old once the client's total wait exceeds waited.
type commentListing struct {
	pull     int
	comments []*gh.IssueComment
	waited   time.Duration
}

// OtherStep returns the other step of the same run that wrote the summary comment, if there is one.
// It ordinarily costs no request of its own, since PutComment goes on with the comments that it has read.
func (c *Client) OtherStep(ctx context.Context, pull int, self Step) Step {
	if c.overviewOf(ctx, pull).noSummary {
		return Step{}
	}
	all, err := c.listComments(ctx, pull)
	if err != nil {
		return Step{} // PutComment tries again, and reports the error
	}
	c.listing = &commentListing{pull, all, c.Waited()}
	for _, candidate := range all {
		if step := splitSummary(candidate).Step; self.SharesRunWith(step) {
			if own, _ := c.isOwnLogin(ctx, candidate.GetUser().GetLogin()); own {
				return step
			}
		}
	}
	return Step{}
}

// listComments returns a pull request's comments. It uses OtherStep's listing once, unless the client has had to wait since.
func (c *Client) listComments(ctx context.Context, pull int) ([]*gh.IssueComment, error) {
	listing := c.listing
	c.listing = nil
	if listing != nil && listing.pull == pull && listing.waited == c.Waited() {
		return listing.comments, nil
	}
	return allPages(func(page gh.ListOptions) ([]*gh.IssueComment, *gh.Response, error) {
		return c.api.Issues.ListComments(ctx, c.owner, c.repo, pull, &gh.IssueListCommentsOptions{ListOptions: page})
	})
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
	var ours []*gh.IssueComment
	var err error
	if o := c.overviewOf(ctx, comment.Pull); o.noSummary {
		o.noSummary = false // it is about to be outdated
	} else {
		ours, err = c.ownComments(ctx, comment)
	}
	if err != nil || len(ours) == 0 && !comment.Create {
		return "", err
	}
	if len(ours) == 0 {
		ours, err = c.createComment(ctx, comment)
		if err != nil {
			return "", err
		}
	}
	// Concurrent jobs may each have posted a comment. They all keep the oldest and delete the rest.
	kept := ours[0]
	updateErr := c.updateComment(ctx, kept, comment)
	if updateErr != nil && !errors.Is(updateErr, ErrVisibility) {
		return "", updateErr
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
	return kept.GetHTMLURL(), updateErr
}

// updateComment edits a comment if it differs. The comment has hiddenMarker from before it is hidden until
// after it is shown again, so that a later run can bring it back wherever this one stops.
func (c *Client) updateComment(ctx context.Context, existing *gh.IssueComment, comment Comment) error {
	old := splitSummary(existing)
	next := comment.replacing(old)
	hide := next.Hide
	var showErr error
	if old.Hide && !hide {
		showErr = c.setHidden(ctx, existing.GetNodeID(), false)
		next.Hide = showErr != nil
	}
	if next.Hide == old.Hide && sameSummary(old.Body, next.Body) {
		return showErr
	}
	err := c.write(ctx, func() error {
		_, _, err := c.api.Issues.EditComment(ctx, c.owner, c.repo, existing.GetID(), &gh.IssueComment{Body: new(next.text())})
		return err
	}, nil)
	if err == nil && hide {
		return c.setHidden(ctx, existing.GetNodeID(), true)
	}
	return cmp.Or(err, showErr)
}

var runLink = lazy.New(`/actions/runs/\d+\)</sub>`)

// sameSummary ignores which workflow run a summary links to, so that running again edits nothing.
func sameSummary(a, b string) bool {
	return runLink().ReplaceAllString(a, "") == runLink().ReplaceAllString(b, "")
}

// createComment posts the comment and returns all of ours, since another job may have posted one too.
func (c *Client) createComment(ctx context.Context, comment Comment) ([]*gh.IssueComment, error) {
	var created *gh.IssueComment
	var ours []*gh.IssueComment
	err := c.write(ctx, func() (err error) {
		body := &gh.IssueComment{Body: new(comment.text())}
		created, _, err = c.api.Issues.CreateComment(ctx, c.owner, c.repo, comment.Pull, body)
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
	ours, _ = c.ownComments(ctx, comment) // if listing fails, the next run deletes any duplicate
	if len(ours) == 0 {
		ours = []*gh.IssueComment{created}
	}
	return ours, nil
}

// ownComments returns the comments that have both our marker and our author, oldest first.
func (c *Client) ownComments(ctx context.Context, comment Comment) ([]*gh.IssueComment, error) {
	all, err := c.listComments(ctx, comment.Pull)
	if err != nil {
		return nil, err
	}
	var ours []*gh.IssueComment
	for _, candidate := range all {
		if m := summaryMarker().FindStringSubmatch(candidate.GetBody()); m == nil || m[2] != nameKey(comment.Name) {
			continue
		}
		own, err := c.isOwnLogin(ctx, candidate.GetUser().GetLogin())
		if err != nil {
			return nil, err
		}
		if own {
			ours = append(ours, candidate)
		}
	}
	return ours, nil
}

// hiddenMarker records in a comment that we have asked to hide it. The REST API does not say whether
// a comment is hidden, and asking GraphQL would cost every run a request.
const hiddenMarker = "\n<!-- hunkgate:hidden -->"

// ErrVisibility is returned for a comment that is up to date, but could not be hidden or shown again.
var ErrVisibility = errors.New("could not hide the summary comment, or show it again")

// setHidden minimises a comment, given by its node id, or undoes that.
func (c *Client) setHidden(ctx context.Context, node string, hidden bool) error {
	query := `mutation($id: ID!) { unminimizeComment(input: {subjectId: $id}) { clientMutationId } }`
	if hidden {
		query = `mutation($id: ID!) { minimizeComment(input: {subjectId: $id, classifier: RESOLVED}) { clientMutationId } }`
	}
	if err := c.mutate(ctx, query, node); err != nil {
		// The cause is not wrapped, or a missing GraphQL endpoint would look like a deleted comment.
		return fmt.Errorf("%w: %s", ErrVisibility, err.Error())
	}
	return nil
}
