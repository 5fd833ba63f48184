// Package patch tells whether a file is the text that a formatter read or the one that it wrote,
// and undoes the formatting.
package patch

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Side says how a text relates to a formatter's patch.
type Side uint8

const (
	// Neither means that the text contradicts both sides.
	Neither Side = iota
	// Before is the text that the formatter read.
	Before
	// After is the text that it wrote.
	After
)

// SideOf tells by content which side of a patch a file's lines are. Both fit where one side only adds to the
// end of the other, and then the side that quotes more is the right one.
func SideOf(p *report.Patch, lines []string) Side {
	before := agreement(p, lines, func(h report.Hunk) report.Quote { return h.Old })
	after := agreement(p, lines, func(h report.Hunk) report.Quote { return h.New })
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
func agreement(p *report.Patch, lines []string, side func(report.Hunk) report.Quote) (score int) {
	for _, h := range p.Hunks {
		quote := side(h)
		if quote.Line-1+len(quote.Lines) > len(lines) {
			return -1
		}
		for i, quoted := range quote.Lines {
			line := lines[quote.Line-1+i]
			if !sameLine(line, quoted) {
				return -1
			}
			score++
			if strings.HasSuffix(line, "\n") == strings.HasSuffix(quoted, "\n") {
				score++
			}
		}
	}
	return score
}

func sameLine(line, quoted string) bool {
	line = strings.TrimPrefix(strings.TrimRight(line, "\r\n"), repo.ByteOrderMark)
	quoted = strings.TrimSuffix(quoted, "\n")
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
func Revert(p *report.Patch, lines []string) []string {
	legacy := slices.ContainsFunc(lines, func(line string) bool { return !utf8.ValidString(line) })
	var edits []diffmap.Edit
	for _, h := range p.Hunks {
		deleted := slices.Clone(h.Old.Lines)
		if legacy {
			for i, line := range deleted {
				deleted[i], _ = repo.LegacyBytes(line)
			}
		}
		edits = append(edits, diffmap.Edit{New: diffmap.Range{Start: h.New.Line, Count: len(h.New.Lines)}, Deleted: deleted})
	}
	before := (&diffmap.File{Hunks: []diffmap.Hunk{{Edits: edits}}}).Revert(lines)
	if len(lines) > 0 && len(before) > 0 && strings.HasPrefix(lines[0], repo.ByteOrderMark) {
		before[0] = repo.ByteOrderMark + strings.TrimPrefix(before[0], repo.ByteOrderMark)
	}
	return before
}
