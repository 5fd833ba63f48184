package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

func TestEachFaultIsWaitedOutAsGitHubAsks(t *testing.T) {
	shared := ordinary(t)
	least := map[string]time.Duration{
		"500": time.Second, "503 with Retry-After": 20 * time.Second, "429 with Retry-After": 7 * time.Second,
		"403 with Retry-After": 7 * time.Second, "secondary limit": time.Minute, "422 abuse": time.Minute,
	}
	for _, kind := range faultKinds() {
		for _, match := range []string{"^GET", "^POST"} {
			if want, known := least[kind.name]; known {
				w := shared.fork(t)
				kind.Match = match
				w.gh.Inject(kind.Fault)
				equal(t, "waits after "+kind.name+" on "+match, w.judge(nil).wantExit(passed).sleeps, []time.Duration{want})
			}
		}
	}
}

func TestFarResetIsNotWaitedFor(t *testing.T) {
	w := ordinary(t)
	w.gh.Inject(githubtest.Fault{Times: githubtest.Forever, Status: 429, Header: http.Header{"Retry-After": {"600"}}})
	r := w.judge(nil)
	r.wantError("rate limit", "10m")
	equal(t, "waits", r.sleeps, nil)
}

func TestWritesStayUnderEightyAMinute(t *testing.T) {
	w := ordinary(t)
	var findings []finding
	for i := range 4500 {
		findings = append(findings, noteAt(created, i%400+1).of(fmt.Sprint("rule", i/400)))
	}
	start := time.Now()
	r := w.judge(with{"max-annotations": "4500", "comment": "never"}, findings...).wantExit(passed)
	equal(t, "writes", len(r.writes()), 90)
	// Ten go at once, and the others a second apart.
	if spread := r.waited() + time.Since(start); spread < 80*time.Second {
		t.Errorf("the writes were spread over %s", spread)
	}
}

func TestGraphQLFaultsThatComeWithStatus200(t *testing.T) {
	shared := ordinary(t)
	shared.gh.Permissions[githubtest.Contents] = githubtest.Write
	shared.judge(reviewAll, errorAt(app, addedLine))
	shared.push(branch, files{app: code("old", 1, 40)})
	for _, body := range []string{
		`{"errors":[{"type":"RATE_LIMITED","message":"API rate limit exceeded"}]}`,
		`{"errors":[{"message":"Something went wrong while executing your query."}]}`,
	} {
		w := shared.fork(t)
		w.gh.Inject(githubtest.Fault{Match: "/graphql", Status: 200, Body: body})
		w.judge(reviewAll).wantExit(passed)
		w.wantThreads("12 fixed resolved")
	}

	// A thread that could not be resolved for now is left to the next run.
	w := shared.fork(t)
	w.gh.Inject(githubtest.Fault{Match: "/graphql", Nth: 2, Times: githubtest.Forever, Status: 502})
	w.judge(reviewAll).wantExit(passed)
	w.gh.ClearFaults()
	w.judge(reviewAll)
	w.wantThreads("12 fixed resolved")
}

func TestOneRefusedAnnotationDoesNotLoseItsBatch(t *testing.T) {
	shared := ordinary(t)
	for _, bad := range []int{7, 57} {
		w, findings := shared.fork(t), onLines(120, errorAt)
		findings[bad-1].message = "unacceptable"
		w.gh.Inject(githubtest.Fault{
			Match: "/check-runs", Sent: `"message":"unacceptable`, Times: githubtest.Forever,
			Status: 422, Body: `{"message":"Validation Failed","errors":[{"resource":"CheckRun","code":"invalid","field":"annotations"}]}`,
		})
		r := w.judge(nil, findings...).wantExit(failed)
		equal(t, "check runs and annotations", []int{len(w.gh.CheckRuns), len(w.checkRun().Annotations)}, []int{1, 119})
		equal(t, "log annotations", r.logAnnotations(), []string{fmt.Sprint("error src/created.py:", bad)})
		contains(t, "the warnings", strings.Join(r.messages("warning"), "\n"), "1 annotation")
	}
}

func TestLockedConversationIsAWarning(t *testing.T) {
	w := ordinary(t)
	w.pull.Locked = true
	r := w.judge(reviewAll, warningAt(app, 11), warningAt(app, 12)).wantExit(passed)
	contains(t, "the warnings", strings.Join(r.messages("warning"), "\n"), "the conversation is locked")
	lacks(t, "the log", r.log, "permission")
	equal(t, "writes: the check run, and one try each at the review and the comment", len(r.writes()), 3)
}

func TestEmptyAnswersAreNotAnEmptyChange(t *testing.T) {
	w := ordinary(t)
	w.gh.Inject(githubtest.Fault{Match: "/compare/|/git/trees/", Times: githubtest.Forever, Status: 200, Body: "{}"})
	w.judge(nil, errorAt(app, addedLine)).wantError("the diff")
}
