package e2e

import (
	"encoding/json"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/cli"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

const baselineFile = ".hunkgate-baseline"

// unsafeLine makes a line on which findEvals reports an error.
func unsafeLine(name string) string { return name + "_value = eval(read_" + name + "(), scope)\n" }

// module makes a file of 21 lines, with a finding on line 11.
func module(name string) string { return code(name, 1, 10) + unsafeLine(name) + code(name, 11, 20) }

// findEvals is an analyser whose findings all look alike, so that only their places tell them apart.
func findEvals(sources files) (findings []finding) {
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		for i, line := range strings.Split(sources[name], "\n") {
			if strings.Contains(line, "eval(") {
				findings = append(findings, errorAt(name, i+1))
			}
		}
	}
	return findings
}

// evalsAt analyses a commit.
func (w *world) evalsAt(commit string) []finding {
	sources := files{}
	for name := range strings.FieldsSeq(w.repo.Git("ls-tree", "-r", "--name-only", commit)) {
		if path.Ext(name) == ".py" {
			sources[name] = w.repo.Git("show", commit+":"+name)
		}
	}
	return findEvals(sources)
}

// judgeEvals runs the action on a report of the event's commit.
func (w *world) judgeEvals(inputs with) *result {
	w.t.Helper()
	return w.judge(inputs, w.evalsAt(w.event.sha)...)
}

// commandLine runs hunkgate in the repository, on a report of a branch, and returns what it prints.
func (w *world) commandLine(wantExit int, on string, args ...string) string {
	w.t.Helper()
	w.repo.Git("switch", on)
	var log syncBuffer
	if exit := cli.Run(w.t.Context(), cli.Process{
		Args: append(args, "-"), Env: []string{"PATH=" + os.Getenv("PATH")}, Dir: w.repo.Dir,
		Stdin: strings.NewReader(sarif(w.t, w.evalsAt(on)...)), Stdout: &log, Stderr: &log,
	}); exit != wantExit {
		w.t.Fatalf("exit code %d, want %d: %s", exit, wantExit, &log)
	}
	return log.String()
}

// commitBaseline runs hunkgate baseline on a branch and commits the file.
func (w *world) commitBaseline(to string, flags ...string) {
	w.t.Helper()
	w.commandLine(passed, to, append([]string{"baseline"}, flags...)...)
	w.push(to, nil)
}

// restartBranch moves the pull request's branch to the tip of main.
func (w *world) restartBranch() {
	w.repo.Git("switch", "--force-create", branch, "main")
}

// fetchedFiles lists what a run read from GitHub: paths, or "blob" for a file that it asked for by id.
func (r *result) fetchedFiles() (paths []string) {
	for _, request := range r.requests {
		if _, name, ok := strings.Cut(request.Path, "/contents/"); ok {
			paths = append(paths, name)
		} else if strings.Contains(request.Path, "/git/blobs/") {
			paths = append(paths, "blob")
		}
	}
	return paths
}

// refactoring opens a pull request that shifts one finding, renames the file of
// a second, deletes that of a third, leaves a fourth alone and adds one at pkg/a.py:1.
func refactoring(t *testing.T) *world {
	t.Parallel()
	w := openPull(t, files{"pkg/a.py": module("a"), "pkg/b.py": module("b"), "pkg/c.py": module("c"), "pkg/d.py": module("d")}, nil)
	w.repo.Git("rm", "--quiet", "pkg/b.py", "pkg/c.py")
	w.push(branch, files{"pkg/a.py": unsafeLine("fresh") + module("a"), "pkg/renamed.py": code("top", 1, 2) + module("b")})
	return w
}

func (w *world) wantRefactoringSeenThrough(r *result) {
	w.t.Helper()
	r.wantExit(failed).wantOutputs(with{"reported": "1", "existing": "3", "fixed": "1"})
	w.wantAnnotations("failure pkg/a.py:1")
	equal(w.t, "warnings", r.messages("warning"), nil)
	contains(w.t, "the comment", w.comment().Body, "1 finding fixed", "/blob/"+w.pull.BaseSHA+"/pkg/c.py#L11")
}

func TestBaseReportFromAnotherFolder(t *testing.T) {
	start := refactoring(t)
	for name, c := range map[string]struct{ prefix, file string }{
		"the root":                       {"pkg/", "base.sarif"},
		"the package":                    {"", "base.sarif"},
		"another machine":                {"file:///builds/7/pkg/", "base.sarif"},
		"Windows":                        {`D:\work\old\pkg\`, "base.sarif"},
		"inside a second checkout":       {"pkg/", "base/base.sarif"},
		"above a second checkout":        {"base/pkg/", "base.sarif"},
		"a second checkout, in full":     {runnerWorkspace + "/" + githubtest.Name + "/base/pkg/", "base.sarif"},
		"a package of a second checkout": {"", "base/pkg/base.sarif"},
	} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(w.pull.MergeSHA)
			old := w.evalsAt("main")
			for i, f := range old {
				w.write("base/"+f.path, w.repo.Git("show", "main:"+f.path))
				old[i].path = c.prefix + path.Base(f.path)
			}
			w.write(c.file, sarif(t, old...))
			r := w.judgeEvals(with{"baseline": c.file})
			w.wantRefactoringSeenThrough(r)
			equal(t, "fetched files", r.fetchedFiles(), nil)
		})
	}
}

func TestBaseReportWithoutCheckout(t *testing.T) {
	w := refactoring(t)
	w.checkOut("")
	w.write("base.sarif", sarif(t, w.evalsAt("main")...))
	r := w.judgeEvals(with{"baseline": "base.sarif"})
	w.wantRefactoringSeenThrough(r)
	if got := r.fetchedFiles(); len(got) > 4 || slices.Contains(got, "pkg/d.py") {
		t.Errorf("fetched %q, want at most both sides of the two edited files", got)
	}
}

func TestBaseReportOfAnEarlierCommit(t *testing.T) {
	t.Parallel()
	start := openPull(t, files{"a.py": module("a")}, nil)
	early := start.pull.BaseSHA
	start.repo.Git("tag", "v1", early)
	start.push("main", files{"a.py": code("later", 1, 7) + module("a")})
	start.restartBranch()
	start.push(branch, files{"a.py": code("later", 1, 7) + module("a") + unsafeLine("fresh")})
	unknown := strings.Repeat("5", 40)

	for name, c := range map[string]struct{ describes, revision, ref string }{
		"named by the report":      {early, early, ""},
		"named by a tag":           {early, "", "v1"},
		"the option wins":          {early, start.pull.BaseSHA, early},
		"as git calls the branch":  {"main", "", "origin/main"},
		"unknown, so the base one": {"main", unknown, ""},
	} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			provenance, _ := json.Marshal(c.revision)
			w.write("base.sarif", strings.Replace(sarif(t, w.evalsAt(c.describes)...), `"results":`,
				`"versionControlProvenance":[{"repositoryUri":"https://example.com/shop","revisionId":`+string(provenance)+`}],"results":`, 1))
			w.judgeEvals(with{"baseline": "base.sarif", "baseline-ref": c.ref}).wantExit(failed).wantOutputs(with{"existing": "1", "fixed": "0"})
			w.wantAnnotations("failure a.py:29")
		})
	}
	start.judgeEvals(with{"baseline": "base.sarif", "baseline-ref": unknown}).wantError("baseline-ref", unknown)
}

func TestFixIsCreditedWhenNothingIsReported(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, files{"a.py": code("a", 1, 20)})
	w.write("base.sarif", sarif(t, w.evalsAt("main")...))
	r := w.judgeEvals(with{"baseline": "base.sarif"}).wantExit(passed).wantOutputs(with{"fixed": "1"})
	for _, page := range []string{w.comment().Body, w.checkRun().Output.Summary, r.summary} {
		contains(t, "the summary", page, "1 finding fixed", "/blob/"+w.pull.BaseSHA+"/a.py#L11")
	}
}

func TestOldBaselineFile(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a"), "b.py": module("b"), "c.py": module("c"), "d.py": module("d")}, nil)
	w.commitBaseline("main")
	edited := strings.Replace(module("a"), "read_a(), scope", "read_a(), scope, limits", 1)
	w.repo.Git("mv", "b.py", "moved.py")
	w.push("main", files{"a.py": code("later", 1, 5) + edited, "c.py": code("c", 1, 20)})

	propose := func(fixed string) {
		t.Helper()
		w.restartBranch()
		w.push(branch, files{"a.py": code("later", 1, 5) + edited + unsafeLine("fresh")})
		for _, checkout := range []string{w.pull.MergeSHA, ""} {
			w.checkOut(checkout)
			r := w.judgeEvals(with{"baseline": baselineFile}).wantExit(failed).wantOutputs(with{"existing": "3", "fixed": fixed})
			w.wantAnnotations("failure a.py:27")
			lacks(t, "the fetched files", strings.Join(r.fetchedFiles(), " "), "d.py")
		}
	}
	propose("1")
	w.commitBaseline("main", "--prune")
	propose("0")
}

func TestOldBaselineFileAfterManyPrunes(t *testing.T) {
	t.Parallel()
	const prunes = 24
	w := openPull(t, files{"a.py": module("a"), "many.py": strings.Repeat(unsafeLine("many"), prunes)}, nil)
	w.commitBaseline("main")
	edited := strings.Replace(module("a"), "read_a(), scope", "read_a(), scope, limits", 1)
	lines := strings.SplitAfter(readFile(t, filepath.Join(w.repo.Dir, baselineFile)), "\n")
	for range prunes {
		i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "many.py") })
		lines = slices.Delete(lines, i, i+1)
		w.repo.Commit(files{"a.py": edited, "many.py": "", baselineFile: strings.Join(lines, "")})
	}
	w.restartBranch()
	w.push(branch, files{"a.py": code("top", 1, 3) + edited})
	r := w.judgeEvals(with{"baseline": baselineFile}).wantExit(passed).wantOutputs(with{"existing": "1", "fixed": "0"})
	if got := r.fetchedFiles(); len(got) > 8 {
		t.Errorf("fetched %d files, want a few versions of the baseline: %q", len(got), got)
	}
}

func TestFreshBaselineFileFetchesNoSource(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a"), "b.py": module("b")}, nil)
	w.commitBaseline("main")
	w.restartBranch()
	w.push(branch, files{"a.py": code("top", 1, 3) + module("a")})
	r := w.judgeEvals(with{"baseline": baselineFile}).wantExit(passed).wantOutputs(with{"existing": "2"})
	equal(t, "fetched files", r.fetchedFiles(), []string{baselineFile})
	equal(t, "comments", len(w.gh.Comments), 0)
}

func TestGrowingBaselineFileIsAnnounced(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a"), "m.py": module("m"), "z.py": module("z")}, nil)
	w.commitBaseline("main")
	w.restartBranch()
	w.push(branch, files{"b.py": module("b")})
	w.commitBaseline(branch)
	// What main accepts in the meantime is not this pull request's doing.
	w.push("main", files{"x.py": module("x"), "y.py": module("y")})
	w.commitBaseline("main")

	for _, checkout := range []string{w.pull.MergeSHA, ""} {
		w.checkOut(checkout)
		w.judgeEvals(with{"baseline": baselineFile}).wantExit(passed).wantOutputs(with{"reported": "0", "existing": "6"})
		contains(t, "the comment", w.comment().Body, "adds 1 finding to the baseline")
	}
}

func TestConflictedBaselineFileIsAnError(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, files{baselineFile: "# hunkgate baseline, version 1\n<<<<<<< HEAD\nend\n"})
	w.judgeEvals(with{"baseline": baselineFile}).wantError(baselineFile, "line 2", "merge conflict")
}

func TestBaselineFileAsEditorsSaveIt(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, nil)
	w.commitBaseline("main")
	text := readFile(t, filepath.Join(w.repo.Dir, baselineFile))
	wide := "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
	for _, saved := range []string{"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"), wide} {
		w.write("accepted.txt", saved)
		w.judgeEvals(with{"baseline": "accepted.txt"}).wantExit(passed).wantOutputs(with{"existing": "1"})
	}
	w.write("accepted.txt", strings.Replace(text, "amiss", "caf\xe9", 1))
	w.judgeEvals(with{"baseline": "accepted.txt"}).wantError("accepted.txt", "UTF-8")
}
