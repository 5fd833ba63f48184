//go:build unix

package analyse_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/cli"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

type files = map[string]string

// lint returns a command that reports each line of uses.txt that a file does not define.
func lint(definitions string) string {
	return `! grep -Hnvxf ` + definitions + ` uses.txt | sed 's/\(.*\):/\1:1: error: undefined /' | grep .`
}

// project is a repository with one old finding, whose work tree drops a definition and so breaks an untouched file.
type project struct {
	*gittest.Repo
	t     *testing.T
	cache string
}

func newProject(t *testing.T) project {
	p := project{gittest.New(t), t, t.TempDir()}
	p.Commit(files{".gitignore": "dist\nenv\n", "src/defs.txt": "one\ntwo\n", "uses.txt": "one\ntwo\nold\n"})
	p.Write(files{"src/defs.txt": "one\n"})
	return p
}

// want runs a command under hunkgate, and checks the output for a text and for a warning, which may be "" for none.
func (p project) want(command, text, warning string) {
	p.t.Helper()
	p.wantOf([]string{"run", "--", command}, text, warning)
}

func (p project) wantOf(args []string, text, warning string) {
	p.t.Helper()
	var out bytes.Buffer
	env := []string{"PATH=" + os.Getenv("PATH"), "XDG_CACHE_HOME=" + p.cache}
	cli.Run(p.t.Context(), cli.Process{Args: args, Env: env, Dir: p.Dir, Stdout: &out, Stderr: &out})
	got := out.String()
	if !strings.Contains(got, text) || !strings.Contains(got, warning) || warning == "" && strings.Contains(got, "warning:") {
		p.t.Errorf("want %q and the warning %q, got:\n%s", text, warning, got)
	}
}

func (p project) age(path string, by time.Duration) {
	p.t.Helper()
	if err := os.Chtimes(path, time.Time{}, time.Now().Add(-by)); err != nil {
		p.t.Fatal(err)
	}
}

const exact = "1 reported, 1 existing"

func TestEditableInstallLeadsToTheBase(t *testing.T) {
	p := newProject(t)
	const pth = "env/lib/python3.12/site-packages/shop.pth"
	p.Write(files{"env/pyvenv.cfg": "", pth: p.Dir + "/src\n"})
	p.want(lint(`"${PYTHONPATH:-$(cat `+pth+`)}/defs.txt"`), exact, "")
}

func TestEditableInstallWithAnImportHookIsWarnedOf(t *testing.T) {
	for folder, warning := range map[string]string{"/src": "editable mode", "-other/src": ""} {
		p := newProject(t)
		p.Commit(files{"src/shop.py": "", "src/defs.txt": "one\ntwo\n"})
		p.Write(files{
			"src/shop.py": "pass\n", "src/defs.txt": "one\n", "env/pyvenv.cfg": "",
			"env/lib/python3.12/site-packages/__editable___shop_finder.py": fmt.Sprintf("MAPPING = {'shop': '%s'}\n", p.Dir+folder),
		})
		p.want(lint("src/defs.txt"), exact, warning)
	}
}

func TestSubmoduleHasTheBasesVersion(t *testing.T) {
	p := newProject(t)
	library := gittest.New(t)
	library.Commit(files{"defs.txt": "one\ntwo\n"})
	p.Git("-c", "protocol.file.allow=always", "submodule", "add", library.Dir, "lib")
	p.Commit(nil)
	p.Write(files{"lib/defs.txt": "one\n"})
	p.want(lint("lib/defs.txt"), exact, "")

	p.Git("-C", "lib", "commit", "--all", "--message=drop")
	p.want(": committed; "+lint("lib/defs.txt"), exact, "")
}

func TestCacheKnowsWhatASparseCheckoutLeftOut(t *testing.T) {
	p := newProject(t)
	p.Commit(files{"src/defs.txt": "one\n", "more/defs.txt": "two\n"})
	command := lint("<(cat */defs.txt)")
	p.Git("sparse-checkout", "set", "src")
	p.want(command, "2 existing", "")

	p.Git("sparse-checkout", "disable")
	p.Write(files{"more/defs.txt": "other\n"})
	p.want(command, exact, "")
}

func TestBaseDoesNotShareTheCacheOfGolangciLint(t *testing.T) {
	p := newProject(t)
	cached := `dir=${GOLANGCI_LINT_CACHE:-$XDG_CACHE_HOME/lint}; mkdir -p "$dir"; test -e "$dir/defs.txt" || cp src/defs.txt "$dir"; `
	p.want(cached+lint(`"$dir/defs.txt"`), exact, "")
}

func TestLeftoversAreRemovedEvenIfTheBaseIsNotAnalysed(t *testing.T) {
	p := newProject(t)
	t.Setenv("TMPDIR", t.TempDir())
	const noProcess = 1 << 30
	for pid, wantKept := range map[int]bool{noProcess: false, os.Getpid(): true} {
		dir, err := os.MkdirTemp("", fmt.Sprintf("hunkgate-run-%d-", pid))
		if err != nil {
			t.Fatal(err)
		}
		p.age(dir, 2*time.Hour)
		p.want("true", "", "")
		if _, err := os.Stat(dir); (err == nil) != wantKept {
			t.Errorf("the folder of process %d: kept = %t, want %t", pid, err == nil, wantKept)
		}
	}
}

func TestBaseThatReadsTheWorkTreeIsNotBelieved(t *testing.T) {
	p := newProject(t)
	p.Write(files{"dist/where": p.Dir})
	p.age(filepath.Join(p.Dir, "dist/where"), time.Hour)
	p.want(`echo "reading $(cat dist/where)/uses.txt and $PWD/src/defs.txt"; `+lint("src/defs.txt"), exact, "")
	p.want(`echo "reading $(cat dist/where)/src/defs.txt"; `+lint("src/defs.txt"), "", "names the head's src/defs.txt")
}

func TestReportOutsideTheTreeStaysTheHeads(t *testing.T) {
	p := newProject(t)
	outside := filepath.Join(t.TempDir(), "lint.log")
	for _, report := range []string{outside, "../beside.log"} {
		p.Write(files{".hunkgate.yml": fmt.Sprintf("tools:\n  lint:\n    reports: %s\n    run: |\n      { %s; } > %[1]s\n", report, lint("src/defs.txt"))})
		p.wantOf([]string{"run", "--no-cache"}, exact, "")
		if !filepath.IsAbs(report) {
			report = filepath.Join(p.Dir, report)
		}
		text, _ := os.ReadFile(report)
		if left, _ := filepath.Glob(report + "*"); !strings.Contains(string(text), "undefined two") || len(left) != 1 {
			t.Errorf("the files %q are left, with the report:\n%s", left, text)
		}
	}
}

func TestReportThatAKilledRunLeftIsRefused(t *testing.T) {
	p := newProject(t)
	p.Write(files{"dist/lint.json": "[]", "dist/lint.json.hunkgate-aside": "[]"})
	p.wantOf([]string{"check", "dist/lint.json"}, "may be the base's report", "")
}

func TestFixIsOnlyForTheContentThatWasAnalysed(t *testing.T) {
	const finding = `{"message":"m","severity":"ERROR","location":{"path":"a.txt","range":{"start":{"line":1,"column":1}}},` +
		`"suggestions":[{"range":{"start":{"line":1,"column":1},"end":{"line":1,"column":4}},"text":"good"}]}`
	for meanwhile, want := range map[string]string{
		":":                            "good\n",
		"cp a.txt copy; mv copy a.txt": "good\n",
		"cp -p dist/saved a.txt":       "new\nbad\n",
	} {
		p := newProject(t)
		p.Write(files{"a.txt": "bad\n", "dist/saved": "new\nbad\n"})
		p.age(filepath.Join(p.Dir, "dist/saved"), time.Hour)
		p.wantOf([]string{"run", "--fix", "--", "if [ -e a.txt ]; then echo '" + finding + "'; " + meanwhile + "; fi"}, "1 reported", "")
		if got, _ := os.ReadFile(filepath.Join(p.Dir, "a.txt")); string(got) != want {
			t.Errorf("%s: the file holds %q, want %q", meanwhile, got, want)
		}
	}
}
