package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/host/action"
)

// localCommand returns the shell command that judges a clone as this step does, from the repository's root.
// The settings file is there too, so its options are left out.
func (a actionStep) localCommand(job *action.Job, from sources, s *optionValues) string {
	command := "check"
	var arguments []string
	typed := map[string][]string{"reports": a.reports}
	if a.chosen != nil && (len(s.Tools) > 0 || len(a.chosen.tools) > 0) {
		command = "run"
		arguments = slices.Clone(a.chosen.tools)
		if len(a.chosen.command) > 0 {
			typed["command"] = []string{analyse.Command(a.chosen.command)}
		}
	}

	var flags []string
	hasScope := false
	for _, o := range options(&optionValues{}) {
		if !o.decidesLocally(command, s) {
			continue
		}
		for _, item := range a.givenItems(o, from, typed[o.name]) {
			hasScope = hasScope || o.name == "scope"
			item = o.onAnyMachine(item, job, from.dir)
			if o.name == "reports" && command == "check" && !strings.HasPrefix(item, "-") {
				arguments = append(arguments, item)
			} else {
				flags = append(flags, o.asFlag(item)...)
			}
		}
	}

	words := []string{"hunkgate", command}
	if base := job.LocalBase(); base != "" {
		words = append(words, "--base", base)
	} else if !hasScope {
		words = append(words, "--scope", "all") // the step had no change to narrow the findings to
	}
	return analyse.Command(slices.Concat(words, flags, arguments))
}

// decidesLocally reports whether an option bears on the verdict of the local command, which is check or run.
func (o option) decidesLocally(command string, s *optionValues) bool {
	switch {
	case o.value.path == exportPath:
		return false
	case o.isRunInput():
		return command == "run"
	case o.name == "name":
		return s.UsesSnapshots() // locally it only picks the stored baselines
	}
	return o.commands&forDecision == forDecision
}

// givenItems returns the values that the step's command line or input gave an option.
func (a actionStep) givenItems(o option, from sources, typed []string) (items []string) {
	texts := slices.Concat(a.flags.all[o.name].texts, typed)
	if len(texts) == 0 {
		texts = []string{from.input(o.name)}
	}
	for _, text := range texts {
		// A default is worth repeating only where it overrides the settings file.
		if from.file != nil || strings.TrimSpace(text) != o.fallback {
			items = append(items, o.value.items(text)...)
		}
	}
	return items
}

// onAnyMachine returns an option's value without what belongs to the runner.
func (o option) onAnyMachine(item string, job *action.Job, dir string) string {
	if o.value.placeholder == "COMMAND" {
		return job.LocalCommand(item)
	}
	prefix, path := o.value.cutPath(item, dir)
	if path == "" || o.value.path == repositoryPath && !filepath.IsAbs(path) {
		return item
	}
	return prefix + job.LocalPath(path)
}

// asFlag returns the words that give an option one value.
func (o option) asFlag(item string) []string {
	switch {
	case o.value.placeholder != "":
		return []string{"--" + o.name, strings.TrimRight(item, "\n")}
	case strings.EqualFold(item, "true"):
		return []string{"--" + o.name}
	}
	return []string{"--" + o.name + "=false"}
}
