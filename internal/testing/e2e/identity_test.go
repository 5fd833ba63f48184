package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// sarifWith returns a report whose run has one more property, given as JSON.
func sarifWith(t *testing.T, property string, findings ...finding) string {
	return strings.Replace(sarif(t, findings...), `"results":`, property+`,"results":`, 1)
}

func revision(commit string) string {
	return `"versionControlProvenance":[{"repositoryUri":"https://git.example/shop","revisionId":"` + commit + `"}]`
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestCheckoutIsKnownByItsContent(t *testing.T) {
	start := drifting(t)
	moveUnder := func(w *world, top string) {
		must(w.t, os.Rename(w.workspace, filepath.Join(top, "code")))
		w.workspace = top
	}
	removeGit := func(w *world) { must(w.t, os.RemoveAll(filepath.Join(w.workspace, ".git"))) }
	for name, disguise := range map[string]func(*world){
		"a tarball":  removeGit,
		"a reftable": func(w *world) { w.write(".git/HEAD", "ref: refs/heads/.invalid\n") },
		"a tarball under a path": func(w *world) {
			removeGit(w)
			moveUnder(w, w.t.TempDir())
		},
		"inside another repository": func(w *world) {
			other := gittest.New(w.t)
			other.Commit(files{"scan.sh": "true\n"})
			moveUnder(w, other.Dir)
		},
	} {
		for kind, commit := range map[string]string{"merge": start.pull.MergeSHA, "head": start.pull.HeadSHA} {
			t.Run(name+" of the "+kind, func(t *testing.T) {
				w := start.fork(t)
				w.checkOut(commit)
				disguise(w)
				w.judge(nil, w.evalsAt(commit)...).wantExit(failed)
				w.wantAnnotations("failure a.py:22")
			})
		}
		t.Run(name+" of the base", func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(w.repo.Git("rev-parse", "main"))
			disguise(w)
			w.judge(nil, w.evalsAt("main")...).wantError("neither", "reports-ref")
		})
	}
}

func TestSparseCheckoutIsCompletedFromGitHub(t *testing.T) {
	w := drifting(t)
	must(t, os.Remove(filepath.Join(w.workspace, "a.py")))
	w.judgeEvals(nil).wantExit(failed)
	w.wantAnnotations("failure a.py:22")
}

func TestPrivilegedEventMustHaveSeenTheChange(t *testing.T) {
	w := drifting(t)
	main := w.repo.Git("rev-parse", "main")
	w.fire("pull_request_target", main, fields{"pull_request": w.pull})
	w.checkOut(main)
	w.judge(nil, errorAt("a.py", 1)).wantError("does not have this change", "reports-ref")
	w.judge(with{"reports-ref": w.pull.HeadSHA}, errorAt("a.py", 11)).wantExit(passed)
	w.judge(with{"reports-ref": main}).wantError("reports-ref", "neither")

	w.checkOut(w.pull.MergeSHA)
	w.judge(with{"name": "merge"}, w.evalsAt(w.pull.MergeSHA)...).wantExit(failed)
	w.wantAnnotations("failure a.py:22")
}

func TestReportFromAnotherJob(t *testing.T) {
	w := drifting(t)
	w.checkOut("")
	head := w.evalsAt(w.pull.HeadSHA)
	w.judge(nil, head...).wantError("if it is the head", "a.py:22", "reports-ref")
	w.judge(with{"reports-ref": w.pull.HeadSHA}, head...).wantExit(failed)
	w.write("named.sarif", sarifWith(t, revision(w.pull.HeadSHA), head...))
	w.run(with{"reports": "named.sarif"}).wantExit(failed)
	w.write("base.sarif", sarifWith(t, revision(w.repo.Git("rev-parse", "main"))))
	w.run(with{"reports": "base.sarif"}).wantError("base.sarif says that it describes")
}

func TestFirstWorkflowMayHaveAnalysedTheTestMerge(t *testing.T) {
	w := ordinary(t)
	w.push("main", files{app: code("licence", 1, 7) + code("old", 1, 40)})
	w.pull.HeadOwner = "contributor"
	w.fireWorkflowRun("pull_request", "contributor", branch, w.pull.HeadSHA)
	shifted := errorAt(app, 11+7)
	w.judge(nil, shifted).wantError("GitHub's test merge", "reports-ref")
	w.judge(with{"reports-ref": w.pull.HeadSHA}, shifted).wantExit(passed)
	w.judge(with{"reports-ref": w.pull.MergeSHA}, shifted).wantExit(failed)
	w.wantAnnotations("failure " + app + ":11")
}

func TestRevertedFilesWereNotAnalysed(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, files{"a.py": module("a") + unsafeLine("fresh"), "NEWS.md": "News\n"})
	w.write("a.py", module("a"))
	w.judge(nil, errorAt("a.py", 11)).wantError("as they were before the change")
}

func TestTarballOfAnOlderHead(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, files{"a.py": module("a") + code("more", 1, 2)})
	older := w.pull.HeadSHA
	w.push(branch, files{"a.py": module("a") + code("more", 1, 2) + unsafeLine("fresh")})
	w.checkOut(older)
	must(t, os.RemoveAll(filepath.Join(w.workspace, ".git")))
	w.judge(nil, w.evalsAt(older)...).wantError("lacks what this change adds to a.py")
}

func TestWorkingTreeEncodingKeepsTheLines(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": "один\nдва\n"}, files{"a.py": "один\nдва\nтри\n"})
	w.write("a.py", "\xee\xe4\xe8\xed\n\xe4\xe2\xe0\n\xf2\xf0\xe8\n")
	w.judge(nil, errorAt("a.py", 2)).wantExit(passed)
	w.judge(nil, errorAt("a.py", 3)).wantExit(failed)
}

func TestLinesThatAnEarlierStepMovedOrInserted(t *testing.T) {
	t.Parallel()
	body := code("old", 1, 20)
	start := openPull(t, files{"a.py": "import os\nimport sys\n" + body}, files{"a.py": "import os\nimport sys\nimport abc\n" + body})
	for name, c := range map[string]struct {
		text       string
		line, exit int
	}{
		"the added line, moved":    {"import abc\nimport os\nimport sys\n" + body, 1, failed},
		"an old line in its place": {"import abc\nimport os\nimport sys\n" + body, 3, passed},
		"an old line, re-indented": {"# formatted\n" + strings.ReplaceAll("import os\nimport sys\nimport abc\n"+body, "\n", "\n  "), 5, passed},
		"an inserted line":         {"import os\nimport sys\nimport abc\n" + body + "generated()\n", 24, failed},
	} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(w.pull.MergeSHA)
			w.write("a.py", c.text)
			w.judge(nil, errorAt("a.py", c.line)).wantExit(c.exit)
		})
	}
}

func TestTestMergeWithAnotherBase(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, files{"a.py": module("a") + unsafeLine("lower")})
	lower := w.pull.HeadSHA
	w.push(branch, files{"top.py": code("top", 1, 3)})
	w.event.sha = w.repo.Git("commit-tree", branch+"^{tree}", "-p", lower, "-p", branch, "-m", "Merge")
	w.repo.Git("update-ref", "refs/pull/1/merge", w.event.sha)
	w.checkOut(w.event.sha)
	w.judgeEvals(nil).wantExit(failed)

	w.write("base.sarif", sarif(t, w.evalsAt(lower)...))
	w.judgeEvals(with{"baseline": "base.sarif"}).wantError("not on the branch main")
}

func TestChangeAnswersForWhatItCausesOnTheBaseBranchsLines(t *testing.T) {
	w := drifting(t)
	w.write("base.sarif", sarif(t))
	w.judge(with{"baseline": "base.sarif"}, errorAt("b.py", 2)).wantExit(failed)
}

func TestWorkflowRunCannotFollowAnEarlierStep(t *testing.T) {
	w := ordinary(t)
	w.followUp(branch)
	w.checkOut(w.pull.HeadSHA)
	w.write(app, code("licence", 1, 9)+readFile(t, filepath.Join(w.workspace, app)))
	w.judge(nil, errorAt(app, addedLine+9)).wantError("an earlier step rewrote " + app)
}
