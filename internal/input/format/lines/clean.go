package lines

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

const (
	clock = `\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d| [AP]M)?`
	// script holds the usual names of package scripts. Only they tell pnpm's "web lint: " from the start of a sentence.
	script = `(?:lint|eslint|stylelint|tsc|types?|typecheck|type-check|check|build|compile|test|format|fmt|ci)`
)

var (
	// timestamp matches the time that a CI system puts before each line. "gh run view --log" starts with the job and the step.
	timestamp = lazy.New(`^(?:[^\t]+\t[^\t]+\t\x{feff}?)?(?:(?:\d{4}-\d\d-\d\d[T ])?` + clock + `|\[(?:\d{4}-\d\d-\d\d[T ])?` + clock + `\])(?: |$)`)
	// The labels of tasks. The first group is the task's name.
	bracketLabel  = lazy.New(`^(?:\[([\w@/.:% -]+)\]| +\[([a-z]+)\])(?: |$)`)                                          // Gradle, concurrently, Ant
	buildKitLabel = lazy.New(`^(#\d+) \d+\.\d+(?: |$)`)                                                                // docker build
	composeLabel  = lazy.New(`^([a-z][\w.-]*[-_.]\d+) +\|(?: |$)`)                                                     // Docker Compose, Foreman
	taskLabel     = lazy.New(`^([\w@/.-]+(?::[a-z][\w-]*| ` + script + `)(?::[a-z][\w-]*)*|@[\w.-]+/[\w.-]+):(?: |$)`) // Turborepo, pnpm, Lerna
)

// cleanLine removes colours, terminal hyperlinks and the byte-order marks left by concatenating logs.
func cleanLine(line string) string {
	for strings.HasPrefix(line, "\ufeff") {
		line = line[len("\ufeff"):]
	}
	line = plain.StripColours(line)
	if strings.Contains(line, "\u00a0") && isLaidOutWithNBSP(line) {
		line = strings.ReplaceAll(line, "\u00a0", " ") // copied from a web page, or indented by Pyright
	}
	for line != "" && strings.IndexByte(" \t\x00\x1a", line[len(line)-1]) >= 0 {
		line = line[:len(line)-1]
	}
	return line
}

// isLaidOutWithNBSP reports whether a line's no-break spaces may be indentation or separators, and not only in its message.
func isLaidOutWithNBSP(line string) bool {
	text := trimIndent(line)
	isRow := isIndented(line) && span(text, isDigit) > 0
	return isRow || strings.HasPrefix(text, "\u00a0") || strings.Contains(line, ":\u00a0") || strings.Contains(line, "  \u00a0\u00a0")
}

// cutRunnerPrefix removes what CI systems and task runners put before each line of a tool. It returns the
// name of the innermost task, which tells the lines of parallel tasks apart.
func cutRunnerPrefix(line string) (task, rest string) {
	const maxNesting = 4
	for range maxNesting {
		if mayHaveTimestamp(line) {
			line = line[len(timestamp().FindString(line)):]
		}
		label := likelyLabel(line)
		if label == nil {
			break
		}
		m := label().FindStringSubmatch(line)
		if m == nil || !isTaskName(strings.Join(m[1:], "")) {
			break
		}
		task, line = strings.Join(m[1:], ""), line[len(m[0]):]
	}
	// GitHub's log marks the lines that a problem matcher took, rows of a table included.
	if strings.HasPrefix(line, "##[") {
		if mark, rest, _ := strings.Cut(line, "]"); mark == "##[group" || isIndented(rest) {
			line = rest
		}
	}
	return task, line
}

func mayHaveTimestamp(line string) bool {
	start := strings.TrimPrefix(line, "[")
	return start != "" && isDigit(start[0]) || strings.Count(line, "\t") >= 2 && !isIndented(line)
}

// likelyLabel returns the one kind of label that a line may start with, or nil. It spares ordinary findings every pattern.
func likelyLabel(line string) lazy.Regexp {
	if inner, ok := strings.CutPrefix(trimIndent(line), "["); ok && !isLevel(inner[:span(inner, isLetter)]) {
		return bracketLabel
	}
	end := pathEnd(line)
	switch rest := line[end:]; {
	case isIndented(line):
	case strings.HasPrefix(line, "#"):
		return buildKitLabel
	case strings.HasPrefix(rest, "|"):
		return composeLabel
	case strings.HasPrefix(rest, ":") && !strings.HasSuffix(line[:end], ")") && (len(rest) == 1 || !isDigit(rest[1])):
		return taskLabel
	}
	return nil
}

// isTaskName reports whether the text of a label is not really a level or a place.
func isTaskName(text string) bool {
	first, second, _ := strings.Cut(text, ":")
	return !isLevel(text) && !isSourceFile(first) && (second == "" || !isDigit(second[0]))
}
