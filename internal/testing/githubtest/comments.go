package githubtest

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"
)

const maxBodyCharacters = 65536

// Comment is a comment in a pull request's conversation.
type Comment struct {
	ID     int64  `json:"id"`
	NodeID string `json:"node_id"`
	Pull   int    `json:"-"`
	// User is nil for a deleted account.
	User      *User     `json:"user"`
	Body      string    `json:"body"`
	HTMLURL   string    `json:"html_url"`
	CreatedAt time.Time `json:"created_at"`
	// Edits counts the requests that set the body again.
	Edits int `json:"-"`
	// Minimized is set while the comment is hidden, which only GraphQL shows.
	Minimized bool `json:"-"`
}

// AddComment comments as login, or as a deleted account if that is empty.
func (s *Server) AddComment(p *Pull, login, body string) *Comment {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.addComment(p, login, body)
}

func (s *Server) addComment(p *Pull, login, body string) *Comment {
	comment := s.newComment(p.Number, login, body, "issuecomment-")
	s.Comments = append(s.Comments, &comment)
	return &comment
}

func (s *Server) newComment(pull int, login, body, anchor string) Comment {
	id := s.nextID()
	comment := Comment{
		ID: id, NodeID: fmt.Sprintf("C_%x", id), Pull: pull, Body: body, CreatedAt: s.now(),
		HTMLURL: fmt.Sprintf("%s/%s/pull/%d#%s%d", s.URL, Repository, pull, anchor, id),
	}
	if login != "" {
		comment.User = new(userNamed(login))
	}
	return comment
}

func (c *Comment) isBy(login string) bool { return c.User != nil && c.User.Login == login }

func bodyViolation(body string) string {
	switch {
	case strings.TrimSpace(body) == "":
		return "Body cannot be blank"
	case utf8.RuneCountInString(body) > maxBodyCharacters:
		return "Body is too long (maximum is 65536 characters)"
	}
	return ""
}

func (c *call) commentBody() (string, error) {
	var in struct{ Body string }
	if err := c.decode(&in); err != nil {
		return "", err
	}
	if violation := bodyViolation(in.Body); violation != "" {
		return "", validationFailed(fieldError{"IssueComment", "unprocessable", "data", violation}, violation)
	}
	return in.Body, nil
}

// noteIfNotOwn records a problem if the client changes someone else's comment. GitHub allows
// that with write access, but hunkgate must never do it.
func (s *Server) noteIfNotOwn(c *call, comment *Comment) {
	if !comment.isBy(s.TokenKind.Login()) {
		s.noteProblem(c.Request, "changed someone else's comment")
	}
}

func (s *Server) edit(c *call, comment *Comment) error {
	body, err := c.commentBody()
	if err != nil {
		return err
	}
	s.noteIfNotOwn(c, comment)
	comment.Body = body
	comment.Edits++
	return nil
}

func (s *Server) listComments(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	return page(c, filter(s.Comments, func(comment *Comment) bool { return comment.Pull == p.Number })), nil
}

func (s *Server) createComment(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	if p.Locked {
		return nil, forbidden("Unable to create comment because issue is locked.")
	}
	body, err := c.commentBody()
	if err != nil {
		return nil, err
	}
	return s.addComment(p, s.TokenKind.Login(), body), nil
}

func (s *Server) comment(c *call) (*Comment, error) {
	return find(s.Comments, func(comment *Comment) bool { return comment.ID == c.number("id") })
}

func (s *Server) editComment(c *call) (any, error) {
	comment, err := s.comment(c)
	if err != nil {
		return nil, err
	}
	return comment, s.edit(c, comment)
}

func (s *Server) deleteComment(c *call) (any, error) {
	comment, err := s.comment(c)
	if err != nil {
		return nil, err
	}
	s.noteIfNotOwn(c, comment)
	s.Comments = filter(s.Comments, func(other *Comment) bool { return other != comment })
	return nil, nil
}
