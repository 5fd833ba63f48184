package adopt

import (
	"path"
	"reflect"
	"slices"
	"strings"
)

const workflowStart = `# Make the job "lint" a required check. Give it no "if" and the workflow no "paths":
# a skipped job counts as passed, and a workflow that never starts blocks the merge.
name: hunkgate
on:
  pull_request:
  merge_group:
permissions:
  contents: read
  checks: write # for the check run
  pull-requests: write # for the summary comment
jobs:
  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
`

const workflowEnd = `      # Replace OWNER with the account that hosts hunkgate on GitHub.
      - uses: OWNER/hunkgate/run@v1
`

// step is a step of the workflow.
type step struct {
	Uses string            `yaml:"uses,omitempty"`
	With map[string]string `yaml:"with,omitempty"`
	Run  string            `yaml:"run,omitempty"`
	Dir  string            `yaml:"working-directory,omitempty"`
}

func command(dir, run string) step {
	if dir == "." {
		dir = ""
	}
	return step{Run: run, Dir: dir}
}

// setupAction returns a step that installs the version which a file around dir pins, or else the fallback.
func (t *tree) setupAction(action, input, fallback, dir, versionFiles string) step {
	if name := t.findAround(dir, sign{file: versionFiles}); name != "" {
		return step{Uses: action, With: map[string]string{input + "-file": name}}
	}
	return step{Uses: action, With: map[string]string{input: fallback}}
}

// setupSteps returns the steps that install each ecosystem's toolchain, its projects' dependencies, and then the tools still missing.
func (t *tree) setupSteps(uses []use) (steps []step) {
	for _, e := range ecosystems {
		var toolchain, dependencies, programs []step
		for _, u := range uses {
			if u.ecosystem != e {
				continue
			}
			if e.toolchain != nil {
				toolchain = append(toolchain, e.toolchain(t, u.dir)...)
			}
			for _, p := range []project{u.provider, u.project} {
				dependencies = append(dependencies, command(".", p.setup), command(p.dir, t.installCommand(p)))
			}
			programs = append(programs, command(".", u.install))
		}
		for _, s := range slices.Concat(toolchain, dependencies, programs) {
			// A job has one version of each toolchain, so the outermost project's is kept.
			repeats := func(earlier step) bool {
				return reflect.DeepEqual(earlier, s) || s.Uses != "" && earlier.Uses == s.Uses
			}
			if s.Uses+s.Run != "" && !slices.ContainsFunc(steps, repeats) {
				steps = append(steps, s)
			}
		}
	}
	return steps
}

func (t *tree) installCommand(p project) string {
	if !strings.Contains(p.install, "{file}") {
		return p.install
	}
	var lines []string
	for _, name := range t.named(p.dir, p.when.file) {
		if isLiteral(name) {
			lines = append(lines, strings.ReplaceAll(p.install, "{file}", "'"+strings.ReplaceAll(path.Base(name), "'", `'\''`)+"'"))
		}
	}
	return strings.Join(lines, "\n")
}

func workflowFile(steps []step) ([]byte, error) {
	text := []byte(workflowStart)
	for _, s := range steps {
		item, err := encode("", []step{s})
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(item)) {
			text = append(text, "      "+line...)
		}
	}
	return append(text, workflowEnd...), nil
}
