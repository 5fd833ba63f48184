package lines

import (
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
)

// A mention is a line that names a place as a finding would.
type mention struct {
	// path is "" if the line does not tell the file.
	path string
	line int64
	text string
	// inPassing is set if the place is not what the line starts with. Summaries repeat places in that way.
	inPassing bool
}

var (
	// contextLine matches lines whose places are no findings: stack frames, include chains, make's errors and commands.
	contextLine = decode.StartsWith(`at `, `from `, `inlined from `, `In file included from `, `In (member )?function `, `File ".*", line \d+, in `,
		`make(\[\d+\])?: `, `gmake(\[\d+\])?: `, `\$ `, `\+ `, `> `)
	lineNumber = regexp.MustCompile(`(?i)\blines?[ :=]+(\d+)`)
	// row matches a line that starts with a line number, and ratedRow one that is a finding under any heading.
	row      = regexp.MustCompile(`^\s*(?:[^\w\s]\s+)?(?:(?i:line) |L)?(?:\d+(?::\d+)?(?:\s*[|,]|:?\s)|-:-)\s*\S`)
	ratedRow = regexp.MustCompile(`^\s*(?:\d+:\d+\s+(?:` + levels + `|[✖⚠])\s|[✖⚠]\s+\d+:\d+\s|\d+ \| (?:ERROR|WARNING) *\|)`)
)

// findMention reports whether a line looks like a finding. heading is the file named above it, if any.
func findMention(line, heading string) (mention, bool) {
	text := trimIndent(line)
	if !strings.ContainsAny(text, "0123456789-") || contextLine.Match(text) {
		return mention{}, false
	}
	if heading != "" && isIndented(line) && row.MatchString(line) || mayBeRow(text) && ratedRow.MatchString(line) {
		return mention{path: heading, text: line}, true
	}
	if isQuotedSource(line) {
		return mention{}, false
	}
	if e, kind := parse(line); kind == findingLine || kind == doubtfulLine && isPath(e.path) && (isFileName(e.path) || strings.Contains(e.path, "/")) {
		return mention{path: e.path, line: e.line, text: line}, e.level != "note" && !strings.HasPrefix(e.message, "+0x") && !isHostName(e.path)
	}
	if m, ok := findPlace(text); ok {
		return m, true
	}
	return findFileAndLine(text)
}

func mayBeRow(text string) bool {
	return text != "" && !isLetter(text[0])
}

// findPlace looks for "file:3", "file(3" or "file|3" anywhere in a line.
func findPlace(text string) (mention, bool) {
	for i := 1; i < len(text)-1; i++ {
		if strings.IndexByte(":(|", text[i]) < 0 {
			continue
		}
		after := strings.TrimPrefix(text[i+1:], "[")
		digits := span(after, isDigit)
		if digits == 0 || strings.HasPrefix(after[digits:], ".") && span(after[digits+1:], isDigit) > 0 || strings.HasPrefix(after[digits:], ":in ") {
			continue // no line, a version, or a stack frame
		}
		const maxName = 4096
		from := max(0, i-maxName)
		from += strings.LastIndexAny(text[from:i], " \t\"'`=:|") + 1
		name := strings.TrimLeft(text[from:i], "([<")
		isFrame := stackFrame.MatchString(strings.TrimPrefix(after[digits:], ": "))
		if isSourceFile(name) && !strings.HasPrefix(name, "//") && !isFrame {
			return mention{path: name, line: number(after[:digits]), text: text, inPassing: from > 0}, true
		}
	}
	return mention{}, false
}

// findFileAndLine looks for a file's name and, apart from it, "line 3" or a number in the next column.
func findFileAndLine(text string) (mention, bool) {
	words := strings.Fields(text)
	for i, word := range words {
		name := strings.TrimRight(strings.TrimLeft(word, "\"'`([<"), "\"'`)]>,:;.")
		if !isSourceFile(name) || !isPath(name) {
			continue
		}
		if m := lineNumber.FindStringSubmatch(text); m != nil {
			return mention{path: name, line: number(m[1]), text: text, inPassing: i > 0}, true
		}
		inColumns := i == 0 && len(words) > 2 && span(words[1], isDigit) == len(words[1]) && span(words[2], isLetter) > 1 && isUpper(words[2][0])
		return mention{path: name, text: text}, inColumns
	}
	return mention{}, false
}

// isCaretLine reports whether a line only points at the source above it.
func isCaretLine(line string) bool {
	text := trimIndent(line)
	return text != "" && (text[0] == '^' || text[0] == '~') && strings.Trim(text, "^~ ") == ""
}
