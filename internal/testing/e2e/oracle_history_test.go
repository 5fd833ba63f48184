package e2e

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/cli"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// The oracle's repository. Errors are planted only below service/, which every analyser and sparse checkout covers.
var (
	serviceFiles = []string{"service/app.py", "service/util.py", "service/admin/util.py", "service/menu/café.py"}
	otherFiles   = []string{"util.py", "tools/release.py"}
)

// A source file starts with 40 lines. The change edits only those from 12 to 26 and the base branch only the others, so they never conflict.
const firstOwnLine, lastOwnLine = 12, 26

// trial builds and runs one set-up.
type trial struct {
	*world
	setUp
	random *rand.Rand
	// names counts the identifiers made so far, which keeps all lines distinct.
	names int
	// sources holds the files of each commit on main.
	sources map[string]files
	// forkPoint is the commit at which the change left main. Main has moved twice since, and each time the pull request got a new test merge.
	forkPoint    string
	older, newer githubtest.Pull
}

func newTrial(t *testing.T, random *rand.Rand, s setUp) *trial {
	repo := gittest.New(t)
	tr := &trial{world: &world{t: t, repo: repo, gh: githubtest.New(t, repo)}, setUp: s, random: random, sources: map[string]files{}}
	tr.gh.Permissions[githubtest.Contents] = githubtest.Write

	repo.Write(files{".github/CODEOWNERS": "* @acme/shop\n"})
	if s.layout == "UTF-16" {
		repo.Write(files{".gitattributes": "*.py text working-tree-encoding=UTF-16LE-BOM eol=lf\n"})
	}
	sources := files{}
	for _, name := range slices.Concat(serviceFiles, otherFiles) {
		lines := tr.cleanLines(40)
		for _, at := range []int{6, firstOwnLine + random.IntN(lastOwnLine-firstOwnLine), 33} {
			if random.IntN(3) > 0 || at == 33 {
				lines[at] = tr.badLine()
			}
		}
		sources[name] = strings.Join(lines, "")
	}
	tr.forkPoint = tr.commitToMain(sources, true)

	repo.Git("switch", "--quiet", "--create", branch)
	tr.writeSources(tr.change(sources))
	repo.Commit(nil)
	repo.Git("switch", "--quiet", "main")

	sources = tr.moveMain(sources)
	tr.pull = tr.gh.OpenPull(branch)
	tr.older = *tr.pull
	tr.moveMain(sources)
	tr.gh.Sync(tr.pull)
	tr.newer = *tr.pull
	return tr
}

func (tr *trial) cleanLines(count int) (lines []string) {
	for range count {
		tr.names++
		lines = append(lines, fmt.Sprintf("value_%d = %s(%d)\n", tr.names, pick(tr.random, "compute", "load", "résumé", "parse"), tr.random.IntN(1000)))
	}
	return lines
}

func (tr *trial) badLine() string {
	tr.names++
	return unsafeLine(fmt.Sprint("input_", tr.names))
}

func linesOf(text string) []string { return slices.Collect(strings.Lines(text)) }

// change returns the files as the pull request leaves them.
func (tr *trial) change(before files) files {
	after := maps.Clone(before)
	service := slices.Clone(serviceFiles)
	tr.random.Shuffle(len(service), func(i, j int) { service[i], service[j] = service[j], service[i] })
	edited := slices.Concat(service[:1+tr.random.IntN(2)], otherFiles[:tr.random.IntN(len(otherFiles)+1)])
	for i, name := range edited {
		added := tr.cleanLines(1 + tr.random.IntN(4))
		if tr.planted && i == 0 {
			added[tr.random.IntN(len(added))] = tr.badLine()
		}
		lines, at := linesOf(before[name]), firstOwnLine+tr.random.IntN(lastOwnLine-firstOwnLine-2)
		switch pick(tr.random, "insert", "insert", "replace", "new file", "rename") {
		case "insert":
			after[name] = strings.Join(slices.Insert(lines, at, added...), "")
		case "replace":
			// A new error in the place of an old one could as well be an edit of it.
			if !tr.planted || !slices.ContainsFunc(lines[at:at+2], isBad) {
				lines = slices.Delete(lines, at, at+2)
			}
			after[name] = strings.Join(slices.Insert(lines, at, added...), "")
		case "new file":
			after[path.Join(path.Dir(name), "extra", path.Base(name))] = strings.Join(append(tr.cleanLines(8), added...), "")
		case "rename":
			delete(after, name)
			after[strings.TrimSuffix(name, ".py")+"_v2.py"] = strings.Join(slices.Insert(lines, at, added...), "")
		}
	}
	return after
}

// moveMain makes a commit on main, unless the set-up has no movement, and returns its files.
func (tr *trial) moveMain(before files) files {
	if tr.movement == "none" {
		return before
	}
	does := func(movement string) bool {
		return (tr.movement == movement || tr.movement == "all") && tr.random.IntN(4) > 0
	}
	after, addsFindings := files{}, false
	for _, name := range slices.Sorted(maps.Keys(before)) {
		lines := linesOf(before[name])
		if tail := len(lines) - 8; does("findings fixed") {
			lines = append(lines[:tail], slices.DeleteFunc(lines[tail:], isBad)...)
		}
		if does("findings added") {
			lines, addsFindings = slices.Insert(lines, pick(tr.random, 2, len(lines)), tr.badLine()), true
		}
		if does("lines above") {
			lines = slices.Insert(lines, 0, tr.cleanLines(1+tr.random.IntN(9))...)
		}
		after[name] = strings.Join(lines, "")
	}
	// Main would be red if its baseline file lacked a finding. Otherwise the file may be out of date.
	tr.commitToMain(after, addsFindings || tr.random.IntN(2) == 0)
	return after
}

func (tr *trial) commitToMain(sources files, updateBaseline bool) string {
	tr.writeSources(sources)
	if tr.baseline == "file" && updateBaseline {
		var log syncBuffer
		if exit := cli.Run(tr.t.Context(), cli.Process{
			Args: []string{"baseline", "-"}, Env: []string{"PATH=" + os.Getenv("PATH")}, Dir: tr.repo.Dir,
			Stdin: strings.NewReader(tr.report(sources, asInRepository)), Stdout: &log, Stderr: &log,
		}); exit != passed {
			tr.t.Fatalf("cannot write the baseline: %s", &log)
		}
	}
	commit := tr.repo.Commit(nil)
	tr.sources[commit] = sources
	return commit
}

// writeSources makes the work tree's source files the given ones.
func (tr *trial) writeSources(sources files) {
	for name := range readSources(tr.t, tr.repo.Dir) {
		if _, kept := sources[name]; !kept {
			tr.must(os.Remove(filepath.Join(tr.repo.Dir, name)))
		}
	}
	for name, text := range sources {
		writeFile(tr.t, filepath.Join(tr.repo.Dir, name), tr.encode(text))
	}
}

func (tr *trial) must(err error) {
	tr.t.Helper()
	if err != nil {
		tr.t.Fatal(err)
	}
}
