package e2e

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

var autoBaseline = with{"baseline": "auto"}

// storing opens an empty pull request in a repository whose jobs may write refs.
func storing(t *testing.T, base files) *world {
	t.Parallel()
	w := openPull(t, base, nil)
	w.gh.Permissions[githubtest.Contents] = githubtest.Write
	return w
}

// jobForPush returns the job that a push of a revision to a branch starts. It shares GitHub's state with w.
func (w *world) jobForPush(to, revision string) *world {
	job, sha, before := *w, w.repo.Git("rev-parse", revision), strings.Repeat("0", 40)
	if parent := w.repo.Git("log", "-1", "--format=%P", sha); parent != "" {
		before = parent
	}
	job.event = event{name: "push", sha: sha, ref: "refs/heads/" + to, payload: struct {
		Ref        string          `json:"ref"`
		Before     string          `json:"before"`
		After      string          `json:"after"`
		Repository githubtest.Repo `json:"repository"`
	}{"refs/heads/" + to, before, sha, githubtest.RepoOf(githubtest.Owner)}}
	job.checkOut(sha)
	return &job
}

func (w *world) storeTip(of string) *result {
	w.t.Helper()
	return w.jobForPush(of, of).judgeEvals(autoBaseline)
}

// storedCommits returns the commits that have snapshots, newest first.
func (w *world) storedCommits(on string) (commits []string) {
	for _, s := range snapshot.List(w.gh.Refs) {
		if strings.HasPrefix(s.Ref, snapshot.Prefix("hunkgate", on)) {
			commits = append(commits, s.Commit)
		}
	}
	return commits
}

func TestPullRequestOnlyReadsTheSnapshot(t *testing.T) {
	w := refactoring(t)
	w.gh.Permissions[githubtest.Contents] = githubtest.Write
	w.storeTip("main")
	equal(t, "snapshots", w.storedCommits("main"), []string{w.pull.BaseSHA})
	r := w.judgeEvals(autoBaseline)
	w.wantRefactoringSeenThrough(r)
	lacks(t, "the writes", strings.Join(r.writes(), "\n"), "/git/")
	equal(t, "fetched files", r.fetchedFiles(), []string{snapshot.FileName})

	w.gh.Permissions = githubtest.ReadOnly()
	w.judgeEvals(autoBaseline).wantExit(failed).wantOutputs(with{"reported": "1", "existing": "3"})
}

func TestWithoutSnapshotAddedLinesDecide(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.push(branch, files{"a.py": module("a") + unsafeLine("fresh")})
	// Neither another name's nor another branch's will do.
	w.jobForPush("main", "main").judgeEvals(with{"baseline": "auto", "name": "other"})
	w.storeTip(branch)
	equal(t, "refs", len(w.gh.Refs), 2)

	w.judgeEvals(autoBaseline).wantExit(failed).wantOutputs(with{"reported": "1", "existing": "0"})
	contains(t, "the comment", w.comment().Body, "No baseline is stored", "contents: write")
	w.judgeEvals(with{"baseline": "auto", "name": "other"}).wantExit(failed).wantOutputs(with{"reported": "1", "existing": "1"})
}

func TestSnapshotIsNotStored(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.push("main", files{"b.py": code("b", 1, 3)})
	job := w.jobForPush("main", "main")
	job.judgeEvals(with{"baseline": "auto", "dry-run": "true"}).wantExit(passed)
	job.judgeEvals(nil).wantExit(passed)
	job.run(with{"baseline": "auto", "reports": "absent.sarif"}).wantExit(broken)

	w.gh.Permissions[githubtest.Contents] = githubtest.Read
	r := job.judgeEvals(autoBaseline).wantExit(passed)
	contains(t, "the warnings", strings.Join(r.messages("warning"), "\n"), "Could not publish the baseline", "contents: write")
	equal(t, "refs", w.gh.Refs, nil)
}

func TestSnapshotHoldsWhatThePolicyLeavesOut(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.jobForPush("main", "main").judgeEvals(with{"baseline": "auto", "exclude": "a.py"})
	w.judgeEvals(autoBaseline).wantExit(passed).wantOutputs(with{"existing": "1"})
}

func TestSnapshotsAreBounded(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.storeTip(branch)
	w.repo.Git("switch", "main")
	var newestFirst []string
	for range snapshot.KeptPerBranch + 2 {
		newestFirst = slices.Insert(newestFirst, 0, w.repo.Commit(nil))
		w.storeTip("main").wantExit(passed)
	}
	w.storeTip("main")
	equal(t, "snapshots of main", w.storedCommits("main"), newestFirst[:snapshot.KeptPerBranch])
	equal(t, "snapshots of the other branch", len(w.storedCommits(branch)), 1)

	w.repo.Git("branch", "--delete", "--force", branch)
	w.storeTip("main")
	equal(t, "snapshots of a deleted branch", w.storedCommits(branch), nil)
}

func TestRacingPushesKeepBothSnapshots(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.repo.Git("switch", "main")
	first, second := w.repo.Commit(files{"b.py": ""}), w.repo.Commit(files{"c.py": ""})
	for _, rival := range []string{second, first} {
		quick := w.jobForPush("main", rival)
		w.gh.Inject(githubtest.Fault{Match: `^POST .*/git/refs`, Do: func() { quick.judgeEvals(autoBaseline) }})
		r := w.jobForPush("main", first).judgeEvals(autoBaseline).wantExit(passed)
		lacks(t, "the log", r.log, "Could not publish")
		equal(t, "snapshots", slices.Sorted(slices.Values(w.storedCommits("main"))), slices.Sorted(slices.Values([]string{first, second})))
	}
}

func TestLaterSnapshotDoesNotExcuseAPush(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.repo.Git("switch", "main")
	slow := w.repo.Commit(files{"a.py": module("a") + unsafeLine("fresh"), "b.py": module("b")})
	w.repo.Commit(files{"c.py": module("c")})
	w.storeTip("main")
	w.jobForPush("main", slow).judgeEvals(autoBaseline).wantExit(failed).wantOutputs(with{"existing": "1", "fixed": "0"})
	w.wantAnnotations("failure a.py:22", "failure b.py:11")
}

func TestNearestSnapshotNeitherBlamesNorCredits(t *testing.T) {
	w := storing(t, files{"both.py": module("both"), "theirs.py": module("theirs"), "ours.py": module("ours"), "gone.py": module("gone"), "idle.py": module("idle")})
	w.storeTip("main")
	w.repo.Git("switch", "main")
	w.repo.Git("rm", "--quiet", "gone.py")
	w.push("main", files{"both.py": unsafeLine("other") + module("both"), "theirs.py": code("theirs", 1, 20), "added.py": module("added")})
	w.push(branch, files{"both.py": module("both") + unsafeLine("fresh"), "ours.py": code("ours", 1, 20)})

	// Either side's edits may have ended the finding in the file that neither touched.
	findings := slices.DeleteFunc(w.evalsAt(w.pull.MergeSHA), func(f finding) bool { return f.path == "idle.py" })
	w.judge(autoBaseline, findings...).wantExit(failed).wantOutputs(with{"existing": "3", "fixed": "1"})
	w.wantAnnotations("failure both.py:22")
	contains(t, "the comment", w.comment().Body, "ours.py#L11")
}

func TestNearestSnapshotDoesNotExcuseARevert(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.storeTip("main")
	w.push("main", files{"a.py": code("a", 1, 20)})
	w.restartBranch()
	w.push(branch, files{"a.py": module("a")})
	w.judgeEvals(autoBaseline).wantExit(failed)
	w.wantAnnotations("failure a.py:11")
}

func TestNearestSnapshotAdmitsDoubt(t *testing.T) {
	w := storing(t, files{"a.py": module("a"), "b.py": module("b")})
	w.storeTip("main")
	w.push("main", files{"lint.toml": "strict = true\n"})
	w.push(branch, files{"a.py": code("top", 1, 1) + module("a")})
	r := w.judge(autoBaseline, append(w.evalsAt(w.pull.MergeSHA), errorAt("b.py", 3))...).wantExit(failed)
	contains(t, "the warnings", strings.Join(r.messages("warning"), "\n"), "base commit has no stored baseline", "run this job again")
}

func TestUnreadableSnapshot(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	w.storeTip("main")
	w.push(branch, files{"b.py": module("b")})

	denied := w.fork(t)
	denied.gh.Inject(githubtest.Fault{Match: "matching-refs", Status: http.StatusForbidden, Times: githubtest.Forever})
	denied.judgeEvals(autoBaseline).wantError("stored baselines")

	ref := slices.Collect(maps.Keys(w.gh.Refs))[0]
	w.gh.Refs[ref] = w.pull.BaseSHA // a commit without the file
	r := w.judgeEvals(autoBaseline).wantExit(failed).wantOutputs(with{"reported": "1"})
	contains(t, "the warnings", strings.Join(r.messages("warning"), "\n"), ref, "cannot be read")
}

func TestCheckUsesFetchedSnapshots(t *testing.T) {
	w := refactoring(t)
	w.gh.Permissions[githubtest.Contents] = githubtest.Write
	w.storeTip("main")
	w.storeTip(branch)
	for ref, object := range w.gh.Refs {
		w.repo.Git("update-ref", ref, object)
	}
	log := w.commandLine(failed, branch, "check", "--baseline", "auto")
	contains(t, "the output", log, "--> pkg/a.py:1\n", "1 reported, 3 existing. 1 fixed.")
}

func TestSnapshotRatchets(t *testing.T) {
	w := storing(t, files{"a.py": module("a")})
	measured := func(measure string) finding {
		return finding{level: "error", rule: "complexity", message: "Complexity is " + measure, path: "a.py", line: 1}
	}
	inputs := with{"baseline": "auto", "ratchet": "complexity"}
	w.jobForPush("main", "main").judge(inputs, measured("11"))
	w.push(branch, files{"a.py": module("a") + code("more", 1, 2)})
	w.judge(inputs, measured("11")).wantExit(passed)
	w.judge(inputs, measured("12")).wantExit(failed)
	contains(t, "the comment", w.comment().Body, "up from 11")
}
