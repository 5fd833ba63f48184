package githubtest

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

const maxStatusDescription = 140

// Status is a commit status.
type Status struct {
	ID          int64  `json:"id"`
	SHA         string `json:"-"`
	State       string `json:"state"`
	Context     string `json:"context"`
	Description string `json:"description"`
	TargetURL   string `json:"target_url"`
	Creator     User   `json:"creator"`
}

func (s *Server) createStatus(c *call) (any, error) {
	status := &Status{SHA: c.PathValue("sha")}
	if err := c.decode(status); err != nil {
		return nil, err
	}
	if _, err := s.git.byID(status.SHA, "commit"); err != nil {
		return nil, invalidRequest("No commit found for SHA: %s", status.SHA)
	}
	if !slices.Contains([]string{"error", "failure", "pending", "success"}, status.State) {
		return nil, invalidRequest("%q is not a state", status.State)
	}
	if utf8.RuneCountInString(status.Description) > maxStatusDescription {
		const cause = "description is too long (maximum is 140 characters)"
		return nil, validationFailed(fieldError{"Status", "custom", "description", cause}, cause)
	}
	status.ID, status.Creator, status.Context = s.nextID(), s.viewer(), cmp.Or(status.Context, "default")
	s.Statuses = append(s.Statuses, status)
	return status, nil
}

func (s *Server) listStatuses(c *call) (any, error) {
	sha, err := s.resolve(c.PathValue("ref"))
	return page(c, newestFirst(filter(s.Statuses, func(status *Status) bool { return status.SHA == sha }))), err
}
