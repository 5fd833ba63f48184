package repo

import (
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/report"
)

// checkpointSpacing is the longest distance that is counted character by character. Longer ones start
// from a checkpoint, so that a minified line is not read again for each of its findings.
const checkpointSpacing = 256

// checkpoint is the byte offset of a character, with the number of units before it in the text.
type checkpoint struct{ offset, units int }

// advance moves count units on from a byte offset, stopping at limit. It reports whether it moved exactly that far.
func (t *Text) advance(offset, limit, count int, unit report.Unit) (int, bool) {
	if unit == report.Bytes {
		to := min(offset+max(count, 0), limit)
		return to, to == offset+count && (to == len(t.content) || utf8.RuneStart(t.content[to]))
	}
	if count > checkpointSpacing {
		target := t.unitsBefore(offset, unit) + count
		c := t.lastCheckpoint(unit, func(c checkpoint) bool { return c.units <= target && c.offset <= limit })
		if c.offset > offset {
			offset, count = c.offset, target-c.units
		}
	}
	for count > 0 && offset < limit {
		r, size := utf8.DecodeRuneInString(t.content[offset:limit])
		offset += size
		count -= width(r, unit)
	}
	return offset, count == 0
}

// distance returns the number of units between two byte offsets.
func (t *Text) distance(from, to int, unit report.Unit) int {
	if to-from > checkpointSpacing {
		return t.unitsBefore(to, unit) - t.unitsBefore(from, unit)
	}
	return countUnits(t.content[from:to], unit)
}

func (t *Text) unitsBefore(offset int, unit report.Unit) int {
	c := t.lastCheckpoint(unit, func(c checkpoint) bool { return c.offset <= offset })
	return c.units + countUnits(t.content[c.offset:offset], unit)
}

// lastCheckpoint returns the last checkpoint for which earlyEnough holds. It must hold for the start of the text.
func (t *Text) lastCheckpoint(unit report.Unit, earlyEnough func(checkpoint) bool) checkpoint {
	if t.checkpoints == nil {
		t.checkpoints = map[report.Unit][]checkpoint{}
	}
	if t.checkpoints[unit] == nil {
		t.checkpoints[unit] = checkpointsOf(t.content, unit)
	}
	all := t.checkpoints[unit]
	return all[sort.Search(len(all), func(i int) bool { return !earlyEnough(all[i]) })-1]
}

func checkpointsOf(text string, unit report.Unit) []checkpoint {
	all, units := []checkpoint{{}}, 0
	for offset, r := range text {
		if offset >= len(all)*checkpointSpacing {
			all = append(all, checkpoint{offset, units})
		}
		units += width(r, unit)
	}
	return all
}

func countUnits(text string, unit report.Unit) (count int) {
	for _, r := range text {
		count += width(r, unit)
	}
	return count
}

func width(r rune, unit report.Unit) int {
	if unit == report.UTF16 {
		return utf16.RuneLen(r)
	}
	return 1
}

// withoutTabStops converts a column of line from report.TabStops to characters.
func withoutTabStops(line string, column int) int {
	const tabWidth = 8
	shown, padding := 0, 0
	for _, r := range line {
		if shown+1 >= column {
			break
		}
		shown++
		if r == '\t' {
			gap := (tabWidth - shown%tabWidth) % tabWidth
			shown, padding = shown+gap, padding+gap
		}
	}
	return column - padding
}
