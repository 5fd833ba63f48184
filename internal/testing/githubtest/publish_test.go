package githubtest

import (
	"fmt"
	"strings"
	"testing"
)

func TestCheckRunLimits(t *testing.T) {
	s, _, pull := withPull(t)
	run := fetch[CheckRun](t, s, "POST R/check-runs", fmt.Sprintf(`{"name":"n","head_sha":%q,"conclusion":"failure"}`, pull.HeadSHA))
	update := fmt.Sprintf("PATCH R/check-runs/%d", run.ID)
	batch := func(n int, place string) string {
		one := `,{"path":"a","message":"m","annotation_level":"notice",` + place + `}`
		return `{"output":{"title":"t","summary":"s","annotations":[` + strings.Repeat(one, n)[1:] + `]}}`
	}
	const line = `"start_line":2,"end_line":2`
	expect(t, s, update, batch(50, line), 200, `"annotations_count":50`)
	expect(t, s, update, batch(1, line), 200, `"annotations_count":51`)
	bad := []string{
		batch(51, line),
		batch(1, `"start_line":2,"end_line":1`),
		batch(1, line+`,"start_column":1`),
		batch(1, `"start_line":1,"end_line":2,"start_column":1,"end_column":2`),
		batch(1, line+`,"title":"`+strings.Repeat("x", 256)+`"`),
		`{"output":{"title":"t","summary":"` + strings.Repeat("é", 40_000) + `"}}`,
		`{"output":{"title":"t"}}`, `{"status":"completed"}`, `{"name":""}`,
	}
	for _, body := range bad {
		expect(t, s, update, body, 422, "")
	}
	equal(t, "problems", len(s.Problems()), len(bad))
	expect(t, s, "GET R/commits/topic/check-runs?check_name=n", "", 200, `"conclusion":"failure"`)
	equal(t, "second page", len(fetch[[]Annotation](t, s, fmt.Sprintf("GET R/check-runs/%d/annotations?page=2", run.ID), "")), 21)
}

func TestStatuses(t *testing.T) {
	s, _, pull := withPull(t)
	s.Permissions[Statuses] = Write
	expect(t, s, "POST R/statuses/"+pull.HeadSHA, `{"state":"success","context":"lint"}`, 201, "")
	expect(t, s, "POST R/statuses/"+pull.HeadSHA, `{"state":"green"}`, 422, "")
	expect(t, s, "GET R/commits/topic/statuses", "", 200, `"context":"lint"`)
	expect(t, s, "GET R/commits/main/statuses", "", 200, "[]")
}

func TestComments(t *testing.T) {
	s, _, pull := withPull(t)
	expect(t, s, "POST R/issues/1/comments", `{"body":"`+strings.Repeat("x", 65537)+`"}`, 422, "too long")
	foreign := s.AddComment(pull, "contributor", "hello")
	expect(t, s, fmt.Sprintf("DELETE R/issues/comments/%d", foreign.ID), "", 204, "")
	expect(t, s, "GET R/issues/1/comments", "", 200, "[]")
	pull.Locked = true
	expect(t, s, "POST R/issues/1/comments", `{"body":"x"}`, 403, "locked")
	equal(t, "problems", len(s.Problems()), 2)
}

func review(places ...string) string {
	return `{"event":"COMMENT","comments":[{"body":"b","path":"a.txt",` + strings.Join(places, `},{"body":"b","path":"a.txt",`) + `}]}`
}

func TestReviewsMustFitTheHunks(t *testing.T) {
	s, _, _ := withPull(t)
	const post = "POST R/pulls/1/reviews"
	expect(t, s, post, review(`"line":8`, `"line":9`), 422, "Line could not be resolved")
	expect(t, s, post, review(`"start_line":8,"line":27`), 422, "same hunk")
	expect(t, s, post, review(`"start_line":8,"line":8`), 422, "must precede")
	equal(t, "comments stored", len(s.ReviewComments), 0)

	draft := fetch[Review](t, s, post, `{"body":"draft"}`)
	expect(t, s, post, review(`"line":8`), 422, "one pending review")
	expect(t, s, fmt.Sprintf("DELETE R/pulls/1/reviews/%d", draft.ID), "", 200, "")
	expect(t, s, post, review(`"start_line":2,"line":8`), 200, "COMMENTED")
}

func TestThreadsFollowPushesAndResolve(t *testing.T) {
	s, repo, pull := withPull(t)
	expect(t, s, "POST R/pulls/1/reviews", review(`"line":5`, `"start_line":29,"line":30`), 200, "")
	repo.Commit(map[string]string{"a.txt": "new\n" + strings.Replace(edited, "five", "FIVE", 1)})
	s.Sync(pull)
	listed := fetch[[]ReviewComment](t, s, "GET R/pulls/1/comments", "")
	equal(t, "lines", []*int{listed[0].Line, listed[1].StartLine, listed[1].Line}, []*int{nil, new(30), new(31)})

	threads := func(after string) string {
		return `{"query":"query($name:String!,$n:Int!,$c:String){repository(owner:\"acme\",name:$name){pullRequest(number:$n){` +
			`reviewThreads(first:1,after:$c){nodes{id}}}}}","variables":{"name":"shop","n":1,"c":` + after + `}}`
	}
	id := `"` + s.ReviewComments[0].threadID() + `"`
	expect(t, s, "POST /graphql", threads("null"), 200, `"endCursor":`+id+`,"hasNextPage":true`)
	expect(t, s, "POST /graphql", threads(id), 200, listed[1].NodeID)

	resolve := `{"query":"mutation($t:ID!){resolveReviewThread(input:{threadId:$t}){thread{id}}}","variables":{"t":` + id + `}}`
	expect(t, s, "POST /graphql", resolve, 200, "FORBIDDEN")
	s.Permissions[Contents] = Write
	expect(t, s, "POST /graphql", resolve, 200, `"isResolved":true`)
	equal(t, "resolved", []bool{s.ReviewComments[0].Resolved, s.ReviewComments[1].Resolved}, []bool{true, false})
}
