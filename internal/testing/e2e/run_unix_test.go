//go:build unix

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// build reports each use of an undefined name, and writes output of its own that depends on the commit.
const build = `env >"$RUNNER_TEMP/../environment"
echo ::set-output name=forged::1
mkdir -p dist && cp defs.txt dist/defs.txt && touch "dist/made-$(wc -l <defs.txt | tr -d ' ')"
! grep -Hnvxf defs.txt uses.txt | sed 's/\(.*\):/\1:1: error: undefined /' | grep .`

// running opens a pull request that removes a definition, which breaks an untouched file.
func running(t *testing.T) *world {
	t.Parallel()
	w := openPull(t, files{".gitignore": "dist\n", "defs.txt": "one\ntwo\n", "uses.txt": "one\ntwo\nold\n"}, files{"defs.txt": "one\n"})
	w.push("main", files{"uses.txt": "theirs\none\ntwo\nold\n"})
	w.git("remote", "add", "origin", "file://"+w.repo.Dir)
	w.command, w.env = []string{"run", "--publish"}, map[string]string{"PATH": os.Getenv("PATH"), "DEPLOY": "bearer " + w.gh.Token}
	return w
}

// git runs git in the workspace.
func (w *world) git(args ...string) string {
	w.t.Helper()
	out, err := exec.Command("git", append([]string{"-C", w.workspace}, args...)...).CombinedOutput()
	if err != nil {
		w.t.Fatalf("git %s: %v: %s", args[0], err, out)
	}
	return string(out)
}

func TestRunAnalysesTheBaseInPlace(t *testing.T) {
	w := running(t)
	w.write("generated.txt", "by an earlier step\n")
	w.write(".gitignore", "dist\n# edited by an earlier step\n")
	before := w.git("status", "--porcelain") + w.git("rev-parse", "HEAD") + w.git("for-each-ref")

	r := w.run(with{"command": build}).wantExit(failed).wantOutputs(with{"reported": "1", "existing": "2"})
	w.wantAnnotations("failure uses.txt:2")
	lacks(t, "the log", r.log, "forged")

	equal(t, "the checkout", w.git("status", "--porcelain")+w.git("rev-parse", "HEAD")+w.git("for-each-ref"), before)
	equal(t, "the build output", readFile(t, filepath.Join(w.workspace, "dist/defs.txt")), "one\n")
	made, _ := filepath.Glob(filepath.Join(w.workspace, "dist/made-*"))
	equal(t, "the built files", made, []string{filepath.Join(w.workspace, "dist/made-1")})
	lacks(t, "the analyser's environment", readFile(t, filepath.Join(w.workspace, "../environment")), w.gh.Token, "GITHUB_OUTPUT", "INPUT_")
	lacks(t, "git's configuration", w.git("config", "--local", "--list"), "extraheader")
}

func TestRunWithoutTheBaseJudgesAddedLines(t *testing.T) {
	w := running(t)
	w.git("remote", "remove", "origin")
	r := w.run(with{"command": build}).wantExit(passed)
	contains(t, "the log", r.log, "The base could not be analysed", "cannot fetch commit", "on added lines")
}

func TestRunRefusesPrivilegedEvents(t *testing.T) {
	w := running(t)
	w.fire("pull_request_target", w.pull.BaseSHA, fields{"pull_request": w.pull})
	w.run(with{"command": "touch ran"}).wantError("starts no analyser on pull_request_target")
	lacks(t, "the workspace", w.git("status", "--porcelain"), "ran")
}

func TestRunEndsAFailureWithItsCommand(t *testing.T) {
	w := running(t)
	const lint = `! grep -Hnvxf defs.txt uses.txt | sed 's/\(.*\):/\1:1: error: /' | grep .`
	w.run(with{"command": "cd " + w.workspace + "; " + lint}).wantExit(failed)
	contains(t, "the comment", w.comment().Body, "hunkgate run --base origin/main --command 'cd .; ! grep -Hnvxf defs.txt uses.txt | sed '\\''s/")

	w.push(branch, files{"notes.txt": "more\n"})
	w.git("remote", "add", "origin", "file://"+w.repo.Dir)
	w.run(with{"command": "LINT_PASSWORD=swordfish; " + lint}).wantExit(failed)
	contains(t, "the comment", w.comment().Body, "--command '<the command in the workflow>'")
	lacks(t, "the comment", w.comment().Body, "swordfish")
}

func TestCommentLeavesOutACommandWithAFilledInSecret(t *testing.T) {
	w := running(t)
	const command = "echo defs.txt:1:1: error: bad; : -p "
	w.write(".github/workflows/lint.yml", "command: "+command+"${{ secrets.KEY }}\nother: -p public\n")
	w.run(with{"command": command + "hunter2", "scope": "all", "baseline": "auto"}).wantExit(failed)
	lacks(t, "the comment", w.comment().Body, "hunter2")
	w.env["GITHUB_RUN_ATTEMPT"] = "2"
	w.run(with{"command": command + "public", "scope": "all", "baseline": "auto"}).wantExit(failed)
	contains(t, "the comment", w.comment().Body, "-p public")
}

func TestCommentMasksTheSecretsThatABrokenAnalyserPrints(t *testing.T) {
	w := running(t)
	w.env["REGISTRY_TOKEN"] = "swordfish"
	w.run(with{"comment": "always", "command": `echo "refused $REGISTRY_TOKEN at https://ci:hunter2@example.com/" >&2; exit 3`}).wantError("exited with 3")
	contains(t, "the comment", w.comment().Body, "refused")
	lacks(t, "the comment", w.comment().Body, "swordfish", "hunter2")
}

func TestRunDoesNotTakeAnotherBranchForTheBase(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": code("a", 1, 3)}, files{"a.py": code("a", 1, 3) + unsafeLine("lower")})
	lower := w.pull.HeadSHA
	w.push(branch, files{"top.py": code("top", 1, 3)})
	w.event.sha = w.repo.Git("commit-tree", branch+"^{tree}", "-p", lower, "-p", branch, "-m", "Merge")
	w.repo.Git("update-ref", "refs/pull/1/merge", w.event.sha)
	w.checkOut(w.event.sha)
	w.git("remote", "add", "origin", "file://"+w.repo.Dir)
	w.command, w.env = []string{"run", "--publish"}, map[string]string{"PATH": os.Getenv("PATH")}
	w.run(with{"command": "echo a.py:4:1: error: No eval"}).wantError("not on the branch main")
}

func TestLocalCommandRepeatsTheOptionsOfTheBase(t *testing.T) {
	w := running(t)
	w.run(with{
		"command": "echo defs.txt:1:1: error: bad", "scope": "all", "baseline": "auto",
		"install": "NPM_PASSWORD=swordfish true", "prepare": "test -d " + w.workspace, "share": ".env",
	}).wantExit(failed)
	contains(t, "the comment", w.comment().Body, "--install '<the command in the workflow>' --prepare 'test -d .' --share .env")
}
