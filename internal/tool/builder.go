package tool

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// builder is the file in builders/ of a build tool or a task runner. README.md explains each key.
type builder struct {
	name string

	Title    string   `yaml:"title"`
	Commands []string `yaml:"commands"`
	Wraps    []string `yaml:"wraps"`

	SkipsSilently bool          `yaml:"skips-silently"`
	QuietOptions  lazy.Prefixes `yaml:"quiet-options"`
	Signs         lazy.Prefixes `yaml:"signs"`
	Skipped       lazy.Prefixes `yaml:"skipped"`
	Replayed      lazy.Prefixes `yaml:"replayed"`
	Stops         []stopRule    `yaml:"stops"`
	Rebuild       remedy        `yaml:"rebuild"`
	Continue      remedy        `yaml:"continue"`

	Footprint `yaml:",inline"`
}

// A remedy is the way to make a builder do work that it would leave out.
type remedy struct {
	// Options hold for the command that has one, and Cleans for the builder's later commands too.
	Options lazy.Prefixes `yaml:"options"`
	Cleans  lazy.Prefixes `yaml:"cleans"`
	Advice  string        `yaml:"advice"`
}

//go:embed builders/*.yml
var builderFiles embed.FS

var builders = sync.OnceValue(func() []*builder { return buildersWithText("") })

// buildersWithText parses only the files that contain a text.
func buildersWithText(text string) (found []*builder) {
	for _, e := range entriesIn(builderFiles, "builders") {
		if strings.Contains(e.text, text) {
			b := mustDecode[builder](e.name, e.text)
			b.name = e.name
			found = append(found, &b)
		}
	}
	return found
}

// A call is a builder in a command, with the words after its name.
type call struct {
	*builder
	arguments []string
}

// builderCalls returns the builders that a shell command starts, in order.
func builderCalls(script string) (calls []call) {
	for _, words := range simpleCommands(script) {
		if slices.Contains(glue, words[0]) || forWords(words) != Generic {
			continue
		}
		if c, ok := findCall(words); ok {
			calls = append(calls, c)
		}
	}
	return calls
}

// findCall looks at every word, since any program may be a wrapper such as nice.
func findCall(words []string) (call, bool) {
	for i, word := range words {
		program, rest := programName(word), words[i+1:]
		for _, b := range builders() {
			isCommand := func(command string) bool {
				name, subcommand, _ := strings.Cut(command, " ")
				return name == program && (subcommand == "" || slices.Contains(rest, subcommand))
			}
			if slices.ContainsFunc(b.Commands, isCommand) {
				return call{b, rest}, true
			}
		}
	}
	return call{}, false
}

// hasOption reports whether a pattern matches an argument, alone or with the next one.
func hasOption(arguments []string, patterns lazy.Prefixes) bool {
	for i, word := range arguments {
		if patterns.Match(word) || i+1 < len(arguments) && patterns.Match(word+" "+arguments[i+1]) {
			return true
		}
	}
	return false
}
