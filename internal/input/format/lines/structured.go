package lines

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

var (
	reportPart = lazy.New(`^(<\?xml|</?(checkstyle|file|error)\b|\[?\s*\{\s*"|"(runs|check_name|filePath|diagnostics|Issues)"\s*:)`)
	// element does not match a compiler's "<stdin>:3: text".
	element   = lazy.New(`^<(\?xml|!|[A-Za-z][\w:.-]*(/?>(\s*<|\s*$)|\s+[\w:-]+=|\s*$))`)
	jsonStart = lazy.New(`^([\[{]\s*[\]}]?$|\[\s*["\[]|"[^"]*"\s*:)`)
)

// StructuredError is the error for JSON or XML that was given as a log.
type StructuredError struct {
	// Advice says what to do instead, if the tool or the format could be told.
	Advice string
}

func (e *StructuredError) Error() string {
	return "it holds JSON or XML, not a log; " + cmp.Or(e.Advice, "leave out the format's name to have it told from the content")
}

func mayBeStructured(text string) bool {
	isTag := strings.HasPrefix(text, "[") && span(text[1:], isLetter) > 0
	return text != "" && strings.IndexByte(`<[{"`, text[0]) >= 0 && !isTag
}

// isPartOfReport reports whether a line looks like part of a report in JSON or XML.
func isPartOfReport(line string) bool {
	text := trimIndent(line)
	return mayBeStructured(text) && reportPart.Match(text)
}

// isStructured reports whether a line looks like any JSON or XML.
func isStructured(line string) bool {
	text := trimIndent(line)
	return mayBeStructured(text) && (reportPart.Match(text) || element.Match(text) || jsonStart.Match(text))
}

func startsAsXML(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return strings.HasPrefix(first, "<") && element.Match(first)
}

// isHunkHeading reports whether a line starts a change in a unified diff, or in rustfmt's.
func isHunkHeading(line string) bool {
	return strings.HasPrefix(line, "@@ -") || strings.HasPrefix(line, "Diff in ") && strings.HasSuffix(line, ":")
}
