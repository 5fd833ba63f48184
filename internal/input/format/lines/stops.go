package lines

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// signals are the shells' words for the signals that end a process.
const signals = `(Killed|Terminated|Aborted|Abort trap|Segmentation fault|Bus error|Illegal instruction|Floating point exception|Trace/breakpoint trap|CPU time limit exceeded)`

var (
	// stopLine matches a line with which a tool, its runtime or the shell says that the analysis did not finish.
	stopLine = decode.StartsWith(
		`Traceback \(most recent call last\)`, `There was a critical error during execution of Flake8`,
		`Found \d+ errors? in \d+ files? \(errors prevented further checking\)`, // mypy
		`level=error msg=`, `ERRO (\[|Running error|Timeout)`, // golangci-lint
		`mypy: can't (read|decode) file `, `There are no \.py\[i\] files in `,
		`The config file .* doesn't exist!`,     // Pylint
		`File or directory ".*" does not exist`, // Pyright
		`ruff failed$`,
		`Oops! Something went wrong!`, // ESLint
		`compilation terminated due to -`, `ninja: build stopped`,
		`only showing the first \d+ (errors|warnings)`,  // javac
		`Diagnostics not shown: `,                       // Biome
		`warning: build failed, waiting for other jobs`, // Cargo
		`pattern \S+: `, `go: (cannot find main module|go\.mod file not found|errors parsing|updates to go\.mod needed)`,
		`Error: Cannot find module `, `Error \[ERR_\w+\]: `, `Node\.js v\d+\.\d+\.\d+$`,
		`panic: `, `thread '.*' (\(\d+\) )?panicked at `, `Exception in thread "`, `FATAL ERROR: `, `Fatal error: `, `PHP Fatal error: `,
		`xargs: .*: (terminated by signal|exited with status 255|No such file)`, `Command terminated by signal `, `timeout: sending signal `,
	)
	// signalLine matches what a shell prints when a signal has ended a process.
	signalLine = decode.NewPattern(`^` + signals + `(: \d+)?($| +\(core dumped\)|  )`)
	// programError matches the stops that start with the name of a program, if with any.
	programError = decode.StartsWith(
		`([^\s:]+ ?: )?(fatal )?error( [A-Z]+\d+)?: `,    // an error without a position
		`.*: command not found$`, `.*: openBinaryFile: `, // the second is ShellCheck's for a missing file
		`\S+: line \d+: +\d+ `+signals, `\S+: (line )?\d+: \S+: (not found|Permission denied|No such file or directory)$`,
		`\S*python[\d.]*(\.exe)?: (No module named|can't open file) `,
	)
	// failedObject matches make's line for a file that did not compile. Other targets fail whenever a linter finds something.
	failedObject = decode.NewPattern(`^g?make(\[\d+\])?: \*\*\* \[.*\.o\] Error \d+$`)
	// summaryLine matches an error without a position that only restates the errors before it.
	summaryLine = decode.StartsWith(
		`error: (could not compile|aborting due to) `,    // Cargo, rustc
		`error: ([Rr]ecipe .* failed|script .* exited) `, // just, Bun
		`\S+: error: (ld returned|linker command failed) `,
	)
	// complaint matches a line that no clean run writes. Runs with findings do, so it counts only in a log without any.
	complaint = decode.NewPattern(`^\s*(?:` +
		`(?i:usage:|(?:\S+: )?(?:invalid|unknown|unrecogni[sz]ed|illegal|no such) (?:option|argument|flag|command))|` +
		`flag provided but not defined|tsc: The TypeScript Compiler|No files matching|` +
		`(?:[\w.]*(?:Error|Exception)|ERROR|FATAL|FAILURE|fatal):|FAIL(?:ED)?\s|\[(?i:error|fatal)\]|::error\b|##\[error\]|npm (?:ERR!|error)|error Command failed|` +
		`g?make(?:\[\d+\])?: \*\*\* |(?:\[INFO\] )?BUILD FAIL|Build FAILED|exit status [1-9]|` +
		`\S+: .*(?:No such file or directory|Permission denied)\)?$)`)
	// cannotStart matches the sentences with which programs reject their settings or their input. They count like a
	// complaint, unless carriesOn shows that the program went on.
	cannotStart = decode.NewPattern(`(?i)^(?:\S+: )?(?:(?:unknown|unrecogni[sz]ed|invalid|unsupported) [^:]*(?::|config|value|option)|` +
		`(?:cannot|can't|could not|couldn't|unable to|failed to) (?:access|find|load|open|parse|read)\b|` +
		`no (?:files found to lint|packages to vet|go files in )|broken \d+ paths|package \S+(?: is not in |: ))|` +
		`^\S.*(?:\b(?:file|directory|folder|path|config|configuration) (?:\S+ )?(?:not found|does not exist)|no such file or directory|permission denied)`)
	carriesOn = decode.NewPattern(`(?i)\b(?:warn|warning|note|notice|info|debug|defaults?|ignor(?:ed|ing)|skipp(?:ed|ing)|falling back|cache)\b`)
	// problemCount matches a summary that counts findings, and dismissed one of findings that need no attention.
	problemCount = decode.NewPattern(`(?i)(?:^|[\s(])[1-9]\d* (?:problem|error|issue|offense|violation|finding|diagnostic|clone|files? that can be fixed|files? would be reformatted)s?\b|\([1-9]\d* changed\)|` +
		`\b(?:format|style) issues found|\b(?:errors|issues|problems)(?: found)?: [1-9]`)
	dismissed = decode.NewPattern(`(?i)\b(?:0 remaining|\d+ fixed|^fixed|corrected|suppressed|ignored|filtered|baseline)\b`)
)

// stops collects the signs in a log that the analyser did not finish.
type stops struct {
	// Each field holds a line of its kind, or "".
	stopLine, summaryLine, failedObject, complaint string
}

// add looks at a line that is no finding. Once the log has findings, complaints no longer matter.
func (s *stops) add(line string, hasFindings bool) {
	switch {
	case s.stopLine != "":
	case strings.Contains(line, "***") && failedObject().MatchString(line):
		s.failedObject = line
	case strings.HasSuffix(line, " not remade because of errors."): // make -k went on with the other files
		s.failedObject = ""
	case strings.Contains(line, "rror") && summaryLine.Match(line), strings.HasPrefix(line, "[ERROR] Failed to execute goal "): // Maven
		s.summaryLine = cmp.Or(s.summaryLine, line)
	case isStop(line):
		s.stopLine = line
	case hasFindings || s.complaint != "":
	case complaint().MatchString(line), cannotStart().MatchString(line) && !carriesOn().MatchString(line),
		problemCount().MatchString(line) && !dismissed().MatchString(line):
		s.complaint = line
	}
}

func isStop(line string) bool {
	return !isIndented(line) && (stopLine.Match(line) || isUpper(line[0]) && signalLine().MatchString(line) || strings.Contains(line, ": ") && programError.Match(line))
}

// reason returns the line which shows that the analyser did not finish, or "" if there is none.
func (s *stops) reason(findings []*report.Finding) string {
	if slices.ContainsFunc(findings, func(f *report.Finding) bool { return f.Severity >= report.Major }) {
		return cmp.Or(s.stopLine, s.failedObject)
	}
	return cmp.Or(s.stopLine, s.failedObject, s.summaryLine)
}
