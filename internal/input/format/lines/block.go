package lines

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// A block reads the further lines of a shape that has several. It returns false for the first line that is not
// its own, which closes it. At the end of the log it is given a blank line.
type block func(line string) (taken bool)

// maxMultilineMessage is the size in bytes at which a message stops taking continuation lines.
const maxMultilineMessage = 4 << 10

// openBlock returns the block that starts with a line, or nil.
func (r *reader) openBlock(line string) block {
	if line == "" {
		return nil
	}
	for _, open := range []func(string) block{r.openShellCheck, r.openBiome, r.openPydocstyle, r.openSnippet, r.openTable} {
		if opened := open(line); opened != nil {
			return opened
		}
	}
	return nil
}

// continueMessage returns the block for the indented lines with which tsc and Pyright go on, or nil for other tools.
func (r *reader) continueMessage(f *report.Finding, e *entry) block {
	switch {
	case e.fromTypeScript():
		return func(line string) bool {
			taken := isContinuation(line, 0)
			if taken && len(f.Message) < maxMultilineMessage {
				f.Message += "\n" + line
			}
			return taken
		}
	case e.rule == "" && e.separator == " - ":
		indent := e.indent
		return func(line string) bool {
			taken := isContinuation(line, indent)
			if taken && f.Rule == "" {
				f.Rule = r.Intern(pyrightRule(line))
			}
			return taken
		}
	}
	return nil
}

// isContinuation reports whether a line is indented further than a finding, and is none itself.
func isContinuation(line string, indent int) bool {
	if len(line)-len(strings.TrimLeft(line, " ")) < indent+2 {
		return false
	}
	_, kind := parse(line)
	return kind != findingLine && kind != traceLine
}

var (
	shellCheckHeading = lazy.New(`^In (?P<path>.+) line (?P<line>\d+):$`)
	shellCheckComment = lazy.New(`^\s*\^-*\^? (?P<rule>SC\d+)(?: \((?P<level>\w+)\))?: (?P<message>.*)`)
)

// openShellCheck reads a heading, the line of source under it, the comments that point at that, and a proposed fix.
func (r *reader) openShellCheck(line string) block {
	var at entry
	if !strings.HasPrefix(line, "In ") || !at.fill(shellCheckHeading, line) {
		return nil
	}
	heading := line
	seen := 0
	comments := 0
	inFix := false
	return func(line string) bool {
		e := at
		seen++
		switch {
		case seen == 1 && line != "":
		case e.fill(shellCheckComment, line):
			e.column = int64(strings.IndexByte(line, '^') + 1)
			if marker, _, _ := strings.Cut(trimIndent(line), " "); strings.HasSuffix(marker, "^") {
				e.endLine, e.endColumn = e.line, e.column+int64(len(marker))
			}
			r.addFinding(&e)
			comments++
		case comments == 0 && seen > 1:
			r.leftovers.add(heading)
			return false
		case line == "" || line == "Did you mean:":
			inFix = line != ""
		default:
			return inFix
		}
		return true
	}
}

var (
	biomeHeading = lazy.New(`^(?:` + pathGroup + `(?::(?P<line>\d+):(?P<column>\d+))? )?(?P<rule>[a-z][\w/-]*) +(?:[A-Z]+ +)*━+$`)
	biomeMessage = lazy.New(`^  (?P<level>[×✖!⚠iℹ]) (?P<message>.*)`)
)

func isBiomeHeading(line string) bool {
	return strings.HasSuffix(line, "━")
}

// openBiome reads a heading with a place and a rule, and the indented text under it, which starts with the message.
func (r *reader) openBiome(line string) block {
	var e entry
	if !isBiomeHeading(line) || !e.fill(biomeHeading, line) {
		return nil
	}
	if e.rule == "configuration" || e.rule == "deserialize" || e.path == "" && strings.HasPrefix(e.rule, "internalError") {
		r.Fail(report.Failure{Tool: name, Reason: "Biome reports " + strings.TrimRight(line, " ━")})
	}
	if e.path == "" { // the closing summary
		return nil
	}
	f := r.addFinding(&e)
	return func(line string) bool {
		if f.Unrated && e.fill(biomeMessage, line) {
			f.Message = decode.Message(e.message)
			r.rate(f, &e)
		}
		return line == "" || isIndented(line)
	}
}

var (
	pydocstyleHeading = lazy.New(`^` + pathGroup + `:(?P<line>\d+) (?:at module level|in (?:public|private) .+):$`)
	pydocstyleMessage = lazy.New(`^\s+(?P<rule>D\d+): (?P<message>.*)`)
)

// openPydocstyle reads a place, and the message on the next line.
func (r *reader) openPydocstyle(heading string) block {
	var e entry
	if !strings.HasSuffix(heading, ":") || !e.fill(pydocstyleHeading, heading) {
		return nil
	}
	return func(line string) bool {
		if e.fill(pydocstyleMessage, line) {
			r.addFinding(&e)
			return true
		}
		if e.rule == "" {
			r.leftovers.add(heading)
		}
		return false
	}
}
