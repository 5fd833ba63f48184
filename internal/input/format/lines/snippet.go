package lines

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// snippetHeading matches the message above quoted source: rustc's and its imitators', Ruff's, and Oxlint's.
	snippetHeading = lazy.New(`^(?:` +
		`(?P<level>` + levels + `|help)(?:\[(?P<rule>[^\]\s]+)\]|\((?P<rule>[^)\s]+)\))?: |` +
		`(?P<rule>[A-Z]+\d+|[a-z]+(?:-[a-z]+)+:|unformatted:|[A-Z][a-z]+Error:):? (?:\[\*\] )?|` +
		` {1,2}(?P<level>[×x⚠!☞]) (?:(?P<rule>[\w-]+\([\w/-]+\)): )?` +
		`)(?P<message>\S.*)`)
	// arrow matches the place of quoted source.
	arrow = lazy.New(`^\s*(?:(?:-->|:::|┌─|╭▸|⸬) (.+?):?|(?:,-|╭─+)\[ ?(.+?) ?\])$`)
	// underline matches the marks under the part of the source that a finding is about.
	underline = lazy.New(`^\s*[|│][ -]*(\^+)`)
	// clippyRule matches Clippy's link to a lint. rustc names its own lints only for the first finding of each, so a
	// rule taken from there would come and go as other findings do.
	clippyRule = lazy.New(`/rust-clippy/\S+#(\w+)$`)
	// furtherPart matches the heading of a note in a snippet.
	furtherPart = lazy.New(`^(?:note|help|info): (.*)`)
)

// A snippet is a message, then an arrow to a place, then quoted source and notes, up to a blank line.
type snippet struct {
	*reader
	heading entry
	// held has the lines before the arrow. Without one they are no snippet, and are read like any others.
	held []string
	// finding is set at the first arrow.
	finding *report.Finding
	// note is the message for the next arrow.
	note string
}

func (r *reader) openSnippet(line string) block {
	var heading entry
	if !mayHeadSnippet(line) || !heading.fill(snippetHeading, line) {
		return nil
	}
	heading.rule = strings.TrimSuffix(heading.rule, ":")
	if strings.HasSuffix(heading.rule, "Error") { // Solidity's and Ruff's kinds of error
		heading.level = "error"
		heading.syntax = heading.rule == "SyntaxError" || heading.rule == "ParserError"
	}
	s := &snippet{reader: r, heading: heading, held: []string{line}}
	return func(line string) bool {
		if s.finding == nil {
			return s.awaitArrow(line)
		}
		return s.addBodyLine(line)
	}
}

func mayHeadSnippet(line string) bool {
	text := trimIndent(line)
	if isIndented(line) {
		return len(line)-len(text) <= 2 && !isQuotedSource(line)
	}
	letters := span(text, isLetter)
	return 0 < letters && letters < len(text) && text[letters] != ' '
}

func (s *snippet) awaitArrow(line string) bool {
	const maxHeadingLines = 10
	if p, cell, ok := parseArrow(line); ok {
		e := s.heading
		e.position = p
		e.message += cell
		if e.level == "help" {
			e.level = "info"
		}
		if e.rule == "unformatted" { // Ruff points at the first change of many
			e.position = position{path: p.path}
		}
		s.finding = s.addFinding(&e)
		return true
	}
	if len(s.held) < maxHeadingLines && isContinuation(line, 0) && !snippetHeading.Match(line) {
		s.held = append(s.held, line)
		return true
	}
	for _, held := range s.held {
		s.readRemainingLine(held)
	}
	return false
}

func (s *snippet) addBodyLine(line string) bool {
	if p, _, ok := parseArrow(line); ok {
		s.relate(s.finding, (&entry{position: p, message: s.note}).place(s.Input))
		return true
	}
	if m := furtherPart().FindStringSubmatch(line); m != nil {
		s.note = m[1]
		return true
	}
	f := s.finding
	if m := underline().FindStringSubmatch(line); m != nil && f.Column > 0 && f.EndColumn == 0 && f.Details().Related == nil {
		f.Region.EndColumn = f.Region.Column + int32(min(len(m[1]), maxMultilineMessage))
		f.Location = locate(f.Path, f.Region)
	} else if m := clippyRule().FindStringSubmatch(line); m != nil && f.Rule == "" {
		f.Rule = s.Intern("clippy::" + m[1])
	}
	return isQuotedSource(line) || isIndented(line) && !snippetHeading.Match(line) || line == "..."
}

// parseArrow returns the place that an arrow points to. For a notebook, cell says where in the file that is.
func parseArrow(line string) (p position, cell string, ok bool) {
	m := arrow().FindStringSubmatch(line)
	if m == nil {
		return position{}, "", false
	}
	target := m[1] + m[2]
	if e, cell, ok := parseNotebookCell(target); ok {
		return e.position, cell, true
	}
	if p, rest, ok := cutPosition(target + ": "); ok && rest == "" {
		return p, "", true
	}
	return position{path: target}, "", isPath(target) && isFileName(target)
}

// isQuotedSource reports whether a line starts with the gutter of quoted source or of a proposed change, as in "12 | ".
func isQuotedSource(line string) bool {
	text := strings.TrimLeft(line, " >")
	digits := span(text, isDigit)
	rest := strings.TrimLeft(text[digits:], " ")
	isChange := digits > 0 && rest != "" && strings.IndexByte("+-~", rest[0]) >= 0 && text[digits] == ' '
	return isChange || strings.HasPrefix(rest, "|") || strings.HasPrefix(rest, "│")
}
