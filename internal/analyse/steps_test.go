//go:build unix

package analyse_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

func TestLooseFilesExcuseNothing(t *testing.T) {
	p := newProject(t)
	p.Write(files{"dist/defs.txt": "one\n"})
	built := "test -e dist && " + lint("dist/defs.txt")
	p.want(lint("src/defs.txt"), exact, "")
	p.want(built, "had to borrow dist/", "")
	p.wantOf([]string{"run", "--undecided=fail", "--", built}, "2 findings could not be judged", "")
	p.wantOf([]string{"run", "--share=dist/*.txt", "--undecided=fail", "--", built}, "2 existing", "")
	p.wantOf([]string{"run", "--prepare=mkdir -p dist; cp src/defs.txt dist", "--", built}, exact, "")
}

func TestFailedPrepareThatPrintsFindings(t *testing.T) {
	p := newProject(t)
	p.wantOf([]string{"run", "--prepare", lint("src/defs.txt"), "--", "true"}, "|| true", "")
}

func TestNumberOfAnalyses(t *testing.T) {
	const old, clean, broken = "one\ntwo\nthree\n", "one\ntwo\nold\n", "one\n"
	for _, test := range []struct {
		change       files
		first, again int
	}{
		{files{"src/defs.txt": clean}, 1, 1},
		{files{"src/defs.txt": old}, 2, 1},
		{files{"src/defs.txt": old, "dist/x": ""}, 2, 1},
		{files{"src/defs.txt": old, "dist/x": "", "uses.txt": "one\ntwo\nold\nnew\n"}, 3, 1},
		{files{"src/defs.txt": broken}, 2, 2}, // a cached result does not blame an untouched file
	} {
		p := newProject(t)
		p.Write(test.change)
		log := filepath.Join(t.TempDir(), "log")
		for _, want := range []int{test.first, test.again} {
			_ = os.Remove(log)
			p.want("echo >> "+log+"; "+lint("src/defs.txt"), "", "")
			if runs, _ := os.ReadFile(log); len(runs) != want {
				t.Errorf("%v: %d analyses, want %d", test.change, len(runs), want)
			}
		}
	}
}

func settingsWith(command, more string) string {
	return "tools:\n  lint:\n    run: " + strconv.Quote(command) + "\n" + more
}

func TestChangedSettingsExposeOldFindingsAndFixNone(t *testing.T) {
	p := newProject(t)
	strict := settingsWith(lint("src/defs.txt"), "")
	lax := settingsWith(lint("<(cat src/defs.txt; echo two)"), "")
	p.Commit(files{".hunkgate.yml": lax})
	p.Write(files{".hunkgate.yml": strict})
	p.wantOf([]string{"run"}, "bring out 1 finding in old code", "")

	p.Commit(nil)
	p.Write(files{".hunkgate.yml": lax})
	p.wantOf([]string{"run", "--format=json"}, `"fixed": []`, "")
}

func TestBaseGetsItsOwnDependencies(t *testing.T) {
	lock := func(version string) string {
		return `{"lockfileVersion": 3, "packages": {"node_modules/defs": {"version": "` + version + `"}}}`
	}
	p := newProject(t)
	p.Commit(files{".gitignore": "node_modules\n", "package.json": "{}", "package-lock.json": lock("1.0.0")})
	// The settings are untracked, so they apply to the base too.
	p.Write(files{"package-lock.json": lock("2.0.0"), "node_modules/defs.txt": "one\n", ".hunkgate.yml": settingsWith(lint("node_modules/defs.txt"), "")})
	p.wantOf([]string{"run", "--install", `mkdir node_modules && printf 'one\ntwo\n' > node_modules/defs.txt`}, exact, "")
	p.wantOf([]string{"run", "--install", "false"}, "had to borrow the dependencies of package-lock.json", "")
}

func TestWhatPackageScriptsWroteIsOnlyBorrowed(t *testing.T) {
	const npm = "#!/bin/sh\nmkdir -p node_modules/defs; cd node_modules/defs; echo 1 > package.json; printf 'one\\ntwo\\nold\\n' > defs.txt\n"
	lock := func(version string) string {
		return `{"lockfileVersion": 3, "packages": {"node_modules/other": {"version": "` + version + `"}}}`
	}
	bin := t.TempDir()
	if err := os.WriteFile(filepath.Join(bin, "npm"), []byte(npm), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	for version, want := range map[string]string{"1\n": "1 error could not be judged", "2\n": "1 new error"} {
		p := newProject(t)
		p.Commit(files{".gitignore": "node_modules\n", "package.json": "{}", "package-lock.json": lock("1.0.0")})
		p.Write(files{"package-lock.json": lock("2.0.0"), "node_modules/defs/package.json": version, "node_modules/defs/defs.txt": "one\ntwo\n"})
		for range 2 {
			p.want(lint("node_modules/defs/defs.txt"), want, "")
		}
	}
}

func TestLinkToAMovedFolderLeadsToItsOldPlace(t *testing.T) {
	p := newProject(t)
	p.Commit(files{".gitignore": "node_modules\n", "src/defs.txt": "one\ntwo\n"})
	p.Git("mv", "src", "lib")
	p.Write(files{"node_modules/x": ""})
	if err := os.Symlink("../lib", filepath.Join(p.Dir, "node_modules/defs")); err != nil {
		t.Fatal(err)
	}
	p.want(lint("node_modules/defs/defs.txt"), "1 existing", "")
}

func TestIncompleteHeadIsNoPass(t *testing.T) {
	old := "echo uses.txt:3:1: error: old"
	onHead := "grep -q two src/defs.txt || "
	for command, want := range map[string]string{
		old + " > dist/a.log; " + onHead + "exit 3; exit 1":                                   "exited with 3, where the base gave 1",
		old + " > dist/a.log; " + onHead + "exit 1; : > dist/b.log; exit 1":                   "did not write dist/b.log",
		old + " > dist/a.log; " + onHead + "echo 'Traceback (most recent call last):'; false": "Traceback",
	} {
		p := newProject(t)
		p.Write(files{".hunkgate.yml": settingsWith("mkdir -p dist; "+command, "    reports: dist/*.log\n")})
		p.wantOf([]string{"run"}, want, "")
	}
}

func TestOutputThatWasEmptiedIsNoPass(t *testing.T) {
	if target, _ := os.Readlink("/dev/stdout"); !strings.HasPrefix(target, "/proc/") {
		t.Skip("opening /dev/stdout empties nothing here")
	}
	newProject(t).want(lint("src/defs.txt")+"; echo done > /dev/stdout", "emptied its own output", "")
}

func TestBaseThatNamesTheHeadsLinesIsNotBelieved(t *testing.T) {
	p := newProject(t)
	p.Write(files{"uses.txt": "one\ntwo\nold\na\nb\nc\n"})
	p.want("echo uses.txt:6:1: error: undefined c; false", "1 reported", "uses.txt:6, which only the head has")
}

func TestFreshCopyMustHaveAllThatTheHeadHas(t *testing.T) {
	p := newProject(t)
	p.Write(files{"dist/x": "", "new.txt": "bad\n"})
	p.Git("add", "new.txt")
	p.want(`echo "make: Nothing to be done for 'all'."; git ls-files new.txt | sed 's/$/:1:1: error: bad/'`, "1 reported", "")
}

func TestErrorInOtherWordsIsCheckedWithLooseFiles(t *testing.T) {
	p := newProject(t)
	p.Commit(files{"uses.txt": "one\nrequest.user.name\n"})
	p.Write(files{"dist/defs.txt": "request.user.name\n", "uses.txt": "one\nresult.user.name\n"})
	p.want(lint("<(cat */defs.txt)"), "1 reported", "")
}

func TestBuildFoldersNeverShowTheBaseTheWorkTree(t *testing.T) {
	p := newProject(t)
	outside := t.TempDir()
	p.Write(files{"dist/CMakeCache.txt": p.Dir})
	if err := os.WriteFile(filepath.Join(outside, "CMakeCache.txt"), []byte(p.Dir), 0o600); err != nil {
		t.Fatal(err)
	}
	using := func(folder string) string {
		return "source=$(cat " + folder + "/CMakeCache.txt) && " + lint("$source/src/defs.txt")
	}
	p.wantOf([]string{"run", "--share=dist", "--", using("dist")}, "2 errors could not be judged", "")
	for _, written := range []string{outside, filepath.Dir(outside) + "/$(echo " + filepath.Base(outside) + ")"} {
		p.want(": "+written+"; "+using(written), "2 errors could not be judged", "leads back to the work tree")
	}
}

func TestManifestThatIsAConfigFileIsTakenAfterTheInstall(t *testing.T) {
	p := newProject(t)
	manifest := func(defs string) string { return `{"dependencies": {"defs": "` + defs + `"}}` }
	settings := settingsWith(lint("node_modules/defs.txt"), "    config-files: [package.json]\n")
	p.Commit(files{".gitignore": "node_modules\n", "package.json": manifest("one two"), ".hunkgate.yml": settings})
	p.Write(files{"package.json": manifest("one"), "node_modules/defs.txt": "one\n"})
	p.wantOf([]string{"run", "--install", "mkdir node_modules && grep -oE 'one|two' package.json > node_modules/defs.txt"}, exact, "")
}

func TestToolThatNeverFinishedOnAllFilesDoesNotFailASettingsChange(t *testing.T) {
	p := newProject(t)
	p.Commit(files{".hunkgate.yml": settingsWith("grep -q ok rules.cfg && ! grep -q old {files}", "    files: uses.txt\n    config-files: [rules.cfg]\n"), "rules.cfg": "ok\n"})
	p.Write(files{"rules.cfg": "ok, too\n"})
	p.wantOf([]string{"run"}, "This check passes", "with or without this change")

	p.Commit(files{"uses.txt": "one\n"})
	p.Write(files{"rules.cfg": "typo\n"})
	p.wantOf([]string{"run"}, "exited with 1 and reported no finding", "")
}

func TestSkippedBuildIsRepeatedInAFreshCopy(t *testing.T) {
	p := newProject(t)
	build := `mkdir -p dist; if [ dist/done -nt src/defs.txt ]; then echo "make: Nothing to be done for 'all'."; else touch dist/done; ` + lint("src/defs.txt") + "; fi"
	p.age(filepath.Join(p.Dir, "src/defs.txt"), time.Minute)
	for range 2 {
		p.want(build, exact, "")
	}
	p.want("echo 'make: Nothing to be done for '\\''all'\\''.'; echo 'cache hit, suppressing logs 2b5d8399976073f3'", "could not be judged", "")
}
