package adopt

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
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
        with:
          undecided: fail # never pass an error that the change may have caused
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

// setupSteps returns, for each language, the steps that install its toolchain, its projects' dependencies, and then
// the tools that are still missing.
func (t *tree) setupSteps(uses []use) (steps []step) {
	var noLanguage tool.Language
	for _, language := range append(tool.Languages(), noLanguage) {
		var toolchain, dependencies, programs []step
		for _, u := range uses {
			if cmp.Or(u.Toolchain, u.Language) != language.Name {
				continue
			}
			toolchain = append(toolchain, t.toolchainStep(language, u.dir))
			for _, p := range []project{u.provider, u.project} {
				dependencies = append(dependencies, command(".", p.SetupStep), command(p.dir, t.installCommand(p)))
			}
			programs = append(programs, command(".", u.Install))
		}
		for _, s := range slices.Concat(toolchain, dependencies, programs) {
			isEmpty := s.Uses == "" && s.Run == ""
			if !isEmpty && !slices.ContainsFunc(steps, s.repeats) {
				steps = append(steps, s)
			}
		}
	}
	return steps
}

// repeats reports whether an earlier step makes s needless. A job has one version of each toolchain, so an action
// is used only once, whatever its inputs.
func (s step) repeats(earlier step) bool {
	if s.Uses != "" {
		return s.Uses == earlier.Uses
	}
	return s.Run == earlier.Run && s.Dir == earlier.Dir
}

// toolchainStep returns the step that provides a language to a folder. It is empty if the language needs none.
func (t *tree) toolchainStep(language tool.Language, dir string) step {
	for _, s := range language.Toolchain {
		file := t.findAround(dir, tool.Sign{File: s.When})
		if s.When != "" && file == "" {
			continue
		}
		if s.Uses == "" {
			return command(dir, s.Run)
		}
		placeholders := strings.NewReplacer("{file}", file, "{folder}", path.Dir(file))
		inputs := map[string]string{}
		for name, value := range s.With {
			inputs[name] = placeholders.Replace(value)
		}
		return step{Uses: s.Uses, With: inputs}
	}
	return step{}
}

func (t *tree) installCommand(p project) string {
	if !strings.Contains(p.InstallStep, "{file}") {
		return p.InstallStep
	}
	var lines []string
	for _, name := range t.named(p.dir, p.When.File) {
		if isLiteral(name) {
			quoted := "'" + strings.ReplaceAll(path.Base(name), "'", `'\''`) + "'"
			lines = append(lines, strings.ReplaceAll(p.InstallStep, "{file}", quoted))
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
