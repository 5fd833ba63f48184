package lines

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// A tableShape is a heading that names a file, with a row for each finding in it.
type tableShape struct {
	// marker is in every line that the heading matches.
	marker  string
	heading lazy.Regexp
	row     lazy.Regexp
	// wrapped matches the rest of a row's message, and frame a line that is only decoration.
	wrapped, frame lazy.Regexp
	// rule splits a row's whole message if that ends in a rule.
	rule lazy.Regexp
	// level is that of rows which give none.
	level string
}

// stylish is ESLint's default output, which Stylelint, yamllint, remark and many others share. Its heading is the bare path.
var stylish = &tableShape{
	row: whole(`(?:(?P<line>\d+):(?P<column>\d+)(?:-(?P<endLine>\d+):(?P<endColumn>\d+))?|line (?P<line>\d+) +col (?P<column>\d+))\s+(?:✓\s+)?` +
		`(?:(?P<level>` + levels + `|suggestion):?\s+|(?P<level>[✖×⚠‼ℹi])\s\s+|\s)\s*` + messageGroup),
	wrapped: lazy.New(`^ {8,}([^\d\s].*)`),
	rule: whole(`(?:(?P<rule>[a-z]\w*(?:-\w+)+)\s\s+(?P<message>\S+ \S.*?)(?:\s\s+\S+)?|` + // Spectral puts the rule first
		messageGroup + `(?:\s+(?P<rule>[a-z-]+)\s+(?:remark-lint|retext-[a-z-]+)|\s\s+\((?P<rule>[\w@][\w@./-]*)\)|` +
		`\s\s+(?P<rule>[\w@][\w@./()-]*)))`),
}

var tableShapes = []*tableShape{
	{ // PHP_CodeSniffer, which shortens a long path with dots
		marker: "FILE: ", heading: lazy.New(`^FILE: ((?:[^.]|\.[^.]|\.\.[^.]).*)`),
		row:     whole(`(?P<line>\d+) \| ` + levelGroup + ` *\| (?:\[[x ]\] )?` + messageGroup),
		wrapped: lazy.New(`^ +\| +\| *(.*)`), frame: lazy.New(`^(-+$|FOUND \d|PHPCBF )`),
		rule: whole(messageGroup + ` \((?P<rule>\w+(?:\.\w+){2,})\)`),
	},
	{ // PHPStan
		marker: " Line ", heading: lazy.New(`^ +Line {2,}(\S+)(?: \(in context.*)?$`), level: "error",
		row:     lazy.New(`^  :?(?P<line>\d+) {2,}(?P<message>\S.*)`),
		wrapped: lazy.New(`^ {6,}(\S.*)`), frame: lazy.New(`^ -+ -+$`),
		rule: whole(messageGroup + ` 🪪 +(?P<rule>[\w.]+).*`),
	},
	{ // SQLFluff
		marker: "] FAIL", heading: lazy.New(`^== \[(.+)\] FAIL$`),
		row:     whole(`L: *(?P<line>\d+) \| P: *(?P<column>\d+) \| +(?P<rule>\w+) \| ` + messageGroup),
		wrapped: lazy.New(`^ +\| (.*)`),
	},
}

// table reads the rows under one heading.
type table struct {
	*reader
	shape *tableShape
	path  string
	// row is the last row, which is held back because its message may go on. It is nil before the first.
	row *entry
}

func (r *reader) openTable(line string) block {
	for _, shape := range tableShapes {
		if !strings.Contains(line, shape.marker) {
			continue
		}
		if m := shape.heading().FindStringSubmatch(line); m != nil {
			return (&table{reader: r, shape: shape, path: m[1]}).add
		}
	}
	if !isHeading(line) {
		return nil
	}
	t := &table{reader: r, shape: stylish, path: trimIndent(line)}
	return func(next string) bool {
		if t.add(next) {
			return true
		}
		switch {
		case t.row != nil:
		case !isIndented(line) && !isIndented(next) && !startsWithPlace(next) && r.list.add(line):
			r.Count()
		default:
			r.readRemainingLine(line)
		}
		return false
	}
}

// isHeading reports whether a line may be nothing but a file's name.
func isHeading(line string) bool {
	if text := trimIndent(line); text != line {
		return isPath(text) && isSourceFile(text)
	}
	return isPath(line) && strings.ContainsFunc(line, func(r rune) bool { return r < 0x80 && isLetter(byte(r)) })
}

func (t *table) add(line string) bool {
	next := entry{position: position{path: t.path}, level: t.shape.level}
	if next.fill(t.shape.row, line) && (cmp.Or(next.level, next.rule) != "" || isIndented(line) && !hasUnknownLevel(next.message)) {
		t.flush()
		t.row = &next
		return true
	}
	if m := t.shape.wrapped().FindStringSubmatch(line); m != nil && t.row != nil {
		if len(t.row.message) < maxMultilineMessage {
			t.wrap(m[1])
		}
		return true
	}
	if t.shape.frame != nil && t.shape.frame.Match(line) {
		return true
	}
	t.flush()
	return false
}

// hasUnknownLevel reports whether a row's text starts with a column of one word, such as a symbol in the wrong encoding.
// Reading that row as unrated could let an error pass.
func hasUnknownLevel(text string) bool {
	_, rest, _ := strings.Cut(text, " ")
	return isIndented(rest)
}

// wrap adds to the last row's message. In the stylish shape the rule has a column of its own, which ends the first line.
func (t *table) wrap(text string) {
	if t.shape == stylish && t.row.rule == "" {
		t.row.fill(stylish.rule, t.row.message)
	}
	t.row.message += " " + text
}

func (t *table) flush() {
	if t.row == nil {
		return
	}
	if t.shape.rule != nil && t.row.rule == "" {
		t.row.fill(t.shape.rule, t.row.message)
	}
	t.addFinding(t.row)
}
