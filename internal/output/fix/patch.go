package fix

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/report"
)

// Side says how a text relates to a formatter's patch.
type Side uint8

const (
	Neither Side = iota
	// Before is the text that the formatter read.
	Before
	// After is the text that it wrote.
	After
)

// SideOf tells by content which side of a patch a file's lines are. Both fit where one side only adds to the
// end of the other, and then the side that quotes more is the right one.
func SideOf(patch *report.Patch, lines []string) Side {
	before := agreement(patch, lines, func(h report.Hunk) report.Quote { return h.Old })
	after := agreement(patch, lines, func(h report.Hunk) report.Quote { return h.New })
	switch {
	case after > before:
		return After
	case before >= 0:
		return Before
	}
	return Neither
}

// agreement scores how much of one side is in lines, or returns -1 if they contradict it. Some formatters
// do not mark a missing final line break, so a line break only adds to the score.
func agreement(patch *report.Patch, lines []string, side func(report.Hunk) report.Quote) (score int) {
	for _, h := range patch.Hunks {
		quote := side(h)
		if quote.Line-1+len(quote.Lines) > len(lines) {
			return -1
		}
		for i, quoted := range quote.Lines {
			line := lines[quote.Line-1+i]
			if !sameLine(line, quoted) {
				return -1
			}
			if score++; strings.HasSuffix(line, "\n") == strings.HasSuffix(quoted, "\n") {
				score++
			}
		}
	}
	return score
}

func sameLine(line, quoted string) bool {
	line, quoted = strings.TrimPrefix(strings.TrimRight(line, "\r\n"), byteOrderMark), strings.TrimSuffix(quoted, "\n")
	// Reports are read as UTF-8, so of a line in a legacy encoding only the ASCII can be compared.
	return line == quoted || !utf8.ValidString(line) && onlyASCII(line) == onlyASCII(quoted)
}

func onlyASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf {
			return -1
		}
		return r
	}, text)
}

// Revert returns the lines that the formatter read, given those that it wrote.
func Revert(patch *report.Patch, lines []string) (before []string) {
	legacy := slices.ContainsFunc(lines, func(line string) bool { return !utf8.ValidString(line) })
	next := 0
	for _, h := range patch.Hunks {
		before = append(before, lines[next:h.New.Line-1]...)
		for _, line := range h.Old.Lines {
			if legacy {
				line, _ = legacyBytes(line)
			}
			before = append(before, line)
		}
		next = h.New.Line - 1 + len(h.New.Lines)
	}
	before = append(before, lines[next:]...)
	if len(lines) > 0 && len(before) > 0 && strings.HasPrefix(lines[0], byteOrderMark) {
		before[0] = byteOrderMark + strings.TrimPrefix(before[0], byteOrderMark)
	}
	return before
}
