package match

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// item is a finding of either side, with what the passes need to know about it.
type item struct {
	*report.Finding
	// duplicates are paired with whatever the item is paired with.
	duplicates []*item
	// index is its position among the findings of its side.
	index int
	kind  kind
	// masked is the message without its numbers.
	masked string
	paired bool
	// isEntry is set for an old finding from a baseline file.
	isEntry bool
	// lineUnreliable is set when an old finding's line number cannot be trusted.
	lineUnreliable bool

	// now is where an old finding's line is on the current side.
	now linemap.Link
	// hash identifies the text of an old finding's line, if the baseline knows it.
	hash string
}

// kind is what two findings must share to be the same one.
type kind struct{ tool, rule string }

// wording is a kind with a masked message.
type wording struct {
	kind
	masked string
}

func (it *item) wording() wording { return wording{it.kind, it.masked} }

// place is a kind with a line.
type place struct {
	kind
	linemap.Position
}

func (it *item) position() linemap.Position { return linemap.Position{Path: it.Path, Line: it.Line} }

// ToolKey returns a tool's name in the form in which names are compared. A tool may spell its name differently in each format.
func ToolKey(tool string) string { return strings.ToLower(tool) }

// Distinct returns the findings that a baseline should hold: those that are neither suppressed nor duplicates, sorted by place.
func Distinct(findings []*report.Finding) (distinct []*report.Finding) {
	for _, it := range itemsOf(groupByFile(unsuppressed(findings)), nil) {
		distinct = append(distinct, it.Finding)
	}
	return distinct
}

func unsuppressed(findings []*report.Finding) []*report.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool { return f.Suppressed })
}

// itemsOf returns findings in an order that does not depend on the report's.
// Duplicates become one item, except for those in lineHashes, as Old describes.
func itemsOf(files byFile, lineHashes map[*report.Finding]string) (items []*item) {
	for _, path := range slices.Sorted(maps.Keys(files.indexes)) {
		for _, i := range files.indexes[path] {
			f := files.findings[i]
			hash, isEntry := lineHashes[f]
			it := &item{
				Finding: f, index: i, kind: kind{ToolKey(f.Tool), f.Rule}, masked: Mask(f.Message),
				hash: hash, isEntry: isEntry, lineUnreliable: isEntry && f.Line == 0,
			}
			if last := len(items) - 1; last >= 0 && it.duplicateOf(items[last]) {
				items[last].duplicates = append(items[last].duplicates, it)
			} else {
				items = append(items, it)
			}
		}
	}
	return items
}

func (it *item) duplicateOf(other *item) bool {
	return it.Line == other.Line && !it.isEntry && !other.isEntry && it.Identity() == other.Identity() && it.Details().Key == other.Details().Key
}

// Mask replaces each number in a message by "#". Digits inside a name stay.
func Mask(message string) string {
	var b strings.Builder
	next, inWord, inNumber := 0, false, false
	for i, r := range message {
		wordPart := r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
		separates := (r == '.' || r == ',') && i+1 < len(message) && '0' <= message[i+1] && message[i+1] <= '9'
		switch {
		case inNumber && !wordPart && !separates:
			next, inNumber = i, false
		case !inWord && !inNumber && unicode.IsDigit(r):
			b.WriteString(message[next:i] + "#")
			inNumber = true
		}
		inWord = wordPart
	}
	if inNumber {
		return b.String()
	}
	return b.String() + message[next:]
}

func unpaired(items []*item) []*item {
	return slices.DeleteFunc(items, func(it *item) bool { return it.paired })
}
