package lines

import (
	"iter"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// A mention is a line that names a place as a finding would.
type mention struct {
	// path is "" if the line does not tell the file.
	path string
	line int64
	text string
	// inPassing is set if the place is not what the line starts with. Summaries repeat places in that way.
	inPassing bool
	// vague is set for a remark about a file with no line. Logs with findings have many, such as "a.c: In function".
	vague bool
}

var (
	// contextLine matches lines whose places are no findings: stack frames, include chains, make's errors and commands.
	contextLine = lazy.StartsWith(`at `, `from `, `inlined from `, `In file included from `, `In (member )?function `, `File ".*", line \d+, in `,
		`make(\[\d+\])?: `, `gmake(\[\d+\])?: `, `\$ `, `\+ `, `> `)
	lineNumber = lazy.New(`(?i)\blines?[ :=]+(\d+)`)
	nextColumn = lazy.New(`^(\s+\d+\s+[A-Z][A-Za-z]|: \d+:)`)
	badNews    = lazy.New(`(?i)(^|[\s\[])(errors?|warn(ings?)?|fail(s|ed|ure)?|invalid|incorrect(ly)?|not formatted|needs? formatting)(\.?$|[\s:\]!])`)
	goodNews   = lazy.New(`(?i)\b(ok|pass(ed|es)?|success\w*|valid|clean|done|(no|0) (issue|error|problem|warning|change)s?|skip\w*|unchanged|ignor\w+|written)\b|100%`)
	// row matches a line that starts with a line number, and ratedRow one that is a finding under any heading.
	row      = lazy.New(`^\s*(?:[^a-z\d\s]\s+)?(?:(?i:line) |L)?(?:\d+(?::\d+)?(?:\s*[|,]|:?\s)|-:-)\s*\S`)
	ratedRow = lazy.New(`^\s*(?:\d+:\d+\s+(?:` + levels + `|[✖⚠]):?\s|[✖⚠]\s+\d+:\d+\s|\d+ \| (?:ERROR|WARNING) *\|)`)
)

// findMention reports whether a line looks like a finding. heading is the file named above it, if any.
func findMention(line, heading string) (mention, bool) {
	text := trimIndent(line)
	if contextLine.Match(text) {
		return mention{}, false
	}
	isUnderHeading := heading != "" && (isIndented(line) || startsWithPlace(line))
	if isUnderHeading && row.Match(line) || mayBeRow(text) && ratedRow.Match(line) {
		return mention{path: heading, text: line}, true
	}
	if isQuotedSource(line) {
		return mention{}, false
	}
	e, kind := parse(line)
	doubtfulButInFile := kind == doubtfulLine && isPath(e.path) && (isFileName(e.path) || strings.Contains(e.path, "/"))
	if kind == findingLine || doubtfulButInFile {
		isStackFrame := strings.HasPrefix(e.message, "+0x")
		return mention{path: e.path, line: e.line, text: line}, e.level != "note" && !isStackFrame && !isHostName(e.path)
	}
	if m, ok := findPlace(text); ok {
		return m, true
	}
	return findFileAndLine(text)
}

// startsWithPlace reports whether a line starts like "3:5 ".
func startsWithPlace(line string) bool {
	n, rest := cutNumbers(line, ":")
	return n.joints == ":" && isIndented(rest)
}

func mayBeRow(text string) bool {
	return span(text, isDigit) > 0 || strings.HasPrefix(text, "✖") || strings.HasPrefix(text, "⚠")
}

// joints are what tools put between a file's name and a line's number.
var joints = []string{": (", ":(", ":[", ":", "(", "[", "|", ",", ";", "#L"}

// findPlace looks for "file:3" or the like anywhere in a line.
func findPlace(text string) (mention, bool) {
	for start, end := range sourceFiles(text) {
		for _, joint := range joints {
			after, ok := strings.CutPrefix(strings.TrimLeft(text[end:], `"'`), joint)
			digits := span(after, isDigit)
			if !ok || digits == 0 {
				continue
			}
			rest := after[digits:]
			isVersion := strings.HasPrefix(rest, ".") && span(rest[1:], isDigit) > 0
			isFrame := strings.HasPrefix(rest, ":") && stackFrame.Match(trimIndent(rest[1:]))
			if !isVersion && !isFrame {
				return mention{path: text[start:end], line: number(after[:digits]), text: text, inPassing: start > 1}, true
			}
		}
	}
	return mention{}, false
}

// findFileAndLine looks at the first file's name in a line, for "line 3" or a number in the next column,
// and failing that for a remark about the file.
func findFileAndLine(text string) (mention, bool) {
	for start, end := range sourceFiles(text) {
		m := mention{path: text[start:end], text: text, inPassing: start > 1}
		if line := lineNumber().FindStringSubmatch(text); line != nil {
			m.line = number(line[1])
			return m, true
		}
		if start == 0 && nextColumn.Match(text[end:]) {
			return m, true
		}
		around := text[:start] + text[end:]
		m.vague = true
		return m, (start == 0 && strings.HasPrefix(around, ": ") || badNews.Match(around)) && !goodNews.Match(around)
	}
	return mention{}, false
}

// sourceFiles yields the start and end of each word in a text that names a source file.
func sourceFiles(text string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		start := 0
		for i := 0; i < len(text); i++ {
			switch c := text[i]; {
			case strings.IndexByte(" \t\"'`=:|,", c) >= 0, i == start && strings.IndexByte("([<", c) >= 0:
				start = i + 1
			case c == '.':
				end := i + 1 + span(text[i+1:], func(c byte) bool { return isLetter(c) || isDigit(c) })
				goesOn := end+1 < len(text) && strings.IndexByte(`./\-_`, text[end]) >= 0 && text[end+1] != ' '
				isURL := strings.HasPrefix(text[start:], "//") && !strings.HasPrefix(text[start:], "///")
				if sourceExtensions[text[i+1:end]] && !goesOn && !isURL && !yield(start, end) {
					return
				}
			}
		}
	}
}

// isCaretLine reports whether a line only points at the source above it.
func isCaretLine(line string) bool {
	text := trimIndent(line)
	return text != "" && (text[0] == '^' || text[0] == '~') && strings.Trim(text, "^~ ") == ""
}
