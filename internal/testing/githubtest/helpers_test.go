package githubtest

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

func numbered(first, last int) string {
	var text strings.Builder
	for n := first; n <= last; n++ {
		fmt.Fprintf(&text, "line %d\n", n)
	}
	return text.String()
}

// edited is a.txt on the pull request. Its hunks are lines 2 to 8 and 27 to 33.
var edited = numbered(1, 4) + "five\n" + numbered(6, 29) + "thirty\n" + numbered(31, 40)

func withPull(t *testing.T) (*Server, *gittest.Repo, *Pull) {
	t.Parallel()
	repo := gittest.New(t)
	repo.Commit(map[string]string{"a.txt": numbered(1, 40), "old.txt": numbered(100, 120)})
	repo.Git("switch", "--create", "topic")
	repo.Git("mv", "old.txt", "renamed.txt")
	repo.Commit(map[string]string{"a.txt": edited, "dir/é [x].txt": "no newline", "logo.png": "\x00\x01"})
	s := New(t, repo)
	return s, repo, s.OpenPull("topic")
}

// try sends a request such as "GET R/pulls/1". Status 0 is a broken connection.
func try(t *testing.T, s *Server, request, body string) (status int, response string, header http.Header) {
	t.Helper()
	method, path, _ := strings.Cut(strings.Replace(request, " R", " /repos/"+Repository, 1), " ")
	url := s.APIURL() + path
	if path == graphQLPath {
		url = s.GraphQLURL()
	}
	req, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	req.Header.Set("Authorization", "Bearer "+s.Token)
	req.Header.Set("Accept", "application/vnd.github.raw+json")
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return 0, err.Error(), nil
	}
	defer resp.Body.Close()
	data, err := io.ReadAll(resp.Body)
	if err != nil {
		t.Fatal(err)
	}
	return resp.StatusCode, string(data), resp.Header
}

func expect(t *testing.T, s *Server, request, body string, wantStatus int, wantText string) {
	t.Helper()
	if status, response, _ := try(t, s, request, body); status != wantStatus || !strings.Contains(response, wantText) {
		t.Errorf("%s %.200s = %d %.300s, want %d with %q", request, body, status, response, wantStatus, wantText)
	}
}

func fetch[T any](t *testing.T, s *Server, request, body string) (value T) {
	t.Helper()
	status, response, _ := try(t, s, request, body)
	if err := json.Unmarshal([]byte(response), &value); err != nil || status >= 300 {
		t.Fatalf("%s = %d %s (%v)", request, status, response, err)
	}
	return value
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}
