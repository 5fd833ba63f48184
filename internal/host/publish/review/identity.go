package review

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// contextLines is how many lines on each side of a finding's are part of its identity.
const contextLines = 3

// identity describes a finding without a line number. All fields are short hashes.
type identity struct {
	tool, rule string
	// message has its numbers masked; exact tells apart findings that differ only in those or in their columns.
	message, exact string
	lineIdentity
}

// lineIdentity is the part of an identity that the findings on one line share.
type lineIdentity struct {
	text string
	// around holds the nearest lines above, then those below.
	around [2 * contextLines]string
}

func hash(text string) string { return fmt.Sprintf("%.4x", sha256.Sum256([]byte(text))) }

// noLine stands for a neighbour beyond the start or the end of the file.
var noLine = hash("")

func toolHash(tool string) string { return hash(match.ToolKey(tool)) }

func identify(f *report.Finding, line lineIdentity) identity {
	return identity{
		tool: toolHash(f.Tool), rule: hash(f.Rule), lineIdentity: line,
		message: hash(match.Mask(f.Message)), exact: hash(fmt.Sprint(f.Column, " ", f.Message)),
	}
}

func identifyLine(lines []string, line int) (id lineIdentity) {
	text := func(n int) string {
		if n < 1 || n > len(lines) {
			return ""
		}
		return linemap.Squeeze(lines[n-1])
	}
	id.text = hash(text(line))
	for side, step := range []int{-1, 1} {
		n := line
		for i := range contextLines {
			// Blank lines and lone braces are everywhere, and so say nothing.
			for n += step; n >= 1 && n <= len(lines) && len(linemap.Words(lines[n-1])) == 0; {
				n += step
			}
			id.around[side*contextLines+i] = hash(text(n))
		}
	}
	return id
}

// neighbours counts the nearby lines that two findings have in common.
func (id identity) neighbours(other identity) (count int) {
	for _, line := range id.around {
		if line != noLine && slices.Contains(other.around[:], line) {
			count++
		}
	}
	return count
}

// marker is the last line of each of our review comments.
type marker struct {
	fixed bool
	// commit and line are where the finding was when the comment was made.
	commit string
	line   int
	// name, format and content are hashes of the name input, the report's format and what the comment says.
	name, format, content string
	identity
}

var markerLine = regexp.MustCompile(`\n<!-- hunkgate:thread v1 (open|done) ([0-9a-f]+) (\d+)((?: [0-9a-f]+)+) -->\s*$`)

func (m *marker) hashes() []*string {
	fields := []*string{&m.name, &m.format, &m.content, &m.tool, &m.rule, &m.message, &m.exact, &m.text}
	for i := range m.around {
		fields = append(fields, &m.around[i])
	}
	return fields
}

// lastLine returns the marker as it ends a comment.
func (m marker) lastLine() string {
	words := []string{"open", m.commit, strconv.Itoa(m.line)}
	if m.fixed {
		words[0] = "done"
	}
	for _, field := range m.hashes() {
		words = append(words, *field)
	}
	return "\n<!-- hunkgate:thread v1 " + strings.Join(words, " ") + " -->"
}

// splitMarker returns a comment's text and its marker, if it ends in one.
func splitMarker(body string) (text string, m marker, ok bool) {
	found := markerLine.FindStringSubmatch(body)
	if found == nil || len(strings.Fields(found[4])) != len(m.hashes()) {
		return "", m, false
	}
	for i, word := range strings.Fields(found[4]) {
		*m.hashes()[i] = word
	}
	line, err := strconv.Atoi(found[3])
	m.fixed = found[1] == "done"
	m.commit = found[2]
	m.line = line
	return strings.TrimSuffix(body, found[0]), m, err == nil
}

// IsMarked reports whether a comment claims to open a thread of that name.
func IsMarked(body, name string) bool {
	_, m, ok := splitMarker(body)
	return ok && m.name == hash(name)
}
