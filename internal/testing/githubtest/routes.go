package githubtest

import (
	"errors"
	"net/http"
	"strings"
)

const graphQLPath = "/graphql"

// A handler returns a value to send as JSON, rawBytes, or an *errorResponse.
type handler func(*call) (any, error)

type route struct {
	// pattern is an http.ServeMux pattern, in which R stands for the repository's path.
	pattern string
	// scope needs read access for GET and write access otherwise.
	scope   Scope
	success int
	handle  handler
}

func (s *Server) newRoutes() http.Handler {
	const ok, created, deleted = http.StatusOK, http.StatusCreated, http.StatusNoContent
	mux := http.NewServeMux()
	for _, rt := range []route{
		{"GET /user", "", ok, s.getUser},
		{"POST " + graphQLPath, "", ok, s.graphQL},
		{"GET R", "", ok, s.getRepository},

		{"GET R/pulls", PullRequests, ok, s.listPulls},
		{"GET R/pulls/{number}", PullRequests, ok, s.getPull},
		{"GET R/pulls/{number}/files", PullRequests, ok, s.listPullFiles},
		{"GET R/compare/{range...}", Contents, ok, s.compare},
		{"GET R/commits", Contents, ok, s.listCommits},
		{"GET R/contents/{path...}", Contents, ok, s.getContents},

		{"GET R/git/commits/{sha}", Contents, ok, s.getCommit},
		{"GET R/git/trees/{sha...}", Contents, ok, s.getTree},
		{"GET R/git/blobs/{sha}", Contents, ok, s.getBlob},
		{"POST R/git/blobs", Contents, created, s.createBlob},
		{"POST R/git/trees", Contents, created, s.createTree},
		{"POST R/git/commits", Contents, created, s.createCommit},
		{"POST R/git/refs", Contents, created, s.createRef},
		{"GET R/git/ref/{ref...}", Contents, ok, s.getRef},
		{"GET R/git/matching-refs/{ref...}", Contents, ok, s.listRefs},
		{"DELETE R/git/refs/{ref...}", Contents, deleted, s.deleteRef},

		{"POST R/check-runs", Checks, created, s.createCheckRun},
		{"PATCH R/check-runs/{id}", Checks, ok, s.updateCheckRun},
		{"GET R/check-runs/{id}", Checks, ok, s.getCheckRun},
		{"GET R/check-runs/{id}/annotations", Checks, ok, s.listAnnotations},
		{"GET R/commits/{ref}/check-runs", Checks, ok, s.listCheckRuns},
		{"POST R/statuses/{sha}", Statuses, created, s.createStatus},
		{"GET R/commits/{ref}/statuses", Statuses, ok, s.listStatuses},

		{"GET R/issues/{number}/comments", PullRequests, ok, s.listComments},
		{"POST R/issues/{number}/comments", PullRequests, created, s.createComment},
		{"PATCH R/issues/comments/{id}", PullRequests, ok, s.editComment},
		{"DELETE R/issues/comments/{id}", PullRequests, deleted, s.deleteComment},

		{"GET R/pulls/{number}/reviews", PullRequests, ok, s.listReviews},
		{"POST R/pulls/{number}/reviews", PullRequests, ok, s.createReview},
		{"DELETE R/pulls/{number}/reviews/{id}", PullRequests, ok, s.deleteReview},
		{"GET R/pulls/{number}/comments", PullRequests, ok, s.listReviewComments},
		{"PATCH R/pulls/comments/{id}", PullRequests, ok, s.editReviewComment},
	} {
		mux.HandleFunc(strings.Replace(rt.pattern, " R", " /repos/"+Repository, 1), func(w http.ResponseWriter, r *http.Request) {
			s.serve(rt, &call{Request: r, header: w.Header(), origin: s.URL}, w)
		})
	}
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) { s.sendError(w, r, errUnknownEndpoint) })
	return mux
}

func (s *Server) serve(rt route, c *call, w http.ResponseWriter) {
	if err := s.authorize(rt.scope, c); err != nil {
		s.sendError(w, c.Request, err)
		return
	}
	value, err := rt.handle(c)
	if err != nil {
		s.sendError(w, c.Request, err)
		return
	}
	send(w, rt.success, value)
}

func (s *Server) authorize(scope Scope, c *call) error {
	scheme, token, _ := strings.Cut(c.Header.Get("Authorization"), " ")
	if token != s.Token || !strings.EqualFold(scheme, "bearer") && !strings.EqualFold(scheme, "token") {
		return &errorResponse{status: http.StatusUnauthorized, Message: "Bad credentials"}
	}
	needed, word := Write, "write"
	if c.Method == http.MethodGet {
		needed, word = Read, "read"
	}
	if scope == Checks && needed == Write && s.TokenKind == PersonalToken {
		return forbidden("You must authenticate via a GitHub App.")
	}
	if scope != "" && s.Permissions[scope] < needed {
		c.header.Set("X-Accepted-GitHub-Permissions", string(scope)+"="+word)
		return s.notAccessible()
	}
	return nil
}

func (s *Server) notAccessible() *errorResponse {
	if s.TokenKind == PersonalToken {
		return forbidden("Resource not accessible by personal access token")
	}
	return forbidden("Resource not accessible by integration")
}

func (s *Server) sendError(w http.ResponseWriter, r *http.Request, err error) {
	response, ok := errors.AsType[*errorResponse](err)
	if !ok {
		s.t.Errorf("the fake GitHub failed on %s %s: %v", r.Method, r.RequestURI, err)
		response = &errorResponse{status: http.StatusInternalServerError, Message: "Server Error"}
	}
	if response.problem != "" {
		s.noteProblem(r, response.problem)
	}
	send(w, response.status, response)
}

func (s *Server) getUser(*call) (any, error) {
	if s.TokenKind != PersonalToken {
		return nil, s.notAccessible()
	}
	return s.viewer(), nil
}

func (s *Server) viewer() User { return userNamed(s.TokenKind.Login()) }

func userNamed(login string) User {
	if strings.HasSuffix(login, "[bot]") {
		return User{Login: login, Type: "Bot"}
	}
	return User{Login: login, Type: "User"}
}
