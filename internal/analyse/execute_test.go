//go:build unix

package analyse

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/problem"
)

func newJob(t *testing.T) *job {
	j := &job{side: side{root: t.TempDir(), env: os.Environ()}, scratch: tree.Scratch(t.TempDir())}
	j.Name = "lint"
	return j
}

func TestOutputThatCannotBeKeptIsRefused(t *testing.T) {
	before := maxOutput
	maxOutput = 1 << 20
	t.Cleanup(func() { maxOutput = before })
	for script, want := range map[string]problem.Kind{
		"while :; do head -c 300000 /dev/zero; sleep 0.01; done": problem.Broken,
		"head -c 2000000 /dev/zero >&2":                          problem.Broken,
		`echo a.txt:1: lost; rm -r "$SCRATCH"`:                   problem.Unusable,
	} {
		j := newJob(t)
		j.env = append(j.env, "SCRATCH="+string(j.scratch))
		_, err := j.execute(t.Context(), shellCommand(script, nil))
		if got, _ := errors.AsType[problem.Problem](err); got.Kind != want {
			t.Errorf("%s: error %.200v, want one of kind %d", script, err, want)
		}
	}
}

func TestArgumentsSurviveThroughInput(t *testing.T) {
	names := []string{`a b`, `it's`, `"quoted"`, `{a,b}`, `back\slash\`, `*`, `$HOME`, "two\nlines", `[id]`}
	script, err := withFileArguments(`cat; printf '<%s>' "\"{x,y}\\" {files}`)
	if err != nil {
		t.Fatal(err)
	}
	call := throughInput(shellCommand(script, names).args)
	out, err := newJob(t).execute(t.Context(), call)
	want := `<"{x,y}\><` + strings.Join(names, "><") + ">"
	if got := string(out.Stdout.end(1000)); err != nil || got != want || len(call.args) != 1 {
		t.Errorf("arguments %q printed %s and gave the error %v, want %s", call.args, got, err, want)
	}
}

func TestEveryPathIsMovedHoweverLongTheLine(t *testing.T) {
	const repeats = 100_000
	scratch := tree.Scratch(t.TempDir())
	for _, format := range []string{`{"path":"ROOT/a.js"},`, "ROOT/a.js:1: bad\n"} {
		text := strings.Repeat(format, repeats)
		file, err := store(scratch, func(w io.Writer) error {
			_, err := io.WriteString(w, strings.ReplaceAll(text, "ROOT", "/made/tree"))
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		moved, err := output{Root: "/made/tree", Stdout: file}.movedTo(scratch, "/work")
		if got, _ := os.ReadFile(string(moved.Stdout)); err != nil || string(got) != strings.ReplaceAll(text, "ROOT", "/work") {
			t.Errorf("%s: %d paths are left, error %v", format, strings.Count(string(got), "/made"), err)
		}
	}
}
