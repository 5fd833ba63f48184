package e2e

import (
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

const sameNameWarning = `has the name "hunkgate" too`

// judgeAs runs one step of the workflow run. The steps of one job share a temporary folder.
func (w *world) judgeAs(step, temp string, inputs with, findings ...finding) *result {
	w.t.Helper()
	if w.env == nil {
		w.env = map[string]string{}
	}
	maps.Copy(w.env, map[string]string{"GITHUB_ACTION": step, "RUNNER_TEMP": temp})
	return w.judge(inputs, findings...)
}

func (r *result) warnings() string { return strings.Join(r.messages("warning"), "\n") }

func TestSecondStepOfAJobKeepsTheFirstOnesFailure(t *testing.T) {
	w, temp := ordinary(t), t.TempDir()
	w.gh.Permissions[githubtest.Statuses] = githubtest.Write
	inputs := with{"comment": "never", "review-comments": "all", "commit-status": "true"}
	lacks(t, "the warnings", w.judgeAs("first", temp, inputs, errorAt(app, addedLine)).warnings(), sameNameWarning)
	for _, step := range []string{"second", "third"} {
		r := w.judgeAs(step, temp, inputs, noteAt(created, 1)).wantExit(passed)
		contains(t, "the warnings", r.warnings(), sameNameWarning, "failure stays")
		equal(t, "writes", r.writes(), nil)
		equal(t, "log annotations", r.logAnnotations(), []string{"notice src/created.py:1"})
	}
}

func TestStepOfAnotherJobKeepsTheFailure(t *testing.T) {
	w := ordinary(t)
	for _, attempt := range []string{"1", "2"} {
		w.env = map[string]string{"GITHUB_RUN_ATTEMPT": attempt}
		w.judgeAs("first", t.TempDir(), reviewAll, errorAt(app, addedLine).of("first-rule"))
		lacks(t, "the comment", w.comment().Body, "same `name`")
		for _, step := range []string{"second", "third"} {
			contains(t, "the warnings", w.judgeAs(step, t.TempDir(), reviewAll).wantExit(passed).warnings(), sameNameWarning)
		}
		contains(t, "the comment", w.comment().Body, "❌", "first-rule")
		equal(t, "notes", strings.Count(w.comment().Body, "same `name`"), 1)
		w.wantAnnotations("failure src/app.py:12")
		w.wantThreads("12")
	}
}

func TestSecondStepsFailureReplacesAPass(t *testing.T) {
	w, temp := ordinary(t), t.TempDir()
	w.judgeAs("first", temp, with{"comment": "always"}).wantExit(passed)
	r := w.judgeAs("second", temp, nil, errorAt(app, addedLine)).wantExit(failed)
	contains(t, "the warnings", r.warnings(), sameNameWarning)
	contains(t, "the comment", w.comment().Body, "❌", "its own name")
	w.wantAnnotations("failure src/app.py:12")
}

func TestOnlyTheSameAttemptKeepsAFailure(t *testing.T) {
	shared, temp := ordinary(t), t.TempDir()
	shared.judgeAs("first", temp, nil, errorAt(app, addedLine))
	for name, change := range map[string]func(*world){
		"new attempt": func(w *world) { w.env["GITHUB_RUN_ATTEMPT"] = "2" },
		"new run":     func(w *world) { w.env["GITHUB_RUN_ID"] = "4712" },
		"comment of an earlier release": func(w *world) {
			w.comment().Body = regexp.MustCompile(`\n<!-- hunkgate:step .*`).ReplaceAllString(w.comment().Body, "")
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			change(w)
			equal(t, "warnings", w.judgeAs("second", t.TempDir(), nil).wantExit(passed).warnings(), "")
			contains(t, "the comment", w.comment().Body, "✅")
			w.wantAnnotations()
		})
	}
	equal(t, "warnings under another name", shared.judgeAs("second", temp, with{"name": "other"}).warnings(), "")
}
