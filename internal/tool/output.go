package tool

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// Output describes the lines that an analyser prints besides its findings.
type Output struct {
	// Crashes say that the analysis did not finish.
	Crashes lazy.Prefixes `yaml:"crashes"`
	// Errors say the same beside a stream of records, but may be findings or remarks in a log.
	Errors lazy.Prefixes `yaml:"errors"`
	// Summaries look like errors, and only restate the findings before them.
	Summaries lazy.Prefixes `yaml:"summaries"`
	// Advice holds, for a text that gives away output that hunkgate cannot read, what to run instead.
	Advice map[string]string `yaml:"advice"`
}

// Diff describes the lines that a formatter prints around its diff.
type Diff struct {
	// FileErrors say that it gave up on one file, which is their first group.
	FileErrors []lazy.Regexp `yaml:"file-errors"`
	// Errors say that it may have given up on any file.
	Errors lazy.Prefixes `yaml:"errors"`
	// Routine lines are printed in a clean run too.
	Routine lazy.Prefixes `yaml:"routine"`
	// Announcements look like errors, and only introduce a diff.
	Announcements lazy.Prefixes `yaml:"announcements"`
}

// AnyOutput returns the lines of all analysers together, since a log may mix several and need not name any.
var AnyOutput = sync.OnceValue(func() *Output {
	all := &Output{Advice: map[string]string{}}
	for _, p := range partial("output") {
		all.Crashes = append(all.Crashes, p.Output.Crashes...)
		all.Errors = append(all.Errors, p.Output.Errors...)
		all.Summaries = append(all.Summaries, p.Output.Summaries...)
		maps.Copy(all.Advice, p.Output.Advice)
	}
	return all
})

// AnyDiff returns the lines of all formatters together, since a diff does not name its formatter.
var AnyDiff = sync.OnceValue(func() *Diff {
	all := &Diff{}
	for _, p := range partial("diff") {
		all.FileErrors = append(all.FileErrors, p.Diff.FileErrors...)
		all.Errors = append(all.Errors, p.Diff.Errors...)
		all.Routine = append(all.Routine, p.Diff.Routine...)
		all.Announcements = append(all.Announcements, p.Diff.Announcements...)
	}
	return all
})

var adviceSigns = sync.OnceValue(func() []string { return slices.Sorted(maps.Keys(AnyOutput().Advice)) })

// AdviceFor returns what to run in place of the command that printed a line, or "" if the line does not tell.
func AdviceFor(line string) string {
	for _, sign := range adviceSigns() {
		if strings.Contains(line, sign) {
			return AnyOutput().Advice[sign]
		}
	}
	return ""
}
