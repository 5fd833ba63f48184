// Package githubtest is a strict stand-in for GitHub's API, served on loopback
// over a real git repository. It follows GitHub's documented and reported
// behaviour, and has not been compared with the live service.
package githubtest

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// The one repository that a Server hosts.
const (
	Owner         = "acme"
	Name          = "shop"
	Repository    = Owner + "/" + Name
	DefaultBranch = "main"
)

// Server is a running fake. Tests read and change its State between requests,
// or in a Fault's Do.
type Server struct {
	State
	// URL is the value for GITHUB_SERVER_URL.
	URL string

	t      testing.TB
	git    *objects
	routes http.Handler

	mu       sync.Mutex
	requests []Request
	problems []string
	faults   []*injectedFault
}

// Request is an entry of the request log.
type Request struct {
	Method string
	// Path is escaped, and lacks the prefix of GitHub Enterprise Server.
	Path, Query string
	Header      http.Header
	Body        string
	// Status is 0 if the connection was dropped.
	Status int
}

// String gives the form "GET /path?query", which a Fault's Match sees.
func (r Request) String() string {
	return strings.TrimSuffix(r.Method+" "+r.Path+"?"+r.Query, "?")
}

// IsWrite reports whether the request asks for a change.
func (r Request) IsWrite() bool {
	if r.Path == graphQLPath {
		return strings.Contains(r.Body, "mutation")
	}
	return r.Method != http.MethodGet
}

// New serves repo until the test ends. It accepts a workflow's token with
// contents: read, checks: write and pull-requests: write.
func New(t testing.TB, repo *gittest.Repo) *Server {
	return start(t, &objects{repo: repo}, State{
		Token:       "ghs_secretOfTheFake",
		Permissions: Permissions{Contents: Read, Checks: Write, PullRequests: Write},
		Limits:      Limits{PullFiles: 3000, CompareFiles: 300, PatchChanges: 2000, TreeEntries: 100_000},
		Refs:        map[string]string{},
		lastID:      firstID,
	})
}

// Clone starts another server with a copy of the State, an empty log and no
// faults. Clones share cached git results, so one per case is cheap.
func (s *Server) Clone(t testing.TB) *Server {
	s.mu.Lock()
	defer s.mu.Unlock()
	return start(t, s.git, s.clone())
}

func start(t testing.TB, git *objects, state State) *Server {
	s := &Server{State: state, t: t, git: git}
	s.routes = s.newRoutes()
	listener := httptest.NewUnstartedServer(s)
	// Go's client silently repeats a read that fails on a reused connection,
	// which would hide a dropped one from the code under test.
	listener.Config.SetKeepAlivesEnabled(false)
	s.URL = "http://" + listener.Listener.Addr().String()
	listener.Start()
	t.Cleanup(listener.Close)
	return s
}

// APIURL is the value for GITHUB_API_URL.
func (s *Server) APIURL() string {
	if s.Enterprise {
		return s.URL + "/api/v3"
	}
	return s.URL
}

// GraphQLURL is the value for GITHUB_GRAPHQL_URL.
func (s *Server) GraphQLURL() string {
	return strings.TrimSuffix(s.APIURL(), "/v3") + graphQLPath
}

// Requests returns the log, oldest first.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// Problems describes each request that a correct client would not send, such as one with an
// unknown endpoint or an invalid body. Errors that a client cannot foresee, such as a missing
// permission or an injected fault, appear only in Requests.
func (s *Server) Problems() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.problems)
}

// ServeHTTP logs a request and answers it, unless a fault intervenes.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return // the client has gone
	}
	r.Body = io.NopCloser(bytes.NewReader(body))
	index, path, fault := s.receive(r, body)

	response := httptest.NewRecorder()
	fault.runIf(!fault.After)
	if fault.After || !fault.replacesResponse() {
		s.dispatch(response, r, path)
	}
	fault.runIf(fault.After)
	if fault.replacesResponse() {
		response = fault.response()
	}

	s.mu.Lock()
	s.requests[index].Status = response.Code
	s.mu.Unlock()
	if fault.Drop {
		panic(http.ErrAbortHandler)
	}
	maps.Copy(w.Header(), response.Header())
	w.WriteHeader(response.Code)
	_, _ = response.Body.WriteTo(w) // a client may hang up
}

// receive logs r. The path it returns is empty if r is not under the API's root.
func (s *Server) receive(r *http.Request, body []byte) (index int, path string, fault Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	entry := Request{Method: r.Method, Path: r.URL.EscapedPath(), Query: r.URL.RawQuery, Header: r.Header.Clone(), Body: string(body)}
	if url := s.URL + entry.Path; url == s.GraphQLURL() {
		entry.Path, path = graphQLPath, graphQLPath
	} else if rest, ok := strings.CutPrefix(url, s.APIURL()); ok && rest != graphQLPath {
		entry.Path, path = rest, rest
	}
	s.requests = append(s.requests, entry)
	return len(s.requests) - 1, path, s.faultFor(entry)
}

func (s *Server) dispatch(w http.ResponseWriter, r *http.Request, path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if path == "" {
		s.sendError(w, r, errUnknownEndpoint)
		return
	}
	http.StripPrefix(strings.TrimSuffix(r.URL.EscapedPath(), path), s.routes).ServeHTTP(w, r)
}

func (s *Server) noteProblem(r *http.Request, cause string) {
	s.problems = append(s.problems, fmt.Sprintf("%s %s: %s", r.Method, r.RequestURI, cause))
}
