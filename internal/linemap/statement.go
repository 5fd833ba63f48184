package linemap

import (
	"regexp"
	"strings"
)

// maxStatementLines is the length of the longest statement whose lines are joined.
const maxStatementLines = 20

var (
	stringOrComment = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?:^|\s)(?:#|//).*|/\*.*?\*/`)
	blockOpening    = regexp.MustCompile(`(\)[\w\s*.:<>\[\]]*|=>\s*)\{$`)
)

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
	if strings.ContainsAny(raw, `"'#/`) {
		raw = stringOrComment.ReplaceAllString(raw, " ")
	}
	return strings.TrimSpace(raw)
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
