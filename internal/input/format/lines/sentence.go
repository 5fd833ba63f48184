package lines

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

const (
	pathGroup    = `(?P<path>(?:[A-Za-z]:[\\/])?[^\s:"|*?][^:"|*?]*?)`
	placeGroups  = pathGroup + `:(?P<line>\d+):(?P<column>\d+)`
	levelGroup   = `(?P<level>` + levels + `)`
	messageGroup = `(?P<message>\S.*?)`

	notFormatted = "The file is not formatted."
)

// A sentence is a finding on one line that does not start with "file:line".
type sentence struct {
	// marker is in every line that the pattern matches, and start, if set, holds the bytes that such a line may start with.
	// They spare most lines the pattern.
	marker, start string
	pattern       lazy.Regexp
	// template holds what the line does not say.
	template entry
}

func whole(pattern string) lazy.Regexp {
	return lazy.New(`^\s*` + pattern + `$`)
}

var sentences = []sentence{
	// ESLint's and Stylelint's compact format, JSHint, CSSLint
	{marker: ": line ", pattern: whole(pathGroup + `: line (?P<line>\d+), col (?P<column>\d+), (?:` + levelGroup + ` - )?` + messageGroup + `(?: \((?P<rule>[\w@][\w@./-]+)\))?`)},
	// Dart, Flutter, and Dart's machine format
	{marker: " - ", pattern: whole(levelGroup + ` - ` + placeGroups + ` - ` + messageGroup + ` - (?P<rule>\w+)`)},
	{marker: " • ", pattern: whole(levelGroup + ` • ` + placeGroups + ` • ` + messageGroup + ` • (?P<rule>\w+)`)},
	{marker: " • ", pattern: whole(levelGroup + ` • ` + messageGroup + ` • ` + placeGroups + ` • (?P<rule>\w+)`)},
	{marker: " - ", pattern: whole(levelGroup + ` - ` + messageGroup + ` - ` + placeGroups + ` - (?P<rule>\w+)`)},
	{marker: "|", start: "EWI", pattern: whole(levelGroup + `\|[A-Z_]+\|(?P<rule>\w+)\|` + pathGroup + `\|(?P<line>\d+)\|(?P<column>\d+)\|\d+\|` + messageGroup)},
	// Psalm
	{marker: " - ", pattern: whole(levelGroup + `: (?P<rule>\w+) - ` + placeGroups + ` - ` + messageGroup)},
	// puppet-lint
	{marker: " on line ", pattern: whole(pathGroup + ` - ` + levelGroup + `: ` + messageGroup + ` on line (?P<line>\d+)(?: \(check: (?P<rule>\w+)\))?`)},
	// protolint, Cppcheck 1
	{marker: ":", start: "[", pattern: whole(`\[` + placeGroups + `\] (?P<message>[^\s-].*)`)},
	{marker: "]: (", pattern: whole(`\[` + pathGroup + `:(?P<line>\d+)\]: \(` + levelGroup + `\) ` + messageGroup)},

	// Files that Prettier, Black, Ruff and isort would change
	{marker: "[warn] ", pattern: whole(`\[warn\] ` + pathGroup), template: entry{message: notFormatted}},
	{marker: "ould reformat", pattern: whole(`[Ww]ould reformat:? ` + pathGroup), template: entry{message: notFormatted}},
	{marker: " Imports are ", pattern: whole(`ERROR: ` + pathGroup + ` (?P<message>Imports are incorrectly sorted.*)`)},
	// Files that Prettier, Black and Ruff cannot parse
	{marker: "[error] ", template: entry{level: "error", syntax: true},
		pattern: whole(`\[error\] ` + pathGroup + `: (?P<message>\w*SyntaxError: .*?)(?: \((?P<line>\d+):(?P<column>\d+)\))?`)},
	{marker: "cannot format ", template: entry{level: "error", syntax: true},
		pattern: whole(`error: cannot format ` + pathGroup + `: (?P<message>Cannot parse[^:]*: (?P<line>\d+):\d+.*)`)},
	{marker: "Failed to parse ", template: entry{level: "error", syntax: true},
		pattern: whole(`error: Failed to parse ` + placeGroups + `: ` + messageGroup)},
}

var (
	// notebookCell matches a place in a notebook as Ruff and nbQA write it, with the line counted in its cell.
	notebookCell = lazy.New(`^(.+\.ipynb):cell[ _](\d+):(\d+)(?::\d+)?(?::\s+(.*))?$`)
	// fileOnly matches a finding without a line. Sphinx leaves the line empty, and MSBuild puts a space before the colon.
	fileOnly = whole(pathGroup + `(?: ?|:|:None): (?P<message>(?i:error|warning|critical)(?: (?:` + code + `))?: .*)`)
)

func parseSentence(line string) (entry, bool) {
	for i := range sentences {
		s := &sentences[i]
		if !strings.Contains(line, s.marker) || s.start != "" && !strings.Contains(s.start, line[:1]) {
			continue
		}
		e := s.template
		if e.fill(s.pattern, line) && (e.line > 0 && !strings.Contains(e.path, " ") || isPath(e.path) && isFileName(e.path)) {
			return e, true
		}
	}
	return entry{}, false
}

// isSentence reports whether a line is a sentence, although its start passes for a path with spaces.
func isSentence(line string) bool {
	_, ok := parseSentence(line)
	return ok
}

// parseNotebookCell reads a place in a notebook's cell, and the message after it if there is one.
// The finding is about the whole file, and its message keeps the place.
func parseNotebookCell(line string) (e entry, cell string, ok bool) {
	if !strings.Contains(line, ".ipynb:cell") {
		return entry{}, "", false
	}
	m := notebookCell().FindStringSubmatch(line)
	if m == nil {
		return entry{}, "", false
	}
	e.path, e.message = m[1], m[4]
	e.extractLevel()
	e.extractRule()
	return e, " (cell " + m[2] + ", line " + m[3] + ")", true
}

// parseFileOnly reads "file: level: message".
func parseFileOnly(line string) (e entry, ok bool) {
	hasLevel := slices.ContainsFunc([]string{": e", ": w", ": E", ": W", ": C"}, func(start string) bool { return strings.Contains(line, start) })
	_, line = cutTag(trimIndent(line))
	if !hasLevel || !e.fill(fileOnly, line) || !isSourceFile(e.path) || !isPath(e.path) {
		return entry{}, false
	}
	e.extractLevel()
	e.extractRule()
	return e, true
}
