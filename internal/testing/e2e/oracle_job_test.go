package e2e

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// run plays the job: it checks out, runs the earlier step and the analyser, and then the action.
func (tr *trial) run() *result {
	if tr.baseline == "snapshot" {
		tr.storeSnapshots()
	}
	checkedOut, analysed, base := tr.start()

	dir := tr.layOut(checkedOut)
	scanned := dir
	if tr.fromAnotherJob() {
		scanned = tr.clone(analysed, "--depth=1").Dir
	}
	tr.runEarlierStep(scanned)
	below, err := filepath.Rel(tr.workspace, dir)
	tr.must(err)
	spell := func(name string) string {
		return pathSpellings[tr.spelling](sourcePath{name: name, top: filepath.ToSlash(tr.workspace), below: filepath.ToSlash(below)})
	}

	inputs := with{"reports": "lint.out"}
	tr.write("lint.out", tr.report(readSources(tr.t, scanned), spell))
	switch tr.baseline {
	case "file":
		inputs["baseline"] = filepath.Join(below, baselineFile)
	case "base report":
		inputs["baseline"] = "base.out"
		tr.write("base.out", tr.report(tr.sources[base], spell))
	case "snapshot":
		inputs["baseline"] = "auto"
	}
	return tr.world.run(inputs)
}

// storeSnapshots runs the jobs of the pushes to main. Those of the later ones may not have finished yet.
func (tr *trial) storeSnapshots() {
	commits := slices.Compact([]string{tr.forkPoint, tr.older.BaseSHA, tr.newer.BaseSHA})
	for _, commit := range commits[:min(len(commits), pick(tr.random, 1, 2, 3, 3))] {
		job := tr.jobForPush("main", commit)
		job.write("lint.out", tr.report(tr.sources[commit], asInRepository))
		job.run(with{"reports": "lint.out", "baseline": "auto", "fail-on": "never"}).wantExit(passed)
	}
}

// start sets the event. It returns the commit to check out, the one that the analyser sees, and the one that a base report describes.
func (tr *trial) start() (checkedOut, analysed, base string) {
	// pull is the pull request as the event shows it, and merged as it was when the test merge was made.
	pull, merged := tr.newer, tr.newer
	switch tr.revision {
	case "older merge":
		merged = tr.older
	case "newer merge":
		pull = tr.older
	}
	sha, ref, payload := pull.BaseSHA, "refs/heads/main", fields{}
	name, _, _ := strings.Cut(tr.setUp.event, " ")
	analysed, base = pull.HeadSHA, tr.forkPoint
	switch tr.setUp.event {
	case "pull_request":
		sha, ref, payload["pull_request"] = pull.MergeSHA, "refs/pull/1/merge", pull
		if tr.revision == "older merge" {
			sha = merged.MergeSHA
		}
	case "pull_request_target":
		payload["pull_request"] = pull
	case "issue_comment":
		payload["issue"] = fields{"number": pull.Number, "pull_request": fields{}}
	case "workflow_run":
		payload["workflow_run"] = fields{
			"event": "pull_request", "head_sha": pull.HeadSHA, "head_branch": branch, "head_repository": githubtest.RepoOf(githubtest.Owner),
		}
	case "merge_group":
		sha, base = tr.enqueue(), pull.BaseSHA
		analysed, ref = sha, "refs/heads/gh-readonly-queue/main/pr-1-"+base
		payload["merge_group"] = fields{"head_sha": sha, "head_ref": ref, "base_sha": tr.repo.Git("rev-parse", sha+"^"), "base_ref": "refs/heads/main"}
	case "push to the branch":
		sha, ref = pull.HeadSHA, "refs/heads/"+branch
		payload = fields{"ref": ref, "before": noCommit, "after": sha}
	case "push to main":
		sha, analysed, base = pull.MergeSHA, pull.MergeSHA, pull.BaseSHA
		tr.repo.Git("merge", "--quiet", "--ff-only", sha)
		payload = fields{"ref": ref, "before": base, "after": sha}
	}
	payload["repository"] = githubtest.RepoOf(githubtest.Owner)
	tr.world.event = event{name: name, sha: sha, ref: ref, payload: payload}

	switch {
	case strings.HasSuffix(tr.revision, "merge"):
		return merged.MergeSHA, merged.MergeSHA, merged.BaseSHA
	case tr.revision != "base":
		return analysed, analysed, base
	case tr.fromAnotherJob():
		return sha, analysed, base
	}
	return sha, sha, base
}

// enqueue returns the commit of a merge queue's last entry. That is the pull request's, or a harmless one behind it.
func (tr *trial) enqueue() string {
	if tr.random.IntN(2) == 0 {
		return tr.newer.MergeSHA
	}
	tr.repo.Git("switch", "--quiet", "--create", "queue", tr.newer.MergeSHA)
	return tr.repo.Commit(files{"NOTES": "Another pull request.\n"})
}

func (tr *trial) clone(commit string, fetchOptions ...string) *gittest.Repo {
	clone := gittest.New(tr.t)
	clone.Git(slices.Concat([]string{"fetch", "--quiet", "--no-tags"}, fetchOptions, []string{tr.repo.Dir, commit})...)
	clone.Git("checkout", "--quiet", "--detach", commit)
	return clone
}

// layOut fills the workspace, and returns the folder that holds the repository.
func (tr *trial) layOut(commit string) string {
	switch tr.layout {
	case "nothing":
		tr.workspace = tr.t.TempDir()
		return tr.workspace
	case "full":
		tr.workspace = tr.clone(commit).Dir
		return tr.workspace
	}
	clone := tr.clone(commit, "--depth=1")
	tr.workspace = clone.Dir
	switch tr.layout {
	case "no .git":
		tr.must(os.RemoveAll(filepath.Join(clone.Dir, ".git")))
	case "sparse":
		clone.Git("sparse-checkout", "set", "--cone", "service")
	case "only .github":
		clone.Git("sparse-checkout", "set", "--cone", ".github")
	case "under path", "inside another":
		if tr.workspace = tr.t.TempDir(); tr.layout == "inside another" {
			outer := gittest.New(tr.t)
			outer.Commit(files{"scan.sh": "true\n", "util.py": code("scanner", 1, 40)})
			tr.workspace = outer.Dir
		}
		dir := filepath.Join(tr.workspace, pick(tr.random, "code", "checkouts/shop"))
		tr.must(os.MkdirAll(filepath.Dir(dir), 0o755))
		tr.must(os.Rename(clone.Dir, dir))
		return dir
	}
	return clone.Dir
}

// runEarlierStep rewrites the source files as a generator or a formatter would. It adds and removes no error.
func (tr *trial) runEarlierStep(dir string) {
	if tr.earlierStep == "none" {
		return
	}
	sources := readSources(tr.t, dir)
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		lines := linesOf(sources[name])
		switch tr.earlierStep {
		case "header":
			lines = slices.Insert(lines, 0, "# Copyright Acme\n", "# All rights reserved.\n", "\n")
		case "indent":
			for i := range lines {
				lines[i] = "    " + lines[i]
			}
			lines = slices.Insert(lines, 0, "if True:\n")
		case "move":
			var bad []int
			for i, line := range lines {
				if isBad(line) {
					bad = append(bad, i)
				}
			}
			// Moving an error is what can mislead, so the block starts at one if there is any.
			from := cmp.Or(pick(tr.random, append(bad, 0)...), tr.random.IntN(len(lines)))
			block := slices.Clone(lines[from:min(from+1+tr.random.IntN(4), len(lines))])
			lines = slices.Delete(lines, from, from+len(block))
			lines = slices.Insert(lines, tr.random.IntN(len(lines)+1), block...)
		}
		writeFile(tr.t, filepath.Join(dir, name), tr.encode(strings.Join(lines, "")))
	}
}
