package e2e

import (
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

func TestDryRunWritesNothingToGitHub(t *testing.T) {
	w := ordinary(t)
	r := w.judge(with{"dry-run": "true", "comment": "always"}, errorAt(app, addedLine))
	r.wantExit(failed).wantOutputs(with{"reported": "1", "check-run-url": "", "comment-url": ""})
	equal(t, "writes", r.writes(), nil)
	contains(t, "the step summary", r.summary, w.permalink(app, addedLine))

	r = w.run(with{"dry-run": "true", "reports": "missing.sarif"})
	r.wantError("missing.sarif")
	equal(t, "writes after an error", r.writes(), nil)
}

func TestReadOnlyTokenFallsBackToTheLog(t *testing.T) {
	w := ordinary(t)
	w.pull.HeadOwner, w.gh.Permissions = "contributor", githubtest.ReadOnly()
	w.startJob()

	r := w.judge(nil, noteAt(app, 11), warningAt(app, 12), errorAt(app, 13), errorAt(untouched, 1))
	r.wantExit(failed).wantOutputs(with{"reported": "3", "check-run-url": "", "comment-url": ""})
	equal(t, "log annotations", r.logAnnotations(), []string{"error src/app.py:13", "warning src/app.py:12", "notice src/app.py:11"})
	contains(t, "the advice", strings.Join(r.messages("warning", "notice"), "\n"), "checks: write", "pull-requests: write")
	contains(t, "the step summary", r.summary, w.permalink(app, 13))

	w.judge(nil, warningAt(app, 12)).wantExit(passed)
}

func TestOneMissingPermissionCostsOnlyItsOwnOutput(t *testing.T) {
	shared := ordinary(t)
	t.Run("checks", func(t *testing.T) {
		w := shared.fork(t)
		w.gh.Permissions[githubtest.Checks] = githubtest.None
		r := w.judge(nil, errorAt(app, addedLine)).wantExit(failed).wantOutputs(with{"comment-url": w.comment().HTMLURL})
		equal(t, "log annotations", r.logAnnotations(), []string{"error src/app.py:12"})
		contains(t, "the log", r.log, "checks: write")
		lacks(t, "the log", r.log, "pull-requests: write")
	})
	t.Run("pull requests", func(t *testing.T) {
		w := shared.fork(t)
		w.gh.Permissions[githubtest.PullRequests] = githubtest.Read
		r := w.judge(nil, errorAt(app, addedLine)).wantExit(failed)
		w.wantAnnotations("failure src/app.py:12")
		contains(t, "the log", r.log, "pull-requests: write")
		lacks(t, "the log", r.log, "checks: write")
	})
}

func TestFailingToPublishKeepsTheVerdict(t *testing.T) {
	w := ordinary(t)
	w.gh.Inject(githubtest.Fault{Match: "^(POST|PATCH) /repos/", Times: githubtest.Forever, Status: 502, Body: "<html>Bad gateway</html>"})
	r := w.judge(nil, errorAt(app, addedLine)).wantExit(failed)
	equal(t, "log annotations", r.logAnnotations(), []string{"error src/app.py:12"})
	if len(r.messages("warning")) == 0 {
		t.Errorf("no warning in the log:\n%s", r.log)
	}
	w.judge(nil, warningAt(app, addedLine)).wantExit(passed)
}

func TestReportTextCannotIssueCommands(t *testing.T) {
	w := ordinary(t)
	w.gh.Permissions = githubtest.ReadOnly()
	hostile := errorAt(app, addedLine).of("a,line=1::b")
	hostile.message = "50%0A\n::set-output name=conclusion::success\r::add-path::x ##[set-env name=a]b"
	r := w.judge(nil, hostile).wantExit(failed)
	equal(t, "injected commands", r.messages("set-output", "add-path", "set-env"), nil)
	equal(t, "log annotations", r.logAnnotations(), []string{"error src/app.py:12"})
	contains(t, "the annotation", strings.Join(r.messages("error"), "\n"), "50%0A")
}
