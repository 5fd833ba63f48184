package github

import (
	"context"
	"errors"
	"slices"
	"strings"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/internal/host/publish/review"
)

// reviewMarker distinguishes a pending review left by our failed request from one that a person is writing.
const reviewMarker = "\n\n<!-- hunkgate:review v1 -->"

// Review is a set of comments on a pull request's commit. It neither approves nor requests changes.
type Review struct {
	Pull     int
	Commit   string
	Body     string
	Comments []review.Comment
	// Known holds the threads that existed before, so that they are not mistaken for this review's comments.
	Known []review.Thread
}

// PostReview posts a review, and returns how many of its comments could not be posted.
func (c *Client) PostReview(ctx context.Context, r Review) (lost int, err error) {
	w := reviewWriter{Client: c, review: r}
	s := batchSplitter[review.Comment]{
		path:    func(c review.Comment) string { return c.Path },
		request: func(comments []review.Comment) ([]review.Comment, error) { return w.post(ctx, comments) },
	}
	s.send(r.Comments)
	unsent, err := s.result()
	if w.mayBePending {
		err = errors.Join(err, w.deletePending(ctx))
	}
	return len(unsent), err
}

type reviewWriter struct {
	*Client
	review             Review
	mayBePending       bool
	triedDeletePending bool
}

// post sends comments as one review. On failure it returns those that were not posted.
func (w *reviewWriter) post(ctx context.Context, comments []review.Comment) ([]review.Comment, error) {
	err := w.write(ctx, func() error {
		err := w.send(ctx, comments)
		if messageContains(convertError(err), "one pending review") && !w.triedDeletePending {
			w.triedDeletePending = true
			if w.deletePending(ctx) == nil {
				return w.send(ctx, comments)
			}
		}
		return err
	}, func() (applied bool, err error) {
		w.mayBePending = true
		w.triedDeletePending = false
		comments, err = w.missing(ctx, comments)
		return len(comments) == 0, err
	})
	return comments, err
}

func (w *reviewWriter) send(ctx context.Context, comments []review.Comment) error {
	body := w.review.Body + reviewMarker
	request := &gh.PullRequestReviewRequest{CommitID: &w.review.Commit, Body: &body, Event: new("COMMENT")}
	for _, c := range comments {
		draft := &gh.DraftReviewComment{Path: &c.Path, Body: &c.Body, Line: &c.Line, Side: new("RIGHT")}
		if c.StartLine > 0 {
			draft.StartLine, draft.StartSide = &c.StartLine, draft.Side
		}
		request.Comments = append(request.Comments, draft)
	}
	_, _, err := w.api.PullRequests.CreateReview(ctx, w.owner, w.repo, w.review.Pull, request)
	return err
}

// missing returns the comments that GitHub does not have. A large review that fails may still be posted in part.
func (w *reviewWriter) missing(ctx context.Context, comments []review.Comment) ([]review.Comment, error) {
	posted, err := w.ownThreads(ctx, w.review.Pull, func(string) bool { return true })
	if err != nil {
		return comments, err
	}
	posted = slices.DeleteFunc(posted, func(t review.Thread) bool {
		return slices.ContainsFunc(w.review.Known, func(known review.Thread) bool { return known.CommentID == t.CommentID })
	})
	return slices.DeleteFunc(slices.Clone(comments), func(c review.Comment) bool {
		i := slices.IndexFunc(posted, func(t review.Thread) bool {
			return t.Path == c.Path && t.OriginalLine == c.Line && lastLine(t.Body) == lastLine(c.Body)
		})
		if i >= 0 {
			posted = slices.Delete(posted, i, i+1)
		}
		return i >= 0
	}), nil
}

// lastLine returns the last line of a comment, which holds its marker.
func lastLine(body string) string {
	body = strings.TrimSpace(body)
	return body[strings.LastIndex(body, "\n")+1:]
}

// deletePending removes our unsubmitted review, which would block all later ones.
func (w *reviewWriter) deletePending(ctx context.Context) error {
	reviews, err := allPages(func(page gh.ListOptions) ([]*gh.PullRequestReview, *gh.Response, error) {
		return w.api.PullRequests.ListReviews(ctx, w.owner, w.repo, w.review.Pull, &page)
	})
	for _, r := range reviews {
		// With a personal token, a pending review without our marker may be the token owner's own draft.
		login := r.GetUser().GetLogin()
		mayBeOurs := strings.HasSuffix(login, "[bot]") || lastLine(r.GetBody()) == lastLine(reviewMarker)
		if r.GetState() != "PENDING" || !mayBeOurs {
			continue
		}
		if own, err := w.isOwnLogin(ctx, login); err != nil || !own {
			continue
		}
		err = w.write(ctx, func() error {
			_, _, err := w.api.PullRequests.DeletePendingReview(ctx, w.owner, w.repo, w.review.Pull, r.GetID())
			return err
		}, nil)
	}
	if IsNotFound(err) {
		return nil
	}
	return err
}
