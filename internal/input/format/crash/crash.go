// Package crash recognises the lines which show that an analysis did not finish. Its signs hold for all text: in a log,
// around a diff and beside JSON. Those of shells, runtimes and build tools are here, and each analyser's own are in the
// catalogue.
package crash

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// signalList holds the shells' words for the signals that end a process.
const signalList = `Killed|Terminated|Aborted|Abort trap|Segmentation fault|Bus error|Illegal instruction|` +
	`Floating point exception|Trace/breakpoint trap|CPU time limit exceeded`

var (
	signals = strings.Split(signalList, "|")
	// afterSignal matches what a shell prints after a signal's name.
	afterSignal = lazy.New(`^((: \d+)?($| +\(core dumped\)|  )|[.!]$)`)

	stops = lazy.StartsWith(
		// Runtimes
		`Traceback \(most recent call last\)`, `Exception in thread "`, `panic: `, `thread '.*' (\(\d+\) )?panicked at `,
		`Error: Cannot find module `, `Error \[ERR_\w+\]: `, `Node\.js v\d+\.\d+\.\d+$`,
		`FATAL ERROR: `, `Fatal error: `, `PHP Fatal error: `,
		`java\.lang\.(OutOfMemory|StackOverflow)Error\b`, `# A fatal error has been detected by the Java Runtime`,
		// Programs that start others
		`xargs: .*: (terminated by signal|exited with status 255|No such file)`, `.*: command not found$`,
		`Command terminated by signal `, `timeout: sending signal `, `Gradle build daemon disappeared unexpectedly`,
	)
	// programStops start with the name of a program, if with any. All have ": ", which spares most lines these patterns.
	programStops = lazy.StartsWith(
		`([^\s:]+ ?: )?fatal error( [A-Z]+\d+)?: `,
		`\S+: line \d+: +\d+ (`+signalList+`)`,
		`\S+: (line )?\d+: \S+: (not found|Permission denied|No such file or directory)$`,
		`\S*python[\d.]*(\.exe)?: (No module named|can't open file) `,
		`g?make(\[\d+\])?: \*\*\* \[.*\] (`+signalList+`)`,
	)
	// unplacedError is an error without a position. Some compilers start a finding so, and give its place below.
	unplacedError = lazy.StartsWith(`([^\s:]+ ?: )?error( [A-Z]+\d+)?: `)

	summaries = lazy.StartsWith(
		`error: ([Rr]ecipe .* failed|script .* exited) `, // just, Bun
		`\[ERROR\] Failed to execute goal `,              // Maven
		`ninja: build stopped: cannot make progress `,
	)
	// errors are too loose for a log, which may quote source code.
	errors = lazy.StartsWith(`.*: error: `, `Killed`, `Aborted\b`, `.*Segmentation fault`, `Traceback \(`, `fatal error: `)
)

// IsStop reports whether a line that is no part of a finding says that the analysis did not finish.
func IsStop(line string) bool {
	return IsCrash(line) || strings.Contains(line, "error") && unplacedError.Match(line) && !IsSummary(line)
}

// IsCrash is IsStop for output whose findings are not told apart, so that a mere error does not count.
func IsCrash(line string) bool {
	if line == "" || line[0] == ' ' || line[0] == '\t' {
		return false
	}
	isSign := isSignal(line) ||
		stops.Match(line) ||
		tool.AnyOutput().Crashes.Match(line) ||
		strings.Contains(line, ": ") && programStops.Match(line)
	return isSign && !IsSummary(line)
}

func isSignal(line string) bool {
	for _, name := range signals {
		if rest, ok := strings.CutPrefix(line, name); ok && afterSignal.Match(rest) {
			return true
		}
	}
	return false
}

// IsSummary reports whether a line is an error without a position that only restates the errors before it.
func IsSummary(line string) bool {
	return summaries.Match(line) || strings.Contains(line, "error") && tool.AnyOutput().Summaries.Match(line)
}

// IsFailure is IsStop for text that holds no findings, where any error is one of the run.
func IsFailure(line string) bool {
	return IsStop(line) || errors.Match(line)
}

// EndsStream is IsFailure for the text beside a stream of records, which has no end that would be missed.
func EndsStream(line string) bool {
	return IsFailure(line) || tool.AnyOutput().Errors.Match(line)
}
