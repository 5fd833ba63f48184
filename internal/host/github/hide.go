package github

import (
	"context"
	"errors"
	"fmt"
)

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
