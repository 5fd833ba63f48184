package linemap

import (
	"regexp"
	"strings"
)

// maxStatementLines is the length of the longest statement whose lines are joined.
const maxStatementLines = 20

var blockOpening = regexp.MustCompile(`(\)[\w\s*.:<>\[\]]*|=>\s*)\{$`)

// Statement is a line, or several that are wrapped inside brackets or with backslashes.
type Statement struct {
	// First is the number of its first line, from 1.
	First int
	Lines []string
}

// Statements returns the statement that each of a file's lines is part of.
func Statements(lines []string) []Statement {
	codes := make([]string, len(lines))
	for i, raw := range lines {
		codes[i] = bareCode(raw)
	}
	statements := make([]Statement, len(lines))
	for i := 0; i < len(lines); {
		count := statementLength(codes[i:min(i+maxStatementLines, len(lines))])
		for k := range count {
			statements[i+k] = Statement{i + 1, lines[i : i+count]}
		}
		i += count
	}
	return statements
}

// bareCode returns a line without its strings and comments, or "" if it is minified.
func bareCode(raw string) string {
	if len(raw) > maxTokenisedBytes {
		return ""
	}
	var code strings.Builder
	copied := 0
	for i := 0; i < len(raw); i++ {
		if n := stringOrCommentLength(raw, i); n > 0 {
			code.WriteString(raw[copied:i] + " ")
			copied = i + n
			i = copied - 1
		}
	}
	return strings.TrimSpace(code.String() + raw[copied:])
}

// stringOrCommentLength returns the length of the string or comment that starts at an offset of a line, or 0 if none does.
// Every line of a changed file comes here, which makes a regular expression too slow.
func stringOrCommentLength(line string, at int) int {
	switch rest := line[at:]; {
	case rest[0] == '"' || rest[0] == '\'':
		for i := 1; i < len(rest); i++ {
			switch rest[i] {
			case '\\':
				i++
			case rest[0]:
				return i + 1
			}
		}
	case rest[0] == '#' || strings.HasPrefix(rest, "//"):
		if at == 0 || strings.IndexByte(" \t\r\f", line[at-1]) >= 0 {
			return len(rest)
		}
	case strings.HasPrefix(rest, "/*"):
		if end := strings.Index(rest[len("/*"):], "*/"); end >= 0 {
			return end + len("/**/")
		}
	}
	return 0
}

// statementLength returns how many lines the first statement has. The body of a callback is no part of it.
func statementLength(codes []string) int {
	depth := 0
	for i, code := range codes {
		depth += openBrackets(code)
		if depth <= 0 && !strings.HasSuffix(code, `\`) || strings.HasSuffix(code, "{") && blockOpening.MatchString(code) {
			return i + 1
		}
	}
	return 1
}

func openBrackets(code string) int {
	return strings.Count(code, "(") + strings.Count(code, "[") - strings.Count(code, ")") - strings.Count(code, "]")
}
