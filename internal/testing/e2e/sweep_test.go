package e2e

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

// faultKind is one way in which a request goes wrong.
type faultKind struct {
	name string
	githubtest.Fault
	// final is set if repeating the request is not expected to help.
	final bool
}

func faultKinds() []faultKind {
	answer := func(status int, body string, header ...string) githubtest.Fault {
		f := githubtest.Fault{Status: status, Body: body, Header: http.Header{}}
		for pair := range slices.Chunk(header, 2) {
			f.Header.Set(pair[0], pair[1])
		}
		return f
	}
	primary := func(reset time.Duration) githubtest.Fault {
		return answer(403, `{"message":"API rate limit exceeded"}`,
			"X-RateLimit-Remaining", "0", "X-RateLimit-Reset", fmt.Sprint(time.Now().Add(reset).Unix()))
	}
	const secondary = `{"message":"You have exceeded a secondary rate limit."}`
	return []faultKind{
		{name: "500", Fault: answer(500, `{"message":"Server Error"}`)},
		{name: "502 in HTML", Fault: answer(502, "<html>Bad gateway</html>")},
		{name: "503 with Retry-After", Fault: answer(503, "", "Retry-After", "20")},
		{name: "dropped connection", Fault: githubtest.Fault{Drop: true}},
		{name: "answer that breaks off", Fault: answer(200, `{"id":`, "Content-Length", "99")},
		{name: "429 with Retry-After", Fault: answer(429, "", "Retry-After", "7")},
		{name: "403 with Retry-After", Fault: answer(403, "{}", "Retry-After", "7")},
		{name: "secondary limit", Fault: answer(403, secondary,
			"X-RateLimit-Remaining", "900", "X-RateLimit-Reset", fmt.Sprint(time.Now().Add(time.Hour).Unix()))},
		{name: "422 abuse", Fault: answer(422, `{"message":"Validation Failed","errors":[{"field":"base","code":"abuse"}]}`)},
		{name: "422 too quickly", Fault: answer(422, `{"message":"Unprocessable Entity","errors":["was submitted too quickly"]}`)},
		{name: "primary limit, near reset", Fault: primary(40 * time.Second)},
		{name: "primary limit, far reset", Fault: primary(time.Hour), final: true},
		{name: "403 refusal", Fault: answer(403, `{"message":"Resource not accessible by integration"}`), final: true},
	}
}

// published lists all that is on GitHub. Nothing in it has a reason to occur twice.
func (w *world) published() (items []string) {
	add := func(parts ...any) { items = append(items, fmt.Sprintln(parts...)) }
	for _, run := range w.gh.CheckRuns {
		add("check run", run.HeadSHA)
		add("verdict", run.HeadSHA, run.Status, run.Conclusion)
		for _, a := range run.Annotations {
			add("annotation", run.HeadSHA, a.Path, a.StartLine)
		}
	}
	for _, s := range w.gh.Statuses {
		add("status", s.SHA)
		add("state", s.SHA, s.State)
	}
	for _, c := range w.gh.Comments {
		add("comment")
		add("headline", headline(c.Body))
	}
	for _, r := range w.gh.Reviews {
		add("review", r.CommitID)
	}
	for _, c := range w.gh.ReviewComments {
		add("thread", c.Path, c.OriginalLine)
		add("thread state", c.Path, c.OriginalLine, c.Resolved, strings.Contains(headline(c.Body), "Fixed"))
	}
	for ref := range w.gh.Refs {
		add("ref", ref)
	}
	slices.Sort(items)
	return items
}

func (r *result) waited() (total time.Duration) {
	for _, d := range r.sleeps {
		total += d
	}
	return total
}

// fullRun is a job that is ready to run, and writes all that it can.
type fullRun struct {
	name string
	*world
	inputs with
	exit   int
}

func fullRuns(t *testing.T) []fullRun {
	first := ordinary(t)
	first.gh.Permissions[githubtest.Statuses], first.gh.Permissions[githubtest.Contents] = githubtest.Write, githubtest.Write
	inputs := with{"reports": "lint.sarif", "commit-status": "true", "review-comments": "all", "max-review-comments": "2"}
	first.write("lint.sarif", sarif(t, onLines(60, errorAt)...))

	later := first.fork(t)
	later.run(inputs).wantExit(failed)
	later.push(branch, files{created: code("mended", 1, 60) + code("fresh", 61, 400)})
	later.write("lint.sarif", sarif(t, warningAt(app, addedLine)))

	push, storing := first.fork(t), with{"reports": "lint.sarif", "baseline": "auto"}
	push.firePush("refs/heads/main", noCommit, first.pull.BaseSHA)
	push.judge(storing, warningAt(untouched, 1)).wantExit(passed)
	push.firePush("refs/heads/main", first.pull.BaseSHA, first.pull.HeadSHA)
	push.write("lint.sarif", sarif(t, warningAt(untouched, 1), errorAt(untouched, 9)))

	return []fullRun{{"first run", first, inputs, failed}, {"later run", later, inputs, passed}, {"push", push, storing, failed}}
}

// wantUnharmed checks what must hold whatever has gone wrong.
func (run fullRun) wantUnharmed(w *world, r *result) {
	w.t.Helper()
	if r.exit != broken {
		r.wantExit(run.exit)
	} else {
		r.wantError()
	}
	items := w.published()
	equal(w.t, "what was published, against the same without duplicates", items, slices.Compact(slices.Clone(items)))
	for _, check := range w.gh.CheckRuns[len(run.gh.CheckRuns):] {
		if check.Status != "completed" || (check.Conclusion == "success") != (r.exit == passed) {
			w.t.Errorf("the check run is %s with %q after exit code %d", check.Status, check.Conclusion, r.exit)
		}
	}
	const longestWait = 2*time.Minute + 10*time.Second // with the pacing of writes
	if r.waited() > longestWait {
		w.t.Errorf("waited %s: %v", r.waited(), r.sleeps)
	}
}

func TestEveryFaultAtEveryRequest(t *testing.T) {
	cases, requests := 0, 0
	for _, run := range fullRuns(t) {
		clean := run.fork(t)
		r := clean.run(run.inputs).wantExit(run.exit)
		equal(t, "warnings of the "+run.name, r.messages("warning"), nil)
		want := clean.published()
		requests += len(r.requests)

		for i, request := range r.requests {
			for _, kind := range faultKinds() {
				variants := map[string]githubtest.Fault{"once": {}, "from then on": {Times: githubtest.Forever}}
				if request.IsWrite() {
					variants["once, after the effect"] = githubtest.Fault{After: true}
					variants["from then on, after the effect"] = githubtest.Fault{After: true, Times: githubtest.Forever}
				}
				for _, name := range slices.Sorted(maps.Keys(variants)) {
					fault := kind.Fault
					fault.Nth, fault.Times, fault.After = i+1, variants[name].Times, variants[name].After
					cases++
					t.Run(fmt.Sprintf("%s/%d/%s/%s", run.name, i+1, kind.name, name), func(t *testing.T) {
						t.Parallel()
						w := run.fork(t)
						w.gh.Inject(fault)
						r := w.run(run.inputs)
						run.wantUnharmed(w, r)
						if kind.name != "403 refusal" {
							lacks(t, "the log", r.log, "permission")
						}
						if fault.Times == 0 && !kind.final {
							equal(t, "warnings", r.wantExit(run.exit).messages("warning"), nil)
							equal(t, "what was published", w.published(), want)
						}
					})
				}
			}
			t.Run(fmt.Sprintf("%s/%d/signal", run.name, i+1), func(t *testing.T) {
				w := run.fork(t)
				ctx, interrupt := context.WithCancel(t.Context())
				defer interrupt()
				w.gh.Inject(githubtest.Fault{Nth: i + 1, After: true, Do: interrupt})
				run.wantUnharmed(w, w.runContext(ctx, run.inputs))
				equal(t, "new check runs", len(w.gh.CheckRuns)-len(run.gh.CheckRuns), 1)
			})
			cases++
		}
	}
	checkReliabilityDoc(t, "cases", fmt.Sprintf("%d kinds of fault and a signal, at each of %d requests, make **%s cases**.",
		len(faultKinds()), requests, plain.Number(cases)))
}
