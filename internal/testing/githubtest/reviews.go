package githubtest

import (
	"cmp"
	"fmt"
	"slices"
)

const pending = "PENDING"

// Review is a review of a pull request.
type Review struct {
	ID       int64  `json:"id"`
	Pull     int    `json:"-"`
	User     User   `json:"user"`
	Body     string `json:"body"`
	CommitID string `json:"commit_id"`
	// State is PENDING, COMMENTED, APPROVED or CHANGES_REQUESTED.
	State string `json:"state"`
}

type reviewInput struct {
	CommitID    string `json:"commit_id"`
	Body, Event string
	Comments    []draftComment
}

type draftComment struct {
	Path, Body, Side string
	Line             int
	StartLine        *int   `json:"start_line"`
	StartSide        string `json:"start_side"`
}

var reviewStates = map[string]string{"": pending, "COMMENT": "COMMENTED", "APPROVE": "APPROVED", "REQUEST_CHANGES": "CHANGES_REQUESTED"}

// reviewRejected returns a 422 as GitHub does for reviews: the cause is a plain string that
// never names the invalid comment.
func reviewRejected(cause, problem string) *errorResponse {
	r := unprocessable("Unprocessable Entity")
	r.Errors, r.problem = []any{cause}, problem
	return r
}

func (d draftComment) violation(files []fileChange) string {
	file := fileNamed(files, d.Path)
	if file == nil {
		return "Path could not be resolved"
	}
	side := cmp.Or(d.Side, "RIGHT")
	hunk := file.hunkOf(side, d.Line)
	switch {
	case hunk < 0:
		return "Line could not be resolved"
	case d.StartLine != nil && *d.StartLine >= d.Line:
		return "Pull request review thread start line must precede the end line."
	case d.StartLine != nil && file.hunkOf(cmp.Or(d.StartSide, side), *d.StartLine) != hunk:
		return "Pull request review thread start line must be part of the same hunk as the line."
	}
	return bodyViolation(d.Body)
}

func (s *Server) validateReview(p *Pull, in reviewInput) error {
	if reviewStates[in.Event] == "" {
		return invalidRequest("%q is not an event", in.Event)
	}
	if p.Locked {
		return reviewRejected("lock prevents review", "")
	}
	if slices.ContainsFunc(s.Reviews, func(r *Review) bool { return r.Pull == p.Number && r.State == pending && r.User == s.viewer() }) {
		return reviewRejected("User can only have one pending review per pull request", "")
	}
	if violation := bodyViolation(in.Body); violation != "" && (in.Body != "" || in.Event == "COMMENT" && len(in.Comments) == 0) {
		return reviewRejected(violation, violation)
	}
	if _, err := s.git.byID(in.CommitID, "commit"); err != nil || in.CommitID == p.MergeSHA {
		const cause = "The commitOID is not part of the pull request"
		return reviewRejected(cause, cause)
	}
	files, err := s.changedFiles(p.BaseSHA, in.CommitID)
	if err != nil {
		return err
	}
	for _, d := range in.Comments {
		if violation := d.violation(files); violation != "" {
			return reviewRejected(violation, fmt.Sprintf("%s:%d: %s", d.Path, d.Line, violation))
		}
	}
	return nil
}

func (s *Server) createReview(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	var in reviewInput
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	in.CommitID = cmp.Or(in.CommitID, p.HeadSHA)
	if err := s.validateReview(p, in); err != nil {
		return nil, err
	}
	review := &Review{ID: s.nextID(), Pull: p.Number, User: s.viewer(), Body: in.Body, CommitID: in.CommitID, State: reviewStates[in.Event]}
	s.Reviews = append(s.Reviews, review)
	for _, d := range in.Comments {
		s.ReviewComments = append(s.ReviewComments, &ReviewComment{
			Comment:  s.newComment(p.Number, review.User.Login, d.Body, reviewAnchor),
			ReviewID: review.ID, Path: d.Path, Side: cmp.Or(d.Side, "RIGHT"),
			OriginalCommitID: in.CommitID, OriginalLine: d.Line, OriginalStartLine: d.StartLine,
		})
	}
	files, err := s.changedFiles(p.BaseSHA, p.HeadSHA)
	if err != nil {
		return nil, err
	}
	return review, s.moveReviewComments(p, files)
}

func (s *Server) visibleReviews(p *Pull) []*Review {
	return filter(s.Reviews, func(r *Review) bool { return r.Pull == p.Number && (r.State != pending || r.User == s.viewer()) })
}

func (s *Server) listReviews(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	return page(c, s.visibleReviews(p)), nil
}

func (s *Server) deleteReview(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	review, err := find(s.visibleReviews(p), func(r *Review) bool { return r.ID == c.number("id") })
	if err != nil {
		return nil, err
	}
	if review.State != pending {
		return nil, invalidRequest("Can not delete a non-pending pull request review")
	}
	s.Reviews = filter(s.Reviews, func(r *Review) bool { return r != review })
	s.ReviewComments = filter(s.ReviewComments, func(rc *ReviewComment) bool { return rc.ReviewID != review.ID })
	return review, nil
}
