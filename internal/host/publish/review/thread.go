package review

// Thread is a review thread that we opened, described by its first comment.
type Thread struct {
	Path, Body string
	// StartLine and Line are where it is on the head. Line is 0 once the thread is outdated.
	StartLine, Line int
	// OriginalLine is where it was in the commit on which it was opened.
	OriginalLine int
	// Resolved and Unresolved are both false if GitHub did not say which it is.
	Resolved, Unresolved bool
	// CanResolve is false when the token lacks the permission to resolve it.
	CanResolve bool
	HasReplies bool

	// CommentID names the first comment in the REST API. CommentNode and Node name that comment and the thread in GraphQL.
	CommentID         int64
	CommentNode, Node string
}

// Comment opens a thread on lines of the head. StartLine is 0 for a single line.
type Comment struct {
	Path            string
	StartLine, Line int
	Body            string
}
