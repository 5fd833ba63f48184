package githubtest

import (
	"maps"
	"slices"
	"time"
)

// firstID is beyond 32 bits, as GitHub's ids are.
const firstID = 5_000_000_000

// State holds the fake's configuration and everything that has been published to it. Lists are oldest first.
type State struct {
	// Token is the only credential accepted.
	Token       string
	TokenKind   TokenKind
	Permissions Permissions
	// Enterprise moves the API to the paths of GitHub Enterprise Server.
	Enterprise bool
	Limits     Limits
	// RefusesMinimizing denies hiding and showing comments, even to a token that may edit them.
	RefusesMinimizing bool

	Pulls          []*Pull
	CheckRuns      []*CheckRun
	Statuses       []*Status
	Comments       []*Comment
	Reviews        []*Review
	ReviewComments []*ReviewComment
	// Refs maps the full names of refs made through the API to commits. They are
	// kept out of the git repository, so that clones of a server stay apart.
	Refs map[string]string

	lastID int64
}

// Limits are GitHub's caps. Lower them to reach one with a small repository.
type Limits struct {
	// PullFiles and CompareFiles silently truncate the lists of changed files.
	PullFiles, CompareFiles int
	// PatchChanges is the most added and deleted lines that still get a patch.
	PatchChanges int
	// TreeEntries truncates recursive listings of a tree.
	TreeEntries int
}

// TokenKind tells who a token belongs to.
type TokenKind int

// The kinds of token.
const (
	ActionsToken TokenKind = iota
	AppToken
	PersonalToken
)

// Login is the author of whatever is written with this kind of token.
func (k TokenKind) Login() string {
	switch k {
	case AppToken:
		return "lint-app[bot]"
	case PersonalToken:
		return "token-owner"
	default:
		return "github-actions[bot]"
	}
}

// Scope is a key of a workflow's permissions.
type Scope string

// The scopes that the endpoints need.
const (
	Contents     Scope = "contents"
	Checks       Scope = "checks"
	PullRequests Scope = "pull_requests"
	Statuses     Scope = "statuses"
)

// Access is what a token may do within a scope.
type Access int

// The levels of access.
const (
	None Access = iota
	Read
	Write
)

// Permissions are a token's rights. A scope that is left out has none.
type Permissions map[Scope]Access

// ReadOnly is what a pull request from a fork gets.
func ReadOnly() Permissions {
	return Permissions{Contents: Read, Checks: Read, PullRequests: Read, Statuses: Read}
}

// User is an author.
type User struct {
	Login string `json:"login"`
	Type  string `json:"type"`
}

func (s *State) nextID() int64 {
	s.lastID++
	return s.lastID
}

// now is a clock that advances by a second with each id.
func (s *State) now() time.Time {
	return time.Unix(1_800_000_000+s.lastID-firstID, 0).UTC()
}

func (s *State) clone() State {
	c := *s
	c.Permissions, c.Refs = maps.Clone(s.Permissions), maps.Clone(s.Refs)
	c.Pulls, c.CheckRuns, c.Statuses = cloneAll(s.Pulls), cloneAll(s.CheckRuns), cloneAll(s.Statuses)
	c.Comments, c.Reviews, c.ReviewComments = cloneAll(s.Comments), cloneAll(s.Reviews), cloneAll(s.ReviewComments)
	return c
}

func cloneAll[T any](items []*T) []*T {
	var clones []*T
	for _, item := range items {
		clones = append(clones, new(*item))
	}
	return clones
}

func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func find[T any](items []*T, match func(*T) bool) (*T, error) {
	if i := slices.IndexFunc(items, match); i >= 0 {
		return items[i], nil
	}
	return nil, errNotFound
}

func newestFirst[T any](items []T) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}
