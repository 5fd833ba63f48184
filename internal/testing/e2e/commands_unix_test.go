//go:build unix

package e2e

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/cli"
)

// everyCommand judges a report in each way that hunkgate offers, and returns the exit codes and the output.
// The pull request's head is checked out with its history, as it is on a laptop.
func (w *world) everyCommand(report string, inputs with) map[string]*result {
	file := filepath.Join(w.t.TempDir(), "report")
	writeFile(w.t, file, report)
	w.workspace = w.repo.Dir
	w.repo.Git("switch", branch)
	w.env = map[string]string{"PATH": os.Getenv("PATH"), "RUNNER_WORKSPACE": filepath.Dir(w.workspace)}

	results := map[string]*result{}
	for _, command := range [][]string{{"check"}, {"run"}, {"action"}, {"run", "--publish"}} {
		var flags []string
		for name, value := range inputs {
			flags = append(flags, "--"+name+"="+value)
		}
		flags = append(flags, "--reports="+file)
		name := strings.Join(command, " ")
		if name == "action" || name == "run --publish" {
			w.command = command
			results[name] = w.run(nil, flags...)
			continue
		}
		var out bytes.Buffer
		args := append(append(command, "--base=main"), flags...)
		exit := cli.Run(w.t.Context(), cli.Process{Args: args, Env: []string{"PATH=" + os.Getenv("PATH")}, Dir: w.workspace, Stdout: &out, Stderr: &out})
		results[name] = &result{t: w.t, exit: exit, log: out.String()}
	}
	return results
}

// ofRevision makes a SARIF report say which commit it describes.
func ofRevision(report, commit string) string {
	provenance := fmt.Sprintf(`"versionControlProvenance":[{"repositoryUri":"https://git.example/shop","revisionId":%q}],"results"`, commit)
	return strings.Replace(report, `"results"`, provenance, 1)
}

func TestEveryCommandRefusesAReportOfTheBase(t *testing.T) {
	w := ordinary(t)
	old := sarif(t, errorAt(untouched, 3))
	for name, c := range map[string]struct {
		report string
		want   int
	}{
		"of the base":              {ofRevision(old, w.pull.BaseSHA), broken},
		"of the base, abbreviated": {ofRevision(old, w.pull.BaseSHA[:12]), broken},
		"of the base, and clean":   {ofRevision(sarif(t), w.pull.BaseSHA), broken},
		"of the base, and failing": {ofRevision(sarif(t, errorAt(app, addedLine)), w.pull.BaseSHA), failed},
		"of the head":              {ofRevision(old, w.pull.HeadSHA), passed},
		"of no commit":             {old, passed},
	} {
		for command, r := range w.everyCommand(c.report, nil) {
			if r.exit != c.want {
				t.Errorf("%s, %s: exit code %d, want %d:\n%s", name, command, r.exit, c.want, r.log)
			}
		}
	}
}

func TestAnalyserThatReplaysAReportOfTheBaseIsRefused(t *testing.T) {
	w := running(t)
	w.write("old.sarif", ofRevision(sarif(t), w.pull.BaseSHA))
	w.run(with{"command": "cat old.sarif"}).wantError("says that it describes commit")
}

func TestPublishReadsReportsAfterTheAnalysersRan(t *testing.T) {
	w := running(t)
	w.write("made.log", "") // left from an earlier job
	w.write(".hunkgate.yml", "reports: lines:made.log\ntools:\n  build:\n    run: \"echo 'defs.txt:1:1: error: bad' >made.log\"\n")
	w.run(with{"scope": "all"}).wantExit(failed)
}

func TestWarningOfNoSnapshotSaysWhatDecides(t *testing.T) {
	const byLines, byReport = "findings on added lines count as new", "a report's own word on what is new is believed"
	w := ordinary(t)
	for name, c := range map[string]struct {
		report        string
		want          int
		says, saysNot string
	}{
		"SARIF without states":       {sarif(t, errorAt(created, 1)), failed, byLines, byReport},
		"a log":                      {created + ":1:1: error: bad\n", failed, byLines, byReport},
		"unchanged on an added line": {sarif(t, errorAt(created, 1).being("unchanged")), passed, byReport, byLines},
		"new on an old line":         {sarif(t, errorAt(untouched, 1).being("new")), failed, byReport, byLines},
	} {
		for command, r := range w.everyCommand(c.report, autoBaseline) {
			if r.exit != c.want || !strings.Contains(r.log, c.says) || strings.Contains(r.log, c.saysNot) {
				t.Errorf("%s, %s: exit code %d, want %d and %q:\n%s", name, command, r.exit, c.want, c.says, r.log)
			}
		}
	}
}
