package baseline

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// item is a finding that waits for its partner on the other side.
type item struct {
	*report.Finding
	// twins are its duplicates, which share its fate.
	twins []*report.Finding
	kind  kind
	// masked is the message without its numbers.
	masked string
	paired bool

	// now is where an old finding's line is on the current side.
	now linemap.Link
	// hash identifies the text of an old finding's line, if the baseline knows it.
	hash string
	// adrift is set when an old finding's line number cannot be trusted.
	adrift bool
}

// kind is what two findings must share to be the same one.
type kind struct{ tool, rule string }

func (it *item) position() linemap.Position { return linemap.Position{Path: it.Path, Line: it.Line} }

// ToolKey is a tool's name as it is compared: one tool's formats spell it differently.
func ToolKey(tool string) string { return strings.ToLower(tool) }

// itemsOf returns findings in an order that does not depend on the report's, with duplicates merged if merge is set.
func itemsOf(findings []*report.Finding, merge bool) []*item {
	findings = slices.Clone(findings)
	slices.SortFunc(findings, func(a, b *report.Finding) int {
		if a.Path != b.Path {
			return strings.Compare(a.Path, b.Path)
		}
		if a.Line != b.Line {
			return cmp.Compare(a.Line, b.Line)
		}
		return cmp.Or(cmp.Compare(a.Column, b.Column), cmp.Compare(a.EndLine, b.EndLine), cmp.Compare(a.EndColumn, b.EndColumn),
			cmp.Compare(a.Tool, b.Tool), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message), cmp.Compare(a.Region.Offset, b.Region.Offset))
	})
	slab, items, tools := make([]item, len(findings)), make([]*item, 0, len(findings)), map[string]string{}
	for i, f := range findings {
		if last := len(items) - 1; merge && last >= 0 && items[last].Identity() == f.Identity() && items[last].Details().Key == f.Details().Key {
			items[last].twins = append(items[last].twins, f)
			continue
		}
		if tools[f.Tool] == "" {
			tools[f.Tool] = ToolKey(f.Tool)
		}
		slab[i] = item{Finding: f, kind: kind{tools[f.Tool], f.Rule}, masked: Mask(f.Message)}
		items = append(items, &slab[i])
	}
	return items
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
	switch {
	case inNumber:
		return b.String()
	case b.Len() == 0:
		return message
	}
	return b.String() + message[next:]
}

func unpaired(items []*item) []*item {
	return slices.DeleteFunc(items, func(it *item) bool { return it.paired })
}

// maxCopies is far above any real clone's, and bounds what a stored count can make us allocate.
const maxCopies = 1 << 16

func otherCopies(f *report.Finding) int {
	if detail := f.Details(); detail.Copies && detail.Key != "" {
		return min(len(detail.Related), maxCopies)
	}
	return 0
}

// storedDetail restores what baselines keep of a finding's detail: its key, and the number of its copies but not their places.
func storedDetail(key string, otherCopies int) *report.Detail {
	if key == "" {
		return nil
	}
	return &report.Detail{Key: key, Copies: otherCopies > 0, Related: make([]report.Place, otherCopies)}
}
