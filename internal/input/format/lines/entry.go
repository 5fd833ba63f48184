package lines

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// stackFrame matches the message of a line in a stack trace.
	stackFrame = lazy.New(`^in (\S+$|['\x60])`)
	// bareRule matches how haml-lint, dotenv-linter and others that put no colon after the line start a message.
	bareRule = lazy.New(`^(?:\[(?P<level>[CRWEF])\] )?(?:(?P<rule>[A-Z]\w+): )?(?P<message>[A-Z\x60'"].*)`)
)

// entry is a finding or a note as the text gives it.
type entry struct {
	position
	indent               int
	level, rule, message string
	// bracketed is set for a level in brackets, which linters write and compilers do not.
	bracketed bool
	// syntax is set if the entry's form says that the file does not parse.
	syntax bool
	// vetError is set for a line with which go vet says that a package does not compile.
	vetError bool
}

// lineKind is how parse classifies a line.
type lineKind int

const (
	otherLine lineKind = iota
	// doubtfulLine starts with a position, but has too little else to be taken for a finding.
	doubtfulLine
	findingLine
	// traceLine is a step in the trace that GCC prints before a finding.
	traceLine
)

// parse reads a line that starts with a position.
func parse(line string) (e entry, kind lineKind) {
	text := trimIndent(line)
	indent := len(line) - len(text)
	vetError := strings.HasPrefix(text, "vet: ")
	level, text := cutTag(text)
	p, message, ok := cutPosition(text)
	if !ok {
		return entry{}, otherLine
	}
	e = entry{position: p, indent: indent, level: level, message: message, vetError: vetError}
	isProse := strings.Contains(e.path, " ") && (isSentence(text) || strings.HasPrefix(text, "└─"))
	switch {
	case isProse || e.isTimeOrAddress() || e.isVersion() || e.isFrame():
		return entry{}, otherLine
	case len(e.separator) > len(": ") && instantiation.Match(e.message):
		return e, traceLine
	case e.separatedBySpacesOnly() && len(level) > 1:
		e.level = "" // a logger's "[INFO] main.go:3 started" is no finding
	}
	e.extractLevel()
	e.extractRule()
	if e.plausible() || level == "" && e.extractBareRule() {
		return e, findingLine
	}
	return e, doubtfulLine
}

// cutTag removes what MSBuild's nodes, go vet, Maven and Kotlin print before the file name, and returns the level in it.
func cutTag(text string) (level, rest string) {
	if digits := span(text, isDigit); digits > 0 && strings.HasPrefix(text[digits:], ">") {
		return "", text[digits+1:]
	}
	if strings.HasPrefix(text, "e: ") || strings.HasPrefix(text, "w: ") {
		return text[:1], text[len("e: "):]
	}
	if inner, ok := strings.CutPrefix(strings.TrimPrefix(text, "##"), "["); ok { // "##[error]" is from a runner's log
		if level, rest, _ := strings.Cut(inner, "]"); isLevel(level) {
			return level, strings.TrimPrefix(rest, " ")
		}
	}
	return "", strings.TrimPrefix(text, "vet: ")
}

// parseLabelled reads a finding that follows a short label, as in "C/C++: a.cpp:3:5: error: text"
// or "ERROR: BUILD.bazel:3:5: text".
func parseLabelled(line string) (entry, bool) {
	label, rest, ok := strings.Cut(line, ": ")
	if !ok || isIndented(label) || strings.Count(label, " ") > 1 || !isWord(label, " @/.+:#-") {
		return entry{}, false
	}
	e, kind := parse(rest)
	if isLevel(label) {
		e.level = cmp.Or(e.level, strings.ToLower(label))
	}
	return e, kind == findingLine && isFileName(e.path) && isPath(e.path) && (e.hasColumn || e.level != "")
}

// isFrame reports whether the line belongs to a stack trace or an include chain.
func (e *entry) isFrame() bool {
	return strings.HasPrefix(e.path, "at ") || strings.HasPrefix(e.path, "from ") || strings.HasPrefix(e.path, "inlined from ") ||
		!e.hasColumn && strings.HasPrefix(e.message, "in ") && stackFrame.Match(e.message)
}

// plausible reports whether the entry is likely to be a finding. Without a level, it needs other evidence,
// such as a column, a rule or a path that looks like a file name.
func (e *entry) plausible() bool {
	switch {
	case e.level != "":
		return true
	case e.separatedBySpacesOnly():
		return e.rule != "" && e.indent == 0 && isFileName(e.path) && !strings.Contains(e.path, " ")
	case e.hasColumn:
		return true
	case e.rule != "":
		return isFileName(e.path) || strings.Contains(e.path, "/")
	}
	return isFileName(e.path) && e.indent == 0 && !isHostName(e.path)
}

// extractBareRule reads the message of "a.rb:3 Message", and reports whether it is one. It must start like a sentence.
func (e *entry) extractBareRule() bool {
	if e.indent > 0 || !e.separatedBySpacesOnly() || !isSourceFile(e.path) || !isPath(e.path) ||
		strings.HasPrefix(e.message, "Task/Handler: ") { // ansible-lint's message is on the line before
		return false
	}
	return e.fill(bareRule, e.message)
}

// fill sets the entry's fields from the named groups of a pattern, and reports whether the pattern matches.
func (e *entry) fill(pattern lazy.Regexp, text string) bool {
	m := pattern().FindStringSubmatch(text)
	for i, value := range m {
		if value == "" {
			continue
		}
		switch pattern().SubexpNames()[i] {
		case "path":
			e.path = value
		case "line":
			e.line = number(value)
		case "column":
			e.column, e.hasColumn = number(value), true
		case "endLine":
			e.endLine = number(value)
		case "endColumn":
			e.endColumn = number(value)
		case "level":
			e.level = levelWord(value)
		case "rule":
			e.rule = value
		case "message":
			e.message = value
		}
	}
	return m != nil
}

func (e *entry) fromTypeScript() bool {
	return strings.HasPrefix(e.rule, "TS")
}

func (e *entry) unit() report.Unit {
	switch {
	case strings.HasSuffix(e.path, ".go"):
		return report.Bytes
	case e.fromTypeScript() || strings.HasSuffix(e.path, ".cs"):
		return report.UTF16
	}
	return report.Characters
}

func (e *entry) place(in *decode.Input) report.Place {
	return report.Place{Location: locate(in.Intern(e.path), e.region(e.unit())), Message: e.message}
}

// locate returns a literal location, since a tool that knows no line prints none.
func locate(path string, region report.Region) report.Location {
	l := report.At(path, region)
	l.Literal = true
	return l
}
