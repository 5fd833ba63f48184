package lines

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

var (
	// stopLine matches a line with which a tool, its runtime or the shell says that the analysis did not finish.
	stopLine = regexp.MustCompile(`^(?:` + strings.Join([]string{
		`([^\s:]+ ?: )?(fatal )?error( [A-Z]+\d+)?: `, // an error without a position
		`Traceback \(most recent call last\)`, `There was a critical error during execution of Flake8`,
		`Found \d+ errors? in \d+ files? \(errors prevented further checking\)`, // mypy
		`level=error msg=`, `ERRO (\[|Running error|Timeout)`, // golangci-lint
		`Oops! Something went wrong!`, // ESLint
		`compilation terminated due to -fmax-errors`, `ninja: build stopped`,
		`warning: build failed, waiting for other jobs`, // Cargo
		`panic: `, `thread '.*' panicked at `, `Exception in thread "`, `FATAL ERROR: `, `(PHP )?Fatal error: `,
		`(Killed|Aborted|Segmentation fault)( \(core dumped\))?$`,
	}, "|") + `)`)
	// summaryLine matches an error without a position that only restates the errors before it.
	summaryLine = regexp.MustCompile(`^(error: (could not compile|aborting due to|[Rr]ecipe .* failed|script .* exited)|\S+: error: (ld returned|linker command failed))`)
)

// stops collects the signs in a log that the analyser did not finish.
type stops struct {
	first, summary string
	sawError       bool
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
	case summaryLine.MatchString(line):
		s.summary = cmp.Or(s.summary, line)
	case stopLine.MatchString(line), strings.HasSuffix(line, ": command not found"):
		s.first = line
	}
}

// reason returns the line which shows that the analyser did not finish, or "" if there is none.
func (s *stops) reason() string {
	if s.sawError {
		return s.first
	}
	return cmp.Or(s.first, s.summary)
}
