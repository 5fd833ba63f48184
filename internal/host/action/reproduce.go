package action

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// Invocation is how the step was called, as far as that bears on the verdict.
type Invocation struct {
	// Command is run or check, whichever does the same on a work tree.
	Command string
	// Tools are the ones that run was told to start.
	Tools   []string
	Options []Option
}

// Option is one value that a flag or an input gave. A switch has no Value.
type Option struct{ Name, Value string }

// localCommand returns the shell command that judges a clone as this step does, from the repository's root.
func (j *job) localCommand(w repo.Workspace) string {
	call := j.config.Invocation
	words, arguments := []string{"hunkgate", call.Command}, slices.Clone(call.Tools)
	switch t := j.target; {
	case t.base != "" && t.base == t.baseBranch:
		words = append(words, "--base", "origin/"+t.base)
	case t.base != "":
		words = append(words, "--base", t.base)
	case !slices.ContainsFunc(call.Options, func(o Option) bool { return o.Name == "scope" }):
		words = append(words, "--scope", "all") // the step had no change to narrow the findings to
	}
	for _, o := range call.Options {
		switch value := j.localValue(w, o); {
		case value == "":
			words = append(words, "--"+o.Name)
		case o.Name == "reports" && call.Command == "check" && !strings.HasPrefix(value, "-"):
			arguments = append(arguments, value)
		default:
			words = append(words, "--"+o.Name, value)
		}
	}
	return analyse.Command(append(words, arguments...))
}

// localValue returns an option's value without what belongs to the runner.
func (j *job) localValue(w repo.Workspace, o Option) string {
	switch o.Name {
	case "command":
		// The runner has already filled in the workflow's secrets, and masks them only in the log.
		if command := j.withoutRunnerFolders(w, o.Value); !render.MayHoldSecret(command) && !strings.Contains(command, j.config.Token) && !hasFilledInWord(w.Root, command) {
			return command
		}
		return "<the command in the workflow>"
	case "reports", "baseline", "problem-matcher", "config":
		if o.Value == "-" || o.Name == "baseline" && j.config.Gate.UsesSnapshots() {
			return o.Value
		}
		_, _, name := j.config.Gate.Reader.Split(o.Value)
		return strings.TrimSuffix(o.Value, name) + j.localPath(w, name)
	case "exclude", "source-root": // relative ones start at the repository's root already
		if filepath.IsAbs(o.Value) {
			return j.localPath(w, o.Value)
		}
	}
	return o.Value
}

// localPath returns a path or glob from the repository's root. Of one that lies outside, it keeps the last element.
func (j *job) localPath(w repo.Workspace, name string) string {
	absolute := j.config.Gate.Reader.Absolute(j.step.Mounts().Translate(name))
	if relative, inside := w.Relative(absolute); inside {
		return path.Clean(relative)
	}
	return filepath.Base(absolute)
}

// withoutRunnerFolders replaces the runner's folders in a shell command with their like on any machine.
func (j *job) withoutRunnerFolders(w repo.Workspace, command string) string {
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
