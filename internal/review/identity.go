package review

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// reach is how many lines on each side of a finding's are part of its identity.
const reach = 3

// identity is what a comment remembers of its finding. It has no line number and
// no commit, so it survives rebases. All fields are short hashes.
type identity struct {
	tool, rule, path string
	// message has its numbers masked; exact tells apart findings that differ only in those or in their columns.
	message, exact string
	text           string
	// around holds the nearest lines above, then those below.
	around [2 * reach]string
}

func hash(text string) string { return fmt.Sprintf("%.4x", sha256.Sum256([]byte(text))) }

func toolHash(tool string) string { return hash(baseline.ToolKey(tool)) }

func identify(f *report.Finding, lines []string) identity {
	id := identity{
		tool: toolHash(f.Tool), rule: hash(f.Rule), path: hash(f.Path),
		message: hash(baseline.Mask(f.Message)), exact: hash(fmt.Sprint(f.Column, " ", f.Message)),
	}
	text := func(n int) string {
		if n < 1 || n > len(lines) {
			return ""
		}
		return linemap.Squeeze(lines[n-1])
	}
	id.text = hash(text(f.Line))
	for side, step := range []int{-1, 1} {
		n := f.Line
		for i := range reach {
			// Blank lines and lone braces are everywhere, and so say nothing.
			for n += step; n >= 1 && n <= len(lines) && len(linemap.Words(lines[n-1])) == 0; {
				n += step
			}
			id.around[side*reach+i] = hash(text(n))
		}
	}
	return id
}

// marker is the last line of each of our review comments.
type marker struct {
	// name is a hash of the name input.
	name  string
	fixed bool
	identity
}

var markerLine = regexp.MustCompile(`\n<!-- hunkgate:thread v1 ([0-9a-f]{8}) (open|done)((?: [0-9a-f]{8}){12}) -->\s*$`)

func (m marker) String() string {
	state := "open"
	if m.fixed {
		state = "done"
	}
	fields := append([]string{m.name, state, m.tool, m.rule, m.path, m.message, m.exact, m.text}, m.around[:]...)
	return "\n<!-- hunkgate:thread v1 " + strings.Join(fields, " ") + " -->"
}

// splitMarker returns a comment's text and its marker, if it ends in one.
func splitMarker(body string) (text string, m marker, ok bool) {
	found := markerLine.FindStringSubmatch(body)
	if found == nil {
		return "", m, false
	}
	f := strings.Fields(found[3])
	id := identity{tool: f[0], rule: f[1], path: f[2], message: f[3], exact: f[4], text: f[5], around: [2 * reach]string(f[6:])}
	return strings.TrimSuffix(body, found[0]), marker{found[1], found[2] == "done", id}, true
}

// IsMarked reports whether a comment claims to open a thread of that name.
func IsMarked(body, name string) bool {
	_, m, ok := splitMarker(body)
	return ok && m.name == hash(name)
}
