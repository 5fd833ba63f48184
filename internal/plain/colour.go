package plain

import (
	"regexp"
	"strings"
)

var escapes = regexp.MustCompile(`\x1b(\[[0-9;?]*[A-Za-z]|\][^\x07\x1b]*(\x07|\x1b\\)|\(B)`)

// StripColours removes a terminal's colours, cursor movements and hyperlinks.
func StripColours(text string) string {
	if !strings.Contains(text, "\x1b") {
		return text
	}
	return escapes.ReplaceAllString(text, "")
}
