package github

import (
	"context"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/internal/plain"
)

const maxStatusDescription = 140

// Status is a commit status. Its state is success, failure or error.
type Status struct {
	Name, Commit       string
	State, Description string
	URL                string
}

// PutStatus sets a commit status.
func (c *Client) PutStatus(ctx context.Context, s Status) error {
	description := plain.Cut(s.Description, maxStatusDescription)
	status := &gh.RepoStatus{Context: &s.Name, State: &s.State, Description: &description}
	if s.URL != "" {
		status.TargetURL = &s.URL
	}
	return c.write(ctx, func() error {
		_, _, err := c.api.Repositories.CreateStatus(ctx, c.owner, c.repo, s.Commit, status)
		return err
	}, func() (bool, error) {
		newestFirst, _, err := c.api.Repositories.ListStatuses(ctx, c.owner, c.repo, s.Commit, &gh.ListOptions{PerPage: pageSize})
		for _, existing := range newestFirst {
			if existing.GetContext() == s.Name {
				sameResult := existing.GetState() == s.State && existing.GetDescription() == description
				return sameResult && existing.GetTargetURL() == s.URL, nil
			}
		}
		// If the token cannot list statuses, retry anyway. A duplicate is harmless because only the newest counts.
		if err := convertError(err); IsTransient(err) {
			return false, err
		}
		return false, nil
	})
}
