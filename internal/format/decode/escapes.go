package decode

import (
	"regexp"
	"strings"
)

var escapes = regexp.MustCompile(`\x1b(\[[0-9;?]*[A-Za-z]|\][^\x07\x1b]*(\x07|\x1b\\)|\(B)`)

// StripEscapes removes a terminal's colours, cursor movements and hyperlinks from a line.
func StripEscapes(line string) string {
	if !strings.Contains(line, "\x1b") {
		return line
	}
	return escapes.ReplaceAllString(line, "")
}
