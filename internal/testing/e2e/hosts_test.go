package e2e

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

// The workspace and the temporary folder, as the runner's host and a job's container name them.
var hostFolders = map[string]struct{ workspace, temp string }{
	"host":          {runnerWorkspace + "/" + githubtest.Name, "/home/runner/work/_temp"},
	"job container": {"/__w/" + githubtest.Name + "/" + githubtest.Name, "/__w/_temp"},
}

func TestHostPathsWorkInEveryInput(t *testing.T) {
	shared := ordinary(t)
	for name, host := range hostFolders {
		t.Run(name, func(t *testing.T) {
			w, temp := shared.fork(t), t.TempDir()
			w.env = map[string]string{"RUNNER_TEMP": temp}
			w.checkOut(w.pull.MergeSHA)
			w.write("out/a.sarif", sarif(t, errorAt("app.py", addedLine), errorAt("created.py", 1), errorAt("untouched.py", 3)))
			writeFile(t, filepath.Join(temp, "b.log"), "app.py:13:1: error: wrong\n")
			writeFile(t, filepath.Join(temp, "base.sarif"), sarif(t, errorAt("untouched.py", 3)))
			w.run(with{
				"reports":     host.workspace + "/out/*.sarif\nlines: " + host.temp + "/b.log",
				"baseline":    "sarif:" + host.temp + "/base.sarif",
				"source-root": host.workspace + "/src",
				"exclude":     "docs\n" + host.workspace + "/src/crea*.py",
				"export":      "sarif=" + host.workspace + "/new/a.sarif, codeclimate=" + host.temp + "/new.json",
			}).wantExit(failed).wantOutputs(with{"existing": "1"})
			w.wantAnnotations("failure src/app.py:12", "failure src/app.py:13")
			contains(t, "the first export", readFile(t, filepath.Join(w.workspace, "new/a.sarif")), app)
			contains(t, "the second export", readFile(t, filepath.Join(temp, "new.json")), app)
		})
	}
}

func TestPathOutsideTheMountsIsExplained(t *testing.T) {
	w := ordinary(t)
	outside := filepath.Join(t.TempDir(), "absent", "lint.sarif")
	for input, value := range (with{"reports": "sarif:" + outside, "baseline": outside, "export": "sarif=" + outside}) {
		w.judge(with{input: value}).wantError(input+": "+outside, "container", "RUNNER_TEMP")
	}
	w.judge(with{"export": "sarif=../lint.sarif"}).wantError("container")

	// A plain step sees the whole machine.
	w.env = map[string]string{"RUNNER_WORKSPACE": filepath.Dir(w.workspace)}
	w.judge(with{"reports": outside}).wantError("no file matches")
	w.judge(with{"export": "sarif=" + outside}).wantExit(passed)
}

func TestExportFollowsNoLinkOutOfTheWorkspace(t *testing.T) {
	w := ordinary(t)
	outside := filepath.Join(t.TempDir(), "kept")
	writeFile(t, outside, "kept")
	for link, target := range (files{"in.sarif": "real.sarif", "out.sarif": outside}) {
		if err := os.Symlink(target, filepath.Join(w.workspace, link)); err != nil {
			t.Skip("this system has no symbolic links:", err)
		}
	}
	w.judge(with{"export": "sarif=in.sarif"}).wantExit(passed)
	contains(t, "the link's target", readFile(t, filepath.Join(w.workspace, "real.sarif")), "2.1.0")
	w.judge(with{"export": "sarif=out.sarif"}).wantError("out.sarif", "symbolic link")
	equal(t, "the file outside", readFile(t, outside), "kept")
}

func TestPassingNotFoundIsRetried(t *testing.T) {
	shared := ordinary(t)
	shared.checkOut("")
	for _, path := range []string{"/compare/", "/git/commits/", "/git/trees/", "/git/blobs/"} {
		t.Run(path, func(t *testing.T) {
			w := shared.fork(t)
			w.gh.Inject(githubtest.Fault{Match: "GET .*" + path, Times: 2, Status: http.StatusNotFound})
			r := w.judge(reviewAll, errorAt(app, addedLine)).wantExit(failed)
			equal(t, "waits", r.sleeps, []time.Duration{time.Second, 2 * time.Second})
			equal(t, "warnings", r.messages("warning"), nil)
		})
	}
}

func TestLastingNotFoundIsAnError(t *testing.T) {
	w := ordinary(t)
	w.gh.Inject(githubtest.Fault{Match: "/compare/", Times: githubtest.Forever, Status: http.StatusNotFound})
	w.judge(nil).wantError("the diff", "404", "contents: read")
}

func TestEmptyBase(t *testing.T) {
	t.Parallel()
	// With this many files, the change is listed from the trees.
	many := files{}
	for i := range 300 {
		many[fmt.Sprintf("src/%d.py", i)] = code("new", 1, 3)
	}
	w := openPull(t, nil, many)
	r := w.judge(nil, errorAt("src/7.py", 2)).wantExit(failed)
	w.wantAnnotations("failure src/7.py:2")
	equal(t, "waits", r.sleeps, nil)

	// A base that is not empty must not pass for it.
	w.push("main", files{"README": "text\n"})
	w.repo.Git("switch", branch)
	w.repo.Git("merge", "--no-edit", "main")
	w.push(branch, nil)
	w.gh.Inject(githubtest.Fault{Match: "/git/trees/", Times: githubtest.Forever, Status: http.StatusNotFound})
	w.judge(nil).wantError("404")
}

func TestMergeQueueEntryAnswersForThoseAhead(t *testing.T) {
	w := ordinary(t)
	ahead := w.pull.MergeSHA
	w.repo.Git("switch", "--detach", ahead)
	head := w.repo.Commit(files{"last.py": code("last", 1, 3)})
	w.repo.Git("switch", "main")
	w.repo.Commit(files{untouched: code("moved_on", 1, 40)})
	findings := []finding{errorAt(app, addedLine), errorAt("last.py", 1), errorAt(untouched, 1)}
	group := fields{"merge_group": fields{"head_sha": head, "base_sha": ahead, "base_ref": "refs/heads/main"}}

	w.fire("merge_group", head, group)
	w.judge(nil, findings...).wantExit(failed)
	w.wantAnnotations("failure src/app.py:12", "failure last.py:1")
	w.wantNoConversation()

	// A re-run after the merge still has the entry's own change to judge.
	w.repo.Git("reset", "--hard", head)
	w.judge(nil, findings...).wantExit(failed)
	w.wantAnnotations("failure last.py:1")
}
