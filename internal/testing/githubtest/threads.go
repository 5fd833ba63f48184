package githubtest

import "slices"

const reviewAnchor = "discussion_r"

// ReviewComment is a comment on lines of the diff. A thread is represented by its first comment.
type ReviewComment struct {
	Comment
	ReviewID  int64  `json:"pull_request_review_id"`
	InReplyTo int64  `json:"in_reply_to_id,omitempty"`
	Path      string `json:"path"`
	Side      string `json:"side"`
	// Line and StartLine follow pushes, and are nil once the comment is outdated.
	Line              *int   `json:"line"`
	StartLine         *int   `json:"start_line"`
	CommitID          string `json:"commit_id"`
	OriginalLine      int    `json:"original_line"`
	OriginalStartLine *int   `json:"original_start_line"`
	OriginalCommitID  string `json:"original_commit_id"`
	// Resolved is the thread's state, which only GraphQL shows.
	Resolved bool `json:"-"`
}

// Reply answers in a thread as login.
func (s *Server) Reply(thread *ReviewComment, login, body string) *ReviewComment {
	s.mu.Lock()
	defer s.mu.Unlock()
	reply := *thread
	reply.Comment = s.newComment(thread.Pull, login, body, reviewAnchor)
	reply.ReviewID, reply.InReplyTo, reply.Resolved = s.nextID(), thread.ID, false
	s.ReviewComments = append(s.ReviewComments, &reply)
	return &reply
}

// moveReviewComments updates the comments' lines for the pull request's current head. files
// is the pull request's diff.
func (s *Server) moveReviewComments(p *Pull, files []fileChange) error {
	for _, rc := range s.ReviewComments {
		if rc.Pull != p.Number {
			continue
		}
		since, err := s.git.diff(rc.OriginalCommitID, p.HeadSHA)
		if err != nil {
			return err
		}
		rc.Line, rc.StartLine = nil, nil
		shift, intact := rc.shiftBy(fileNamed(since, rc.Path))
		if file := fileNamed(files, rc.Path); !intact || file == nil || file.hunkOf(rc.Side, rc.OriginalLine+shift) < 0 {
			continue
		}
		rc.CommitID, rc.Line = p.HeadSHA, new(rc.OriginalLine+shift)
		if rc.OriginalStartLine != nil {
			rc.StartLine = new(*rc.OriginalStartLine + shift)
		}
	}
	return nil
}

// shiftBy tells how far a change moves the commented lines, if it leaves them intact.
func (rc *ReviewComment) shiftBy(change *fileChange) (shift int, intact bool) {
	if change == nil || rc.Side == "LEFT" {
		return 0, true
	}
	first := rc.OriginalLine
	if rc.OriginalStartLine != nil {
		first = *rc.OriginalStartLine
	}
	shift = change.newLineNumber(first) - first
	for line := first; line <= rc.OriginalLine; line++ {
		if now := change.newLineNumber(line); now == 0 || now != line+shift {
			return 0, false
		}
	}
	return shift, true
}

func (s *Server) submittedComments(p *Pull) []*ReviewComment {
	return filter(s.ReviewComments, func(rc *ReviewComment) bool {
		return rc.Pull == p.Number &&
			!slices.ContainsFunc(s.Reviews, func(r *Review) bool { return r.ID == rc.ReviewID && r.State == pending })
	})
}

func (s *Server) listReviewComments(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	return page(c, s.submittedComments(p)), nil
}

func (s *Server) editReviewComment(c *call) (any, error) {
	rc, err := find(s.ReviewComments, func(rc *ReviewComment) bool { return rc.ID == c.number("id") })
	if err != nil {
		return nil, err
	}
	return rc, s.edit(c, &rc.Comment)
}
