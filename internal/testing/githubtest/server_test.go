package githubtest

import (
	"net/http"
	"testing"
)

func TestTokens(t *testing.T) {
	s, _, _ := withPull(t)
	expect(t, s, "GET /user", "", 403, "by integration")
	expect(t, s, "POST /graphql", `{"query":"{ viewer { login } }"}`, 200, "github-actions[bot]")
	s.TokenKind = PersonalToken
	expect(t, s, "GET /user", "", 200, "token-owner")
	expect(t, s, "POST R/check-runs", "{}", 403, "via a GitHub App")
	s.Permissions = ReadOnly()
	status, _, header := try(t, s, "POST R/issues/1/comments", `{"body":"x"}`)
	equal(t, "status", status, 403)
	equal(t, "permission needed", header.Get("X-Accepted-GitHub-Permissions"), "pull_requests=write")
	equal(t, "problems", s.Problems(), nil)
}

func TestUnknownEndpointIsAProblem(t *testing.T) {
	s, _, _ := withPull(t)
	expect(t, s, "GET R/pulls/2", "", 404, "")
	expect(t, s, "GET R/labels", "", 404, "")
	equal(t, "problems", s.Problems(), []string{"GET /repos/acme/shop/labels: unknown endpoint"})
}

func TestEnterprisePathsAndPaging(t *testing.T) {
	s, _, _ := withPull(t)
	s.Enterprise = true
	expect(t, s, "POST /graphql", `{"query":"{viewer{login}}"}`, 200, "login")
	expect(t, s, "GET R/contents/dir/%C3%A9%20%5Bx%5D.txt?ref=topic", "", 200, "no newline")
	_, _, header := try(t, s, "GET R/pulls/1/files?per_page=3", "")
	next := "<" + s.URL + "/api/v3/repos/acme/shop/pulls/1/files?page=2&per_page=3>"
	equal(t, "link", header.Get("Link"), next+`; rel="next", `+next+`; rel="last"`)
}

func TestFaults(t *testing.T) {
	original, _, _ := withPull(t)
	for name, tc := range map[string]struct {
		fault    Fault
		statuses []int
		comments int
	}{
		"second":        {Fault{Nth: 2, Status: http.StatusBadGateway}, []int{201, 502, 201}, 2},
		"after":         {Fault{After: true, Status: http.StatusBadGateway}, []int{502, 201, 201}, 3},
		"dropped":       {Fault{Nth: 2, Times: Forever, Drop: true}, []int{201, 0, 0}, 1},
		"dropped after": {Fault{Drop: true, After: true}, []int{0, 201, 201}, 3},
		"no match":      {Fault{Match: "^GET ", Drop: true}, []int{201, 201, 201}, 3},
	} {
		t.Run(name, func(t *testing.T) {
			s := original.Clone(t)
			s.Inject(tc.fault)
			for i, want := range tc.statuses {
				expect(t, s, "POST R/issues/1/comments", `{"body":"x"}`, want, "")
				equal(t, "logged status", s.Requests()[i].Status, want)
			}
			equal(t, "comments", len(s.Comments), tc.comments)
		})
	}
}

func TestFaultCanRaceWithRequest(t *testing.T) {
	s, _, pull := withPull(t)
	s.Inject(Fault{Do: func() { s.AddComment(pull, "rival", "first") }})
	expect(t, s, "POST R/issues/1/comments", `{"body":"second"}`, 201, "")
	equal(t, "bodies", []string{s.Comments[0].Body, s.Comments[1].Body}, []string{"first", "second"})
}
