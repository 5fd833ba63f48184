package lines

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// stopLine matches a line with which a tool, its runtime or the shell says that the analysis did not finish.
	stopLine = decode.StartsWith(
		`([^\s:]+ ?: )?(fatal )?error( [A-Z]+\d+)?: `, // an error without a position
		`Traceback \(most recent call last\)`, `There was a critical error during execution of Flake8`,
		`Found \d+ errors? in \d+ files? \(errors prevented further checking\)`, // mypy
		`level=error msg=`, `ERRO (\[|Running error|Timeout)`, // golangci-lint
		`mypy: can't read file `, `There are no \.py\[i\] files in `,
		`The config file .* doesn't exist!`, // Pylint
		`Oops! Something went wrong!`,       // ESLint
		`compilation terminated due to -fmax-errors`, `ninja: build stopped`,
		`warning: build failed, waiting for other jobs`, // Cargo
		`panic: `, `thread '.*' panicked at `, `Exception in thread "`, `FATAL ERROR: `, `Fatal error: `, `PHP Fatal error: `,
		`Killed$`, `Aborted( \(core dumped\))?$`, `Segmentation fault`,
	)
	// failedObject matches make's line for a file that did not compile. Other targets fail whenever a linter finds something.
	failedObject = regexp.MustCompile(`^g?make(\[\d+\])?: \*\*\* \[.*\.o\] Error \d+$`)
	// summaryLine matches an error without a position that only restates the errors before it.
	summaryLine = decode.StartsWith(
		`error: (could not compile|aborting due to) `,    // Cargo, rustc
		`error: ([Rr]ecipe .* failed|script .* exited) `, // just, Bun
		`\S+: error: (ld returned|linker command failed) `,
		`\[ERROR\] Failed to execute goal `, // Maven
	)
)

// stops collects the signs in a log that the analyser did not finish.
type stops struct {
	// first, summary and object are lines that match stopLine, summaryLine and failedObject.
	first, summary, object string
	sawError               bool
}

func (s *stops) addFinding(f *report.Finding, e *entry, line string) {
	s.sawError = s.sawError || f.Severity >= report.Major
	if e.vetError {
		s.first = cmp.Or(s.first, line)
	}
}

func (s *stops) addOtherLine(line string) {
	switch {
	case s.first != "":
	case failedObject.MatchString(line):
		s.object = line
	case strings.HasSuffix(line, " not remade because of errors."): // make -k went on with the other files
		s.object = ""
	case summaryLine.Match(line):
		s.summary = cmp.Or(s.summary, line)
	case stopLine.Match(line), strings.HasSuffix(line, ": command not found"):
		s.first = line
	}
}

// reason returns the line which shows that the analyser did not finish, or "" if there is none.
func (s *stops) reason() string {
	if s.sawError {
		return cmp.Or(s.first, s.object)
	}
	return cmp.Or(s.first, s.object, s.summary)
}
