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
		response := struct {
			Data   any
			Errors []struct{ Type, Message string }
		}{Data: data}
		if _, err := c.api.Do(ctx, req, &response); err != nil || len(response.Errors) == 0 {
			return err
		}
		// GraphQL reports errors with status 200, so map them to the status that REST would use.
		status := http.StatusUnprocessableEntity
		switch first := response.Errors[0]; {
		case first.Type == "FORBIDDEN":
			status = http.StatusForbidden
		case strings.HasPrefix(first.Message, "Something went wrong"):
			status = http.StatusInternalServerError
		}
		return &apiError{status: status, message: response.Errors[0].Message}
	}, nil)
}

// actionsLogin is the author of what the workflow's own token posts.
const actionsLogin = "github-actions[bot]"

// isOwnLogin reports whether author is the account that the token belongs to.
func (c *Client) isOwnLogin(ctx context.Context, author string) (bool, error) {
	if c.login == "" {
		var data struct{ Viewer struct{ Login string } }
		err := c.graphQL(ctx, graphQLRequest{Query: "query { viewer { login } }"}, &data)
		if c.login = data.Viewer.Login; err != nil || c.login == "" {
			// The REST endpoint identifies personal tokens. It returns 403 for App tokens, including the
			// workflow's own.
			user, _, err := c.api.Users.Get(ctx, "")
			if c.login = user.GetLogin(); statusOf(convertError(err)) == http.StatusForbidden {
				c.login, c.guessedLogin = actionsLogin, true
			} else if err != nil {
				return false, convertError(err)
			}
		}
	}
	// The guess may be wrong and this bot may be our own App. Ignoring its comments would post them all again.
	if c.guessedLogin && author != c.login && strings.HasSuffix(author, "[bot]") {
		return false, fmt.Errorf("GitHub does not say whether the token stands for %s", author)
	}
	return author == c.login, nil
}
