//go:build unix

package e2e

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

// composite is the part of an action.yml that the runner acts on.
type composite struct {
	Inputs  map[string]struct{ Default string }
	Outputs map[string]struct{ Value string }
	Runs    struct {
		Steps []struct {
			ID, Shell, Run string
			Env            map[string]string
		}
	}
}

var expression = regexp.MustCompile(`\$\{\{ (\S+)(?: \|\| '(\w+)')? \}\}`)

// evaluate replaces each expression, which is a name with an optional fallback.
func evaluate(text string, values map[string]string) string {
	return expression.ReplaceAllStringFunc(text, func(found string) string {
		parts := expression.FindStringSubmatch(found)
		return cmp.Or(values[parts[1]], parts[2])
	})
}

// use runs the steps of a release's composite action as the runner does.
func (w *world) use(r *release, name string, inputs with) *result {
	w.t.Helper()
	var action composite
	if err := yaml.Unmarshal([]byte(readFile(w.t, filepath.Join(r.dir, name, "action.yml"))), &action); err != nil {
		w.t.Fatal(err)
	}
	values := map[string]string{"github.token": w.gh.Token}
	for name, input := range action.Inputs {
		values["inputs."+name] = cmp.Or(inputs[name], evaluate(input.Default, values))
	}

	var log syncBuffer
	whole, exit := w.newStep(), 0
	for _, s := range action.Runs.Steps {
		equal(w.t, "the shell", s.Shell, "bash")
		lacks(w.t, "a script", s.Run, "${{")
		script, output := filepath.Join(whole.host.temp, "step.sh"), filepath.Join(whole.host.temp, "step-output")
		writeFile(w.t, script, s.Run)
		writeFile(w.t, output, "")
		cmd := exec.CommandContext(w.t.Context(), "bash", "--noprofile", "--norc", "-e", "-o", "pipefail", script)
		cmd.Dir, cmd.Stdout, cmd.Stderr = w.workspace, &log, &log
		cmd.Env = append(w.environment(whole.host, nil), "INPUT_TOKEN=", "PATH="+os.Getenv("PATH"), "RUNNER_OS=Linux", "RUNNER_ARCH=X64",
			"RUNNER_WORKSPACE="+filepath.Dir(w.workspace), "GITHUB_ACTION_PATH="+filepath.Join(r.dir, name), "GITHUB_OUTPUT="+output)
		for name, value := range s.Env {
			cmd.Env = append(cmd.Env, name+"="+evaluate(value, values))
		}
		if err := cmd.Run(); cmd.ProcessState == nil {
			w.t.Fatal(err)
		}
		for name, value := range parseOutputs(w.t, readFile(w.t, output)) {
			values["steps."+s.ID+".outputs."+name] = value
		}
		if exit = cmd.ProcessState.ExitCode(); exit != 0 {
			break
		}
	}
	result := w.finish(whole, exit, log.String())
	for name, output := range action.Outputs {
		result.outputs[name] = evaluate(output.Value, values)
	}
	return result
}

func TestCompositeActions(t *testing.T) {
	t.Parallel()
	program := readFile(t, buildProgram(t))
	published := newRelease(t, program, linuxArchive)

	t.Run("a command is the whole set-up", func(t *testing.T) {
		w := running(t)
		r := w.use(published, "run", with{"command": build, "name": `"$(touch ran)"`})
		r.wantExit(failed).wantOutputs(with{"conclusion": "failure", "reported": "1", "existing": "2"})
		w.wantAnnotations("failure uses.txt:2")
		equal(t, "the check's name", w.checkRun().Name, `"$(touch ran)"`)
		equal(t, "the checkout", w.git("status", "--porcelain"), "")
	})

	t.Run("the settings file has its say, and an input the last word", func(t *testing.T) {
		w := running(t)
		w.write("lint.sh", build)
		w.write(".hunkgate.yml", "fail-on: never\ntools:\n  lint:\n    run: sh lint.sh\n    config-files: lint.sh\n")
		w.use(published, "run", nil).wantExit(passed).wantOutputs(with{"reported": "1"})
		w.use(published, "run", with{"fail-on": "major"}).wantExit(failed)
	})

	t.Run("no shell with the token stays behind", func(t *testing.T) {
		w := ordinary(t)
		parent := newRelease(t, "#!/bin/sh\necho \"$1 from $PPID\"\n", linuxArchive)
		contains(t, "the log", w.use(parent, "run", nil).log, "run from "+strconv.Itoa(os.Getpid())+"\n")
	})

	t.Run("a failed installation is an error", func(t *testing.T) {
		w, damaged := ordinary(t), newRelease(t, downloaded, linuxArchive)
		damaged.downloads[linuxArchive].Data[20]++
		r := w.use(damaged, "run", with{"command": "true"}).wantExit(2).wantOutputs(with{"conclusion": "error"})
		equal(t, "the requests", len(r.requests), 0)
	})

	t.Run("setup adds to the PATH", func(t *testing.T) {
		w, file := ordinary(t), filepath.Join(t.TempDir(), "path")
		w.env = map[string]string{"GITHUB_PATH": file}
		equal(t, "the exit code", w.use(published, "setup", nil).exit, 0)
		if readFile(t, strings.TrimSuffix(readFile(t, file), "\n")+"/hunkgate") != program {
			t.Error("the folder holds another program")
		}
	})

	for name, settings := range map[string]string{
		"tools":   "explain: true\ntools:\n  lint:\n    run: touch ran\n    reports: lint.sarif\n    ignore: noise\n  other:\n    run: touch ran\n",
		"command": "command: touch ran\nreports: missing.sarif\n",
	} {
		t.Run("reports alone are judged as by the container, despite "+name, func(t *testing.T) {
			shared := openPull(t, files{".hunkgate.yml": settings, "a.go": code("a", 1, 3)}, files{"a.go": code("a", 1, 6)})
			for _, event := range []string{"pull_request", "pull_request_target"} {
				if event != shared.event.name {
					shared.fire(event, shared.pull.BaseSHA, fields{"pull_request": shared.pull})
					shared.checkOut(shared.pull.HeadSHA)
				}
				shared.write("lint.sarif", sarif(t, errorAt("a.go", 1), errorAt("a.go", 5), errorAt("a.go", 6).of("noise")))
				inputs := with{"reports": "lint.sarif"}
				a, b := shared.fork(t), shared.fork(t)
				want, got := a.run(inputs).wantExit(failed), b.use(published, "run", inputs).wantExit(failed)
				equal(t, "the writes on "+event, got.writes(), want.writes())
				equal(t, "the summary on "+event, strings.ReplaceAll(got.summary, b.gh.URL, a.gh.URL), want.summary)
				equal(t, "the log on "+event, got.logAnnotations(), want.logAnnotations())
				for name, value := range want.outputs {
					equal(t, name, strings.ReplaceAll(got.outputs[name], b.gh.URL, a.gh.URL), value)
				}
				lacks(t, "the workspace", b.git("status", "--porcelain"), "ran")
			}
		})
	}
}
