package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

var noCommit = strings.Repeat("0", 40)

// fields are an event's payload, whose shape depends on the event.
type fields map[string]any

// fire starts a job for an event, and checks out its commit.
func (w *world) fire(name, sha string, payload fields) {
	payload["repository"] = githubtest.RepoOf(githubtest.Owner)
	w.event = event{name: name, sha: sha, payload: payload}
	w.checkOut(sha)
}

func (w *world) firePush(ref, before, after string) {
	w.fire("push", w.repo.Git("rev-parse", after+"^{commit}"), fields{"ref": ref, "before": before, "after": after})
}

func (w *world) fireWorkflowRun(first, owner, headBranch, head string) {
	w.fire("workflow_run", w.pull.BaseSHA, fields{"workflow_run": fields{
		"event": first, "head_sha": head, "head_branch": headBranch, "head_repository": githubtest.RepoOf(owner), "pull_requests": []int{},
	}})
}

// wantAddedLineBlamed judges an error on an added line among two old ones, and expects the verdict on a commit.
func (w *world) wantAddedLineBlamed(commit string) *result {
	w.t.Helper()
	r := w.judge(nil, errorAt(app, addedLine), errorAt(app, distantLine), errorAt(untouched, 1)).wantExit(failed)
	w.wantAnnotations("failure src/app.py:12")
	equal(w.t, "the check run's commit", w.checkRun().HeadSHA, commit)
	return r
}

func (w *world) wantEverythingJudged() {
	w.t.Helper()
	r := w.judge(nil, errorAt(app, distantLine), errorAt(untouched, 1)).wantExit(failed).wantOutputs(with{"reported": "2"})
	contains(w.t, "the warnings", strings.Join(r.messages("warning", "notice"), "\n"), "no change")
}

func (w *world) wantNoConversation() {
	w.t.Helper()
	equal(w.t, "comments and reviews", len(w.gh.Comments)+len(w.gh.Reviews), 0)
}

func TestEventsThatRunOnTheDefaultBranchJudgeTheHead(t *testing.T) {
	shared := ordinary(t)
	shared.pull.HeadOwner = "contributor"
	// Were the checkout of main believed, these lines would shift the findings.
	shared.push("main", files{app: code("licence", 1, 7) + code("old", 1, 40)})
	for name, start := range map[string]func(*world){
		"pull_request_target": func(w *world) { w.fire("pull_request_target", w.pull.BaseSHA, fields{"pull_request": w.pull}) },
		"workflow_run":        func(w *world) { w.fireWorkflowRun("pull_request", "contributor", branch, w.pull.HeadSHA) },
		"issue_comment": func(w *world) {
			w.fire("issue_comment", w.pull.BaseSHA, fields{"issue": fields{"number": w.pull.Number, "pull_request": fields{}}})
		},
	} {
		for checkout, commit := range map[string]string{"main": shared.pull.BaseSHA, "the head": shared.pull.HeadSHA, "nothing": ""} {
			t.Run(name+" with "+checkout, func(t *testing.T) {
				w := shared.fork(t)
				start(w)
				w.checkOut(commit)
				if checkout == "main" && name != "workflow_run" {
					w.env = map[string]string{"INPUT_REPORTS-REF": w.pull.HeadSHA}
				}
				w.wantAddedLineBlamed(w.pull.HeadSHA)
				contains(t, "the comment", w.comment().Body, w.permalink(app, addedLine))
			})
		}
	}
}

func TestWorkflowRunFindsItsPullRequest(t *testing.T) {
	shared := ordinary(t)
	shared.pull.HeadOwner = "contributor"
	shared.repo.Git("branch", "release", "main")
	other := func(w *world, edit func(*githubtest.Pull)) {
		p := w.gh.OpenPull(branch)
		p.HeadOwner = "contributor"
		edit(p)
	}
	for name, c := range map[string]struct {
		edit     func(*githubtest.Pull)
		warnings int
	}{
		"another fork has the same branch": {edit: func(p *githubtest.Pull) { p.HeadOwner = "stranger" }},
		"another is closed":                {edit: func(p *githubtest.Pull) { p.Closed = true }},
		"another has a different base":     {edit: func(p *githubtest.Pull) { p.BaseRef = "release" }, warnings: 1},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			other(w, c.edit)
			w.fireWorkflowRun("pull_request", "contributor", branch, w.pull.HeadSHA)
			equal(t, "warnings", len(w.wantAddedLineBlamed(w.pull.HeadSHA).messages("warning")), c.warnings)
			equal(t, "the comment's pull request", w.comment().Pull, w.pull.Number)
		})
	}
	t.Run("there is none", func(t *testing.T) {
		w := shared.fork(t)
		w.fireWorkflowRun("pull_request", "stranger", branch, w.pull.HeadSHA)
		w.judge(nil).wantError("no pull request", "stranger:topic")
		w.wantNoConversation()
	})
	t.Run("after pull_request_target, whose commit is main's", func(t *testing.T) {
		w := shared.fork(t)
		w.fireWorkflowRun("pull_request_target", "contributor", branch, w.pull.BaseSHA)
		w.judge(nil).wantError("start that workflow on pull_request")
	})
}

func TestWorkflowRunAfterOtherEvents(t *testing.T) {
	w := ordinary(t)
	w.fireWorkflowRun("push", githubtest.Owner, branch, w.pull.HeadSHA)
	w.wantAddedLineBlamed(w.pull.HeadSHA)
	w.fireWorkflowRun("schedule", githubtest.Owner, "main", w.pull.BaseSHA)
	w.wantEverythingJudged()

	// A queue for another branch than the default one is not blamed for that branch.
	w.repo.Git("branch", "release", branch)
	queued := w.repo.Commit(files{untouched: code("other", 1, 41)})
	w.fireWorkflowRun("merge_group", githubtest.Owner, "gh-readonly-queue/release/pr-1-"+w.pull.HeadSHA, queued)
	w.judge(nil, errorAt(app, addedLine), errorAt(untouched, 41)).wantExit(failed)
	w.wantAnnotations("failure src/untouched.py:41")
	w.wantNoConversation()
}

func TestSupersededRunJudgesItsOwnCommitQuietly(t *testing.T) {
	shared := ordinary(t)
	head, late := shared.pull.HeadSHA, *shared
	shared.push(branch, files{app: code("old", 1, 40)})
	shared.judge(with{"review-comments": "all"}, errorAt(created, 1))
	for _, name := range []string{"pull_request", "workflow_run"} {
		t.Run(name, func(t *testing.T) {
			w := late.fork(t)
			if name == "workflow_run" {
				w.fireWorkflowRun("pull_request", githubtest.Owner, branch, head)
			}
			r := w.wantAddedLineBlamed(head)
			contains(t, "the log", r.log, "superseded")
			writes := append(r.writes(), w.run(with{"reports": "missing.sarif"}).wantExit(broken).writes()...)
			equal(t, "writes", writes, []string{"POST /repos/acme/shop/check-runs", "POST /repos/acme/shop/check-runs"})
		})
	}
}

func TestPushes(t *testing.T) {
	shared := ordinary(t)
	repo, base, first := shared.repo, shared.pull.BaseSHA, shared.pull.HeadSHA
	second := repo.Commit(files{"README": "more\n"})
	repo.Git("tag", "--annotate", "--message=Release", "v1", second)
	repo.Git("switch", "--detach", base)
	dropped := repo.Commit(files{created: code("fresh", 1, 400)})
	repo.Git("checkout", "--orphan", "pages")
	orphan := repo.Commit(nil)

	for name, push := range map[string][3]string{
		"new branch":       {"refs/heads/topic", noCommit, first},
		"second push":      {"refs/heads/topic", first, second},
		"force push":       {"refs/heads/topic", dropped, second},
		"annotated tag":    {"refs/tags/v1", noCommit, repo.Git("rev-parse", "v1")},
		"tag named main":   {"refs/tags/main", first, second},
		"default branch":   {"refs/heads/main", base, second},
		"forced onto main": {"refs/heads/main", dropped, second},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.firePush(push[0], push[1], push[2])
			w.wantAddedLineBlamed(w.event.sha)
			w.wantNoConversation()
		})
	}
	for name, push := range map[string][3]string{
		"what main had is not blamed again":    {"refs/heads/main", first, second},
		"nor what it had before it was forced": {"refs/heads/main", dropped, second},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.firePush(push[0], push[1], push[2])
			w.judge(nil, errorAt(created, 1)).wantExit(passed)
		})
	}
	for ref, commit := range map[string]string{"main": base, "pages": orphan} {
		t.Run("first commit of "+ref, func(t *testing.T) {
			w := shared.fork(t)
			w.firePush("refs/heads/"+ref, noCommit, commit)
			w.wantEverythingJudged()
		})
	}
	t.Run("deleted ref", func(t *testing.T) {
		w := shared.fork(t)
		w.fire("push", base, fields{"ref": "refs/heads/topic", "before": first, "after": noCommit, "deleted": true})
		equal(t, "requests", len(w.run(with{"reports": "missing.sarif"}).wantExit(passed).requests), 0)
	})
}

func TestEventsWithoutAChangeJudgeEverything(t *testing.T) {
	shared := ordinary(t)
	for name, payload := range map[string]fields{
		"schedule": {"schedule": "0 3 * * *"}, "workflow_dispatch": {"inputs": nil}, "issue_comment": {"issue": fields{"number": 9}},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.fire(name, w.pull.BaseSHA, payload)
			w.wantEverythingJudged()
			w.judge(with{"scope": "added"}).wantError("scope")
			w.wantNoConversation()
		})
	}
	t.Run("the verdict goes on the commit that was checked out", func(t *testing.T) {
		w := shared.fork(t)
		w.fire("workflow_dispatch", w.pull.BaseSHA, fields{})
		w.checkOut(w.pull.HeadSHA)
		w.wantEverythingJudged()
		equal(t, "commit", w.checkRun().HeadSHA, w.pull.HeadSHA)
		w.gh.Inject(githubtest.Fault{Match: "/git/commits/", Times: githubtest.Forever, Status: 500})
		w.judge(nil).wantError("the analysed commit")
	})
}

func TestMergedPullRequestKeepsItsVerdict(t *testing.T) {
	for _, how := range []string{"--no-ff", "--squash"} {
		t.Run(how, func(t *testing.T) {
			w := ordinary(t)
			w.repo.Git("switch", "main")
			w.repo.Git("merge", how, "--no-commit", branch)
			merged := w.repo.Commit(nil)
			w.pull.Closed = true
			w.wantAddedLineBlamed(w.pull.HeadSHA)
			w.checkOut(w.pull.HeadSHA)
			w.wantAddedLineBlamed(w.pull.HeadSHA)
			w.fire("pull_request", merged, fields{"action": "closed", "pull_request": w.pull})
			w.wantAddedLineBlamed(w.pull.HeadSHA)
		})
	}
}

func TestStaleTestMergeCannotPass(t *testing.T) {
	w := ordinary(t)
	stale := w.pull.MergeSHA
	w.push(branch, files{"README": "more\n"})
	w.fire("pull_request", stale, fields{"pull_request": w.pull})
	w.judge(nil).wantError("test merge", "push again")
	w.wantAddedLineBlamed(w.pull.HeadSHA)
}

func TestCheckoutOfAnotherCommitIsRefused(t *testing.T) {
	w := ordinary(t)
	w.checkOut(w.pull.BaseSHA)
	w.judge(nil).wantError("neither", "check out the commit")
}

func TestCheckoutInASubfolder(t *testing.T) {
	shared := ordinary(t)
	shared.push("main", files{app: code("licence", 1, 7) + code("old", 1, 40)})
	for _, folder := range []string{"code", "go/src/acme/shop"} {
		t.Run(folder, func(t *testing.T) {
			w := shared.fork(t)
			w.checkOut(w.pull.HeadSHA)
			top := t.TempDir()
			writeFile(t, filepath.Join(top, filepath.Dir(folder), "notes"), "")
			if err := os.Rename(w.workspace, filepath.Join(top, folder)); err != nil {
				t.Fatal(err)
			}
			w.workspace = top
			for _, prefix := range []string{"", folder + "/", runnerWorkspace + "/shop/" + folder + "/"} {
				w.judge(nil, errorAt(prefix+app, addedLine), errorAt(prefix+app, 19)).wantExit(failed)
				w.wantAnnotations("failure src/app.py:12")
			}
		})
	}
}

func TestCommitStatusFollowsTheVerdict(t *testing.T) {
	w := ordinary(t)
	inputs := with{"commit-status": "true", "name": "lint"}
	contains(t, "the log", w.judge(inputs).wantExit(passed).log, "statuses: write")

	w.gh.Permissions[githubtest.Statuses] = githubtest.Write
	w.judge(inputs)
	w.judge(inputs, errorAt(app, addedLine))
	w.run(inputs).wantExit(broken)
	var states []string
	for _, s := range w.gh.Statuses {
		states = append(states, s.State)
		equal(t, "status", []string{s.Context, s.SHA, s.TargetURL}, []string{"lint", w.pull.HeadSHA, w.gh.URL + "/acme/shop/actions/runs/4711"})
	}
	equal(t, "states", states, []string{"success", "failure", "error"})
}

func TestRacingJobsEndWithOneComment(t *testing.T) {
	shared := ordinary(t)
	for name, after := range map[string]bool{"the other job posts first": false, "the other job posts second": true} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.gh.Inject(githubtest.Fault{Match: "^POST .*/issues/1/comments", After: after, Do: func() {
				// The other job looked before either had posted.
				w.gh.Inject(githubtest.Fault{Match: "^GET .*/issues/1/comments", Status: 200, Body: "[]"})
				w.run(with{"reports": "lint.sarif"})
			}})
			r := w.judge(nil, errorAt(app, addedLine)).wantExit(failed).wantOutputs(with{"comment-url": w.comment().HTMLURL})
			contains(t, "the writes", strings.Join(r.writes(), "\n"), "DELETE")
			equal(t, "warnings", r.messages("warning"), nil)
		})
	}
}
