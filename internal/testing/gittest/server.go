package gittest

import (
	"bytes"
	"encoding/base64"
	"io"
	"net/http"
	"net/http/cgi"
	"net/http/httptest"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
)

// Server hosts private repositories over HTTP on loopback. As GitHub does, it wants
// a token, and lets a client filter a fetch and ask for any object by its id.
type Server struct {
	// URL is the value for GITHUB_SERVER_URL. A repository is at URL/NAME and URL/NAME.git.
	URL string

	token    string
	backends map[string]http.Handler
	refused  atomic.Int64
}

// Serve hosts repositories, by names such as "acme/shop", until the test ends.
func Serve(t testing.TB, token string, repos map[string]*Repo) *Server {
	t.Helper()
	git, err := exec.LookPath("git")
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{token: token, backends: map[string]http.Handler{}}
	for name, repo := range repos {
		for _, root := range []string{"/" + name, "/" + name + ".git"} {
			s.backends[root] = &cgi.Handler{
				Path: git,
				Args: []string{"-c", "uploadpack.allowFilter=true", "-c", "uploadpack.allowAnySHA1InWant=true", "http-backend"},
				Root: root,
				Dir:  repo.Dir,
				Env:  append(repo.env(), "GIT_PROJECT_ROOT="+repo.Dir, "GIT_HTTP_EXPORT_ALL=1"),
			}
		}
	}
	listener := httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(listener.Close)
	s.URL = listener.URL
	return s
}

// Header is the value of git's http.extraheader that the server accepts.
func (s *Server) Header() string {
	return "Authorization: basic " + base64.StdEncoding.EncodeToString([]byte("x-access-token:"+s.token))
}

// Refused counts the requests that came without the right credentials.
func (s *Server) Refused() int { return int(s.refused.Load()) }

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	// git sends the header once for each setting of it, and GitHub refuses a second one.
	_, password, ok := r.BasicAuth()
	if !ok || password != s.token || len(r.Header.Values("Authorization")) > 1 {
		s.refused.Add(1)
		w.Header().Set("WWW-Authenticate", `Basic realm="git"`)
		http.Error(w, "this repository is private", http.StatusUnauthorized)
		return
	}

	// git sends a large request in chunks, but CGI needs its length.
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return // the client has gone
	}
	r.Body = io.NopCloser(bytes.NewReader(body))
	r.ContentLength = int64(len(body))
	r.TransferEncoding = nil

	for root, backend := range s.backends {
		if strings.HasPrefix(r.URL.Path, root+"/") {
			backend.ServeHTTP(w, r)
			return
		}
	}
	http.NotFound(w, r)
}
