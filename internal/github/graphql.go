package github

import (
	"context"
	"fmt"
	"net/http"
	"strings"
)

type graphQLRequest struct {
	Query     string `json:"query"`
	Variables any    `json:"variables,omitempty"`
}

// graphQL runs an operation that is harmless to repeat, and decodes its data.
func (c *Client) graphQL(ctx context.Context, request graphQLRequest, data any) error {
	return c.write(ctx, func() error {
		req, err := c.api.NewRequest(http.MethodPost, c.graphQLURL, request)
		if err != nil {
			return err
		}
		answer := struct {
			Data   any
			Errors []struct{ Type, Message string }
		}{Data: data}
		if _, err := c.api.Do(ctx, req, &answer); err != nil || len(answer.Errors) == 0 {
			return err
		}
		// GraphQL refuses with status 200.
		status := http.StatusUnprocessableEntity
		switch first := answer.Errors[0]; {
		case first.Type == "FORBIDDEN":
			status = http.StatusForbidden
		case strings.HasPrefix(first.Message, "Something went wrong"):
			status = http.StatusInternalServerError
		}
		return &apiError{status: status, message: answer.Errors[0].Message}
	}, nil)
}

// actionsLogin is the author of what the workflow's own token posts.
const actionsLogin = "github-actions[bot]"

// isUs reports whether a comment's author is the one whom the token stands for.
func (c *Client) isUs(ctx context.Context, author string) (bool, error) {
	if c.login == "" {
		var data struct{ Viewer struct{ Login string } }
		err := c.graphQL(ctx, graphQLRequest{Query: "query { viewer { login } }"}, &data)
		if c.login = data.Viewer.Login; err != nil || c.login == "" {
			// REST knows personal tokens, and refuses those of Apps, the workflow's among them.
			user, _, err := c.api.Users.Get(ctx, "")
			if c.login = user.GetLogin(); statusOf(explain(err)) == http.StatusForbidden {
				c.login, c.guessedLogin = actionsLogin, true
			} else if err != nil {
				return false, explain(err)
			}
		}
	}
	// Taking our own App for a stranger would post everything again.
	if c.guessedLogin && author != c.login && strings.HasSuffix(author, "[bot]") {
		return false, fmt.Errorf("GitHub does not say whether the token stands for %s", author)
	}
	return author == c.login, nil
}
