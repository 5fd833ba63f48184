package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

func TestErrorOnAddedLineFailsTheCheck(t *testing.T) {
	w := ordinary(t)
	r := w.judge(nil, errorAt(app, addedLine), warningAt(app, 13), noteAt(created, 1),
		errorAt(app, contextLine), errorAt(app, distantLine), errorAt(untouched, 1)).wantExit(failed)

	run := w.checkRun()
	equal(t, "check runs", len(w.gh.CheckRuns), 1)
	equal(t, "check run", []string{run.Name, run.HeadSHA, run.Status, run.Conclusion}, []string{"hunkgate", w.pull.HeadSHA, "completed", "failure"})
	w.wantAnnotations("failure src/app.py:12", "warning src/app.py:13", "notice src/created.py:1")
	equal(t, "annotations repeated in the log", r.logAnnotations(), nil)
	r.wantOutputs(with{
		"total": "6", "reported": "3", "existing": "0", "fixed": "0",
		"check-run-url": run.HTMLURL, "comment-url": w.comment().HTMLURL,
	})
}

func TestReportWithoutFindingsPasses(t *testing.T) {
	w := ordinary(t)
	r := w.judge(nil).wantExit(passed).wantOutputs(with{"total": "0", "reported": "0", "comment-url": ""})
	equal(t, "conclusion", w.checkRun().Conclusion, "success")
	equal(t, "errors and warnings", r.messages("error", "warning"), nil)
	if headline(r.summary) == "" {
		t.Error("there is no step summary")
	}
}

func TestOrdinaryPullRequestCostsAtMost15Requests(t *testing.T) {
	w := ordinary(t)
	for _, run := range []string{"first", "second"} {
		if r := w.judge(nil, append(onLines(30, warningAt), errorAt(app, addedLine))...).wantExit(failed); len(r.requests) > 15 {
			t.Errorf("the %s run made %d requests: %v", run, len(r.requests), r.requests)
		}
	}
}

func TestAnnotationRanges(t *testing.T) {
	w := ordinary(t)
	w.judge(nil,
		finding{level: "error", rule: "narrow", message: "100% wrong,\non two lines", path: app, line: 11, column: 3, endColumn: 8},
		finding{level: "warning", path: app, line: 9, endLine: 12, column: 2, endColumn: 4},
		finding{level: "note", path: app},
	).wantExit(failed)

	w.wantAnnotations("failure src/app.py:11", "warning src/app.py:9", "notice src/app.py:1")
	if t.Failed() {
		return
	}
	narrow, wide := w.checkRun().Annotations[0], w.checkRun().Annotations[1]
	equal(t, "columns", []*int{narrow.StartColumn, narrow.EndColumn}, []*int{new(3), new(7)})
	contains(t, "the annotation", narrow.Title+narrow.Message, "narrow", "100% wrong,\non two lines")
	equal(t, "last line", wide.EndLine, 12)
}

func TestAnnotationsGoInBatches(t *testing.T) {
	w := ordinary(t)
	for n, batches := range map[int]int{50: 1, 51: 2, 120: 3} {
		r := w.judge(with{"comment": "never"}, onLines(n, errorAt)...).wantExit(failed)
		lines := map[int]bool{}
		for _, a := range w.checkRun().Annotations {
			lines[a.StartLine] = true
		}
		equal(t, "annotations, distinct lines and writes", []int{len(w.checkRun().Annotations), len(lines), len(r.writes())}, []int{n, n, batches})
		equal(t, "conclusion", w.checkRun().Conclusion, "failure")
	}
}

func TestCheckRunIsNeverLeftInProgress(t *testing.T) {
	w := ordinary(t)
	w.gh.Inject(githubtest.Fault{Match: "^PATCH .*/check-runs/", Times: githubtest.Forever, Status: 500})
	w.judge(nil, onLines(60, warningAt)...).wantExit(passed)
	equal(t, "status", w.checkRun().Status, "completed")
}

func TestMaxAnnotationsKeepsTheWorst(t *testing.T) {
	w := ordinary(t)
	r := w.judge(with{"max-annotations": "2"}, append(onLines(77, noteAt), warningAt(created, 300), errorAt(created, 400))...)
	r.wantExit(failed).wantOutputs(with{"reported": "79"})
	w.wantAnnotations("failure src/created.py:400", "warning src/created.py:300")
	if !slices.ContainsFunc(strings.Split(r.summary, "\n"), func(line string) bool {
		return strings.Contains(line, "77") && strings.Contains(line, "annotat")
	}) {
		t.Errorf("the summary does not say that 77 findings have no annotation:\n%s", r.summary)
	}
}

func TestOversizedTextStillFits(t *testing.T) {
	w := ordinary(t)
	findings := onLines(400, errorAt)
	for i := range findings {
		findings[i].rule, findings[i].message = strings.Repeat("r", 1+i), strings.Repeat("長", 400)
	}
	findings[0].message = strings.Repeat("長", 70_000)
	w.judge(nil, findings...).wantExit(failed)
	equal(t, "annotations", len(w.checkRun().Annotations), 400)
	if size := len(w.comment().Body); size > 65536 {
		t.Errorf("the comment has %d bytes", size)
	}
}

func TestCheckRunCanBeTurnedOff(t *testing.T) {
	w := ordinary(t)
	w.judge(with{"check-run": "false"}, errorAt(app, addedLine)).wantExit(failed).
		wantOutputs(with{"check-run-url": "", "comment-url": w.comment().HTMLURL})
	equal(t, "check runs", len(w.gh.CheckRuns), 0)
}
