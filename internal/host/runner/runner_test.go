package runner_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
)

type env map[string]string

func (e env) runner() (runner.Runner, *strings.Builder) {
	log := &strings.Builder{}
	return runner.Runner{Getenv: func(name string) string { return e[name] }, Log: log}, log
}

func fileWith(t *testing.T, text string) string {
	name := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return name
}

func contentOf(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestInputs(t *testing.T) {
	r, _ := env{"INPUT_FAIL-ON": " minor\n", "INPUT_FAIL_ON": "never", "INPUT_DRY-RUN": " ", "INPUT_DRY_RUN": "true"}.runner()
	for name, want := range map[string]string{"fail-on": " minor\n", "dry-run": "true", "scope": ""} {
		if got := r.Input(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestAnnotationsAreOneCommandEach(t *testing.T) {
	for want, a := range map[string]runner.Annotation{
		"::notice::hello": {Level: runner.Notice, Message: "hello"},
		"::error file=a%2Cline=9%3A%3A%25,line=1,endLine=2,col=3,endColumn=4,title=b c::%250A%0A::debug::x%0A## [y] [2J": {
			Level: runner.Error, File: "a,line=9::%", Line: 1, EndLine: 2, Column: 3, EndColumn: 4,
			Title: "b\nc", Message: "%0A\r::debug::x\r\n##[y]\x1b[2J",
		},
		"::warning::" + strings.Repeat("é", 2046) + "…": {Level: runner.Warning, Message: strings.Repeat("é", 3000)},
	} {
		r, log := env{}.runner()
		if r.Annotate(a); log.String() != want+"\n" {
			t.Errorf("got %q, want %q", log, want)
		}
	}
}

func TestPrintedTextIsNotACommand(t *testing.T) {
	r, log := env{}.runner()
	r.Print("::error::a\r::error::b\n##[error]c ##\u200b[error]d")
	if want := "hunkgate: ::error::a ::error::b ## [error]c ##\u200b [error]d\n"; log.String() != want {
		t.Errorf("got %q, want %q", log, want)
	}
}

func TestAValueCannotAddAnOutput(t *testing.T) {
	name := fileWith(t, "earlier=1\n")
	r, _ := env{"GITHUB_OUTPUT": name}.runner()
	if err := r.SetOutputs([]runner.Output{{Name: "a", Value: "x<<y"}, {Name: "b", Value: "EOF\nc=3"}}); err != nil {
		t.Fatal(err)
	}
	got := contentOf(t, name)
	if m := regexp.MustCompile(`^earlier=1\na=x<<y\nb<<(\w{20,})\nEOF\nc=3\n(\w+)\n$`).FindStringSubmatch(got); m == nil || m[1] != m[2] {
		t.Errorf("got %q", got)
	}
}

func TestSummaryIsAppendedAndRedacted(t *testing.T) {
	name := fileWith(t, "one ")
	r, log := env{"GITHUB_STEP_SUMMARY": name}.runner()
	r.Redact = strings.NewReplacer("secret", "***").Replace
	r.Print("secret")
	if err := r.AddSummary("secret"); err != nil {
		t.Fatal(err)
	}
	if got := contentOf(t, name); got != "one ***" || r.SummaryBytesLeft() != runner.MaxSummary-len(got) || log.String() != "hunkgate: ***\n" {
		t.Errorf("summary %q with room for %d, log %q", got, r.SummaryBytesLeft(), log)
	}
}

func TestOnlyAFileThatIsNamedMustBeWritable(t *testing.T) {
	r, _ := env{"GITHUB_OUTPUT": t.TempDir()}.runner()
	if err := r.SetOutputs(nil); err == nil || !strings.Contains(err.Error(), "GITHUB_OUTPUT") {
		t.Errorf("got %v, want an error that names the variable", err)
	}
	if err := r.AddSummary("text"); err != nil {
		t.Error(err)
	}
}

func TestEvent(t *testing.T) {
	r, _ := env{"GITHUB_EVENT_NAME": "pull_request", "GITHUB_EVENT_PATH": fileWith(t, `{"pull_request":{"number":7,"head":{"repo":null}}}`)}.runner()
	var e github.Event
	if name, err := r.Event(&e); err != nil || name != "pull_request" || e.PullRequest.Number != 7 {
		t.Errorf("got %+v, %v", e, err)
	}
	for want, e := range map[string]env{
		"use hunkgate check":    {},
		"cannot read the event": {"GITHUB_EVENT_NAME": "push", "GITHUB_EVENT_PATH": fileWith(t, "{")},
	} {
		r, _ := e.runner()
		if _, err := r.Event(&github.Event{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRunURLAndHostWorkspace(t *testing.T) {
	r, _ := env{"GITHUB_SERVER_URL": "https://git.example/", "GITHUB_REPOSITORY": "acme/shop", "GITHUB_RUN_ID": "5", "RUNNER_WORKSPACE": "/w/shop"}.runner()
	if r.RunURL() != "https://git.example/acme/shop/actions/runs/5" || r.HostWorkspace() != "/w/shop/shop" {
		t.Errorf("got %q and %q", r.RunURL(), r.HostWorkspace())
	}
}
