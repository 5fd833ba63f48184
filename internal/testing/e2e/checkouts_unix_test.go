//go:build unix

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// undefined reports each line of uses.txt that no defs.txt has.
const undefined = `! grep -Hnvxf <(find . -name defs.txt -not -path './.git/*' -exec cat {} +) uses.txt | sed 's/\(.*\):/\1:1: error: undefined /' | grep .`

// shell runs an earlier step in the workspace. $AUTH is a setting that gives git the token.
func (w *world) shell(script string, server *gittest.Server) {
	w.t.Helper()
	cmd := exec.Command("bash", "-ec", script)
	cmd.Dir = w.workspace
	cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "AUTH=http.extraheader="+server.Header())
	if out, err := cmd.CombinedOutput(); err != nil {
		w.t.Fatalf("%s: %v: %s", script, err, out)
	}
}

// checkOutPrivately does what actions/checkout does with persist-credentials: false, and starts hunkgate run in it.
func (w *world) checkOutPrivately(server *gittest.Server, fetchFlags, beforeCheckout string) {
	w.workspace = w.t.TempDir()
	w.shell(`git init -q; git remote add origin `+server.URL+"/"+githubtest.Repository+`
		git -c "$AUTH" -c protocol.version=2 fetch -q --no-tags `+fetchFlags+` origin `+w.pull.MergeSHA+`:refs/remotes/pull/merge
		`+beforeCheckout+`
		git -c "$AUTH" -c protocol.version=2 checkout -q refs/remotes/pull/merge`, server)
	w.command = []string{"run", "--publish"}
	w.env = map[string]string{"PATH": os.Getenv("PATH"), "GITHUB_SERVER_URL": server.URL, "RUNNER_WORKSPACE": filepath.Dir(w.workspace)}
}

// wantExactVerdict runs the analyser on a change that removes the definition two, and checks that git's folder stays as it was.
func (w *world) wantExactVerdict() {
	w.t.Helper()
	listing := func() string {
		out, _ := exec.Command("find", filepath.Join(w.workspace, ".git"), "-type", "f", "-exec", "cksum", "{}", "+").Output()
		return string(out)
	}
	before := listing()
	r := w.run(with{"command": undefined}).wantExit(failed).wantOutputs(with{"reported": "1", "existing": "1"})
	w.wantAnnotations("failure uses.txt:2")
	equal(w.t, "the warnings", r.messages("warning"), nil)
	equal(w.t, "git's folder", listing(), before)
}

func TestRunOnTheCheckoutsOfRealJobs(t *testing.T) {
	t.Parallel()
	const sparse = "git sparse-checkout init --cone; git sparse-checkout set src"
	for name, c := range map[string]struct{ fetchFlags, before, after string }{
		"shallow":                 {fetchFlags: "--depth=1"},
		"without blobs":           {fetchFlags: "--depth=1 --filter=blob:none"},
		"all history, no blobs":   {fetchFlags: "--filter=blob:none"},
		"all history, no trees":   {fetchFlags: "--filter=tree:0"},
		"sparse":                  {fetchFlags: "--depth=1 --filter=blob:none", before: sparse},
		"with stale locks":        {fetchFlags: "--depth=1", after: "touch .git/{index,shallow,HEAD,config,packed-refs}.lock"},
		"with a header left over": {fetchFlags: "--depth=1", after: `git config "http.$(git remote get-url origin | cut -d/ -f1-3)/.extraheader" "${AUTH#*=}"`},
		"of another user":         {fetchFlags: "--depth=1", after: `[ "$(id -u)" != 0 ] || chown -R 1001 .`},
		"with a file in LFS": {fetchFlags: "--depth=1", after: `git config filter.lfs.required true; git config filter.lfs.clean cat
			git config filter.lfs.smudge '[ "$GIT_LFS_SKIP_SMUDGE" = 1 ] && cat'`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := openPull(t,
				files{"src/defs.txt": "one\ntwo\n", "uses.txt": "one\ntwo\nold\n", "far/a.txt": "a\n", "logo.png": "old\n", ".gitattributes": "*.png filter=lfs\n"},
				files{"src/defs.txt": "one\n", "far/a.txt": "b\n", "logo.png": "new\n"})
			server := gittest.Serve(t, w.gh.Token, map[string]*gittest.Repo{githubtest.Repository: w.repo})
			w.checkOutPrivately(server, c.fetchFlags, c.before)
			w.shell(c.after, server)
			w.wantExactVerdict()
		})
	}
}

func TestBaseHasItsOwnCommitOfASubmodule(t *testing.T) {
	t.Parallel()
	modules := func(path string) string { return "[submodule \"lib\"]\npath = " + path + "\nurl = ../lib.git\n" }
	for name, headPath := range map[string]string{"updated": "lib", "moved": "third/lib", "removed": ""} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			library := gittest.New(t)
			old, current := library.Commit(files{"defs.txt": "two\n"}), library.Commit(files{"defs.txt": "three\n"})
			repo := gittest.New(t)
			repo.Commit(files{"defs.txt": "one\n", "uses.txt": "one\ntwo\nold\n", ".gitmodules": modules("lib")})
			repo.Git("update-index", "--add", "--cacheinfo", "160000,"+old+",lib")
			repo.Git("commit", "--message=add")
			repo.Git("switch", "--create", branch)
			repo.Git("rm", "--cached", "lib")
			repo.Write(files{".gitmodules": "# none\n"})
			if headPath != "" {
				repo.Write(files{".gitmodules": modules(headPath)})
				repo.Git("update-index", "--add", "--cacheinfo", "160000,"+current+","+headPath)
			}
			repo.Git("add", ".gitmodules")
			repo.Git("commit", "--message=change")
			gh := githubtest.New(t, repo)
			w := &world{t: t, repo: repo, gh: gh, pull: gh.OpenPull(branch)}
			w.startJob()

			server := gittest.Serve(t, gh.Token, map[string]*gittest.Repo{githubtest.Repository: repo, githubtest.Owner + "/lib": library})
			w.checkOutPrivately(server, "--depth=1", "")
			w.shell(`git -c "$AUTH" submodule -q update --init --depth=1`, server)
			w.wantExactVerdict()
		})
	}
}

func TestGitNeverAsksForAPassword(t *testing.T) {
	w := ordinary(t)
	server := gittest.Serve(t, "another token", map[string]*gittest.Repo{githubtest.Repository: w.repo})
	w.checkOutPrivately(server, "--depth=1", "")
	asked := filepath.Join(t.TempDir(), "asked")
	prompt := filepath.Join(t.TempDir(), "prompt")
	if err := os.WriteFile(prompt, []byte("#!/bin/sh\ntouch "+asked+"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	w.env["GIT_ASKPASS"], w.env["SSH_ASKPASS"] = prompt, prompt
	w.git("config", "core.askPass", prompt)
	r := w.run(with{"command": "echo " + untouched + ":1:1: error: bad"})
	if _, err := os.Stat(asked); err == nil || !strings.Contains(r.log, "cannot fetch commit") {
		t.Errorf("asked: %t, log:\n%s", err == nil, r.log)
	}
}
