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

// mutate runs a mutation whose only variable is the id of a node.
func (c *Client) mutate(ctx context.Context, query, node string) error {
	return c.graphQL(ctx, graphQLRequest{query, map[string]string{"id": node}}, &struct{}{})
}

// queryPull runs a query about a pull request, and returns its "pullRequest". after is the cursor of a further page.
func queryPull[T any](ctx context.Context, c *Client, query string, pull int, after string) (T, error) {
	variables := struct {
		Owner  string `json:"owner"`
		Name   string `json:"name"`
		Number int    `json:"number"`
		After  string `json:"after,omitempty"`
	}{c.owner, c.repo, pull, after}
	var data struct{ Repository struct{ PullRequest T } }
	err := c.graphQL(ctx, graphQLRequest{query, variables}, &data)
	return data.Repository.PullRequest, err
}

// connection is one page of a list.
type connection[T any] struct {
	Nodes    []T
	PageInfo struct {
		HasNextPage bool
		EndCursor   string
	}
}

// actionsLogin is the author of what the workflow's own token posts.
const actionsLogin = "github-actions[bot]"

// isOwnLogin reports whether author is the account that the token belongs to.
func (c *Client) isOwnLogin(ctx context.Context, author string) (bool, error) {
	if c.login == "" {
		if err := c.findLogin(ctx); err != nil {
			return false, err
		}
	}
	// The guess may be wrong and this bot may be our own App. Ignoring its comments would post them all again.
	if c.guessedLogin && author != c.login && strings.HasSuffix(author, "[bot]") {
		return false, fmt.Errorf("GitHub does not say whether the token stands for %s", author)
	}
	return author == c.login, nil
}

func (c *Client) findLogin(ctx context.Context) error {
	var data struct{ Viewer struct{ Login string } }
	err := c.graphQL(ctx, graphQLRequest{Query: "query { viewer { login } }"}, &data)
	c.login = data.Viewer.Login
	if err == nil && c.login != "" {
		return nil
	}
	// The REST endpoint identifies personal tokens. It returns 403 for App tokens, including the workflow's own.
	user, _, err := c.api.Users.Get(ctx, "")
	c.login = user.GetLogin()
	if statusOf(convertError(err)) == http.StatusForbidden {
		c.login, c.guessedLogin = actionsLogin, true
		return nil
	}
	return convertError(err)
}
