// Package plain handles text without markup: reading it, and making it safe to show.
package plain

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	textunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The Actions runner executes "##[command]" anywhere in a log line, and may ignore zero-width characters inside it.
var legacyCommand = regexp.MustCompile(`(#[\p{Cf}\p{Mn}]*#[\p{Cf}\p{Mn}]*)\[`)

// Text replaces characters that could move the cursor, reorder the display or form a runner
// command. It keeps line breaks and tabs.
func Text(s string) string {
	if strings.Contains(s, "#") {
		s = legacyCommand.ReplaceAllString(s, "$1 [")
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case r == '\r' || r == '\u2028' || r == '\u2029':
			return '\n'
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return ' '
		}
		return r // Map turns invalid bytes into U+FFFD
	}, strings.ReplaceAll(s, "\r\n", "\n"))
}

var flatten = strings.NewReplacer("\n", " ", "\t", " ")

// Line is like Text, but also replaces line breaks and tabs with spaces.
func Line(s string) string {
	return flatten.Replace(Text(s))
}

// Cut truncates s to at most size bytes, at a character boundary, and ends it with an ellipsis if it was too long.
func Cut(s string, size int) string {
	const mark = "…"
	if len(s) <= size {
		return s
	}
	end := max(size-len(mark), 0)
	for end > 0 && !utf8.RuneStart(s[end]) {
		end--
	}
	return s[:end] + mark
}

// Count returns a number with its noun, as in "1 file" and "1,200 files".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// List joins words as in "a, b and c".
func List(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// Number groups the digits of a count by thousands.
func Number(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", Number(n/1000), n%1000)
}

// Decode removes a byte-order mark and converts UTF-16 that has one to UTF-8. PowerShell and
// some editors write such files.
func Decode(r io.Reader) io.Reader {
	return transform.NewReader(r, textunicode.BOMOverride(transform.Nop))
}

var escapes = regexp.MustCompile(`\x1b(\[[0-9;?]*[A-Za-z]|\][^\x07\x1b]*(\x07|\x1b\\)|\(B)`)

// StripColours removes a terminal's colours, cursor movements and hyperlinks.
func StripColours(text string) string {
	if !strings.Contains(text, "\x1b") {
		return text
	}
	return escapes.ReplaceAllString(text, "")
}
