package tool

import (
	"path"
	"slices"
	"strings"
)

// glue are the programs that a script has around an analyser, and that report nothing themselves.
var glue = []string{"cd", "echo", "exit", "export", "set", "tee", "true", ":"}

// ForCommand returns the profile of the analyser that a shell command runs. It returns Generic if the command runs
// anything else as well.
func ForCommand(script string) *Profile {
	found := Generic
	isSeparator := func(r rune) bool { return r == '\n' || r == ';' || r == '|' }
	for command := range strings.FieldsFuncSeq(strings.ReplaceAll(script, "&&", ";"), isSeparator) {
		words := strings.Fields(command)
		if len(words) == 0 || slices.Contains(glue, words[0]) {
			continue
		}
		p := forWords(words)
		if p == Generic || found != Generic && found != p {
			return Generic
		}
		found = p
	}
	return found
}

// forWords returns the profile of the program that the words of a simple command start.
func forWords(words []string) *Profile {
	for i, word := range words {
		if strings.HasPrefix(word, "-") || strings.Contains(word, "=") {
			continue
		}
		program := path.Base(word)
		if i+1 < len(words) {
			if p := withCommand(program + " " + words[i+1]); p != Generic {
				return p
			}
		}
		if !slices.Contains(Footprints().Launchers, program) {
			return withCommand(program).Or(Named(program))
		}
	}
	return Generic
}

func withCommand(command string) *Profile {
	for _, e := range entries() {
		if e.mayList("commands", command) && slices.Contains(e.part("commands").Commands, command) {
			return e.profile()
		}
	}
	return Generic
}
