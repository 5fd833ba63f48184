package action

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// LocalBase returns what the flag --base must be for a clone to be judged as this step is, or "" if the step has no change.
func (j *Job) LocalBase() string {
	if t := j.target; t.base != "" && t.base == t.baseBranch {
		return "origin/" + t.base
	}
	return j.target.base
}

// LocalPath returns a path or glob from the repository's root. Of one that lies outside, it keeps the last element.
func (j *Job) LocalPath(name string) string {
	absolute := input.Reader{Dir: j.dir}.Absolute(j.step.Mounts().Translate(name))
	if relative, inside := j.workspace().Relative(absolute); inside {
		return path.Clean(relative)
	}
	return filepath.Base(absolute)
}

// LocalCommand returns an analyser's command as it can be published and run on any machine.
// The runner has already filled in the workflow's secrets, and masks them only in the log.
func (j *Job) LocalCommand(command string) string {
	w := j.workspace()
	command = j.withoutRunnerFolders(w, command)
	if render.MayHoldSecret(command) || strings.Contains(command, j.access.Token) || hasFilledInWord(w.Root, command) {
		return "<the command in the workflow>"
	}
	return command
}

// withoutRunnerFolders replaces the runner's folders in a shell command with their like on any machine.
func (j *Job) withoutRunnerFolders(w repo.Workspace, command string) string {
	replace := func(local string, folders ...string) {
		for _, folder := range folders {
			if len(folder) > 1 {
				command = regexp.MustCompile(`(^|[^\w./-])`+regexp.QuoteMeta(folder)+`($|[^\w.-])`).ReplaceAllString(command, "${1}"+local+"${2}")
			}
		}
	}
	replace(".", slices.Concat([]string{w.Root}, w.Aliases, []string{j.top()})...)
	replace("/tmp", j.step.Getenv("RUNNER_TEMP"))
	replace("$$HOME", j.step.Getenv("HOME"))
	return command
}

// hasFilledInWord reports whether a command has a word that the checkout's workflows lack, which may then be the value of a secret.
func hasFilledInWord(root, command string) bool {
	workflows := os.DirFS(filepath.Join(root, ".github", "workflows"))
	names, _ := fs.Glob(workflows, "*.y*ml")            // the pattern is valid
	known := map[string]bool{"tmp": true, "HOME": true} // withoutRunnerFolders writes these
	for _, name := range names {
		text, _ := fs.ReadFile(workflows, name) // an unreadable file vouches for no word
		for _, word := range linemap.Words(string(text)) {
			known[word] = true
		}
	}
	return len(names) > 0 && slices.ContainsFunc(linemap.Words(command), func(word string) bool { return !known[word] })
}
