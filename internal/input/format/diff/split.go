package diff

import (
	"math"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// freeForm matches the files of languages in which indentation has no meaning.
var freeForm = lazy.New(`(?i)\.(go|rs|[ch](c|h|pp|xx)?|mm?|cs|java|kts?|swift|dart|php|rb|lua|zig|proto|[cm]?[jt]sx?|jsonc?|s?css|less|(ba)?sh|tf|tfvars|hcl|sql)$`)

func indentationMatters(path string) bool { return !freeForm.Match(path) }

// split cuts a run into pieces that are each correct alone, so that a pull request's lines can be formatted
// without the old ones beside them.
func split(path string, r run) []run {
	pieces := piecesOf(r)
	if indentationMatters(path) && slices.ContainsFunc(pieces, reindents) {
		return []run{r}
	}
	return pieces
}

// piecesOf cuts a run where both sides have had the same code, counted from either end.
func piecesOf(r run) (pieces []run) {
	old, current := skeletons(r.old), skeletons(r.new)
	cuts := agreements(old, current, strings.CutPrefix)
	from := cuts[len(cuts)-1]
	oldTail, newTail := slices.Clone(old[from.old:]), slices.Clone(current[from.new:])
	slices.Reverse(oldTail)
	slices.Reverse(newTail)
	for _, c := range slices.Backward(agreements(oldTail, newTail, strings.CutSuffix)[1:]) {
		cuts = append(cuts, cut{len(old) - c.old, len(current) - c.new})
	}

	last := cut{}
	take := func(to cut) {
		piece := run{start: r.start + last.old, old: r.old[last.old:to.old], new: r.new[last.new:to.new], above: r.above}
		if last.old > 0 {
			piece.above = r.old[last.old-1]
		}
		pieces = append(pieces, piece)
		last = to
	}
	for _, c := range cuts {
		// If the next lines start differently, a comma or a semicolon may have crossed the line break.
		if c.old > last.old && c.old < len(old) && c.new < len(current) && firstByte(old[c.old:]) == firstByte(current[c.new:]) {
			take(c)
		}
	}
	take(cut{len(old), len(current)})
	return pieces
}

// cut is a number of lines on each side.
type cut struct{ old, new int }

// agreements returns the places up to which two lists have the same text once joined, starting with their start.
func agreements(old, current []string, remove func(text, part string) (string, bool)) []cut {
	cuts := []cut{{}}
	var at cut
	// One side is ahead by the text that is left of it.
	oldLeft, newLeft := "", ""
	for {
		for ; oldLeft == "" && at.old < len(old); at.old++ {
			oldLeft = old[at.old]
		}
		for ; newLeft == "" && at.new < len(current); at.new++ {
			newLeft = current[at.new]
		}
		if oldLeft == "" || newLeft == "" {
			return cuts
		}
		if rest, ok := remove(oldLeft, newLeft); ok {
			oldLeft, newLeft = rest, ""
		} else if rest, ok := remove(newLeft, oldLeft); ok {
			oldLeft, newLeft = "", rest
		} else {
			return cuts
		}
		if oldLeft == "" && newLeft == "" {
			cuts = append(cuts, at)
		}
	}
}

var separators = strings.NewReplacer(",", "", ";", "")

// skeletons returns lines without what a formatter can change in one statement alone: spaces, the kind of quotes,
// and separators. A separator that leads a line stays.
func skeletons(lines []string) []string {
	result := make([]string, len(lines))
	for i, text := range lines {
		text = strings.Join(strings.Fields(text), "")
		if text == "" {
			continue
		}
		if strings.Count(text, "'")%2 == 0 {
			text = strings.ReplaceAll(text, "'", `"`)
		}
		result[i] = text[:1] + separators.Replace(text[1:])
	}
	return result
}

func firstByte(skeletons []string) byte {
	if i := slices.IndexFunc(skeletons, func(s string) bool { return s != "" }); i >= 0 {
		return skeletons[i][0]
	}
	return 0
}

// reindents reports whether a run changes the indentation of its first line of code.
func reindents(r run) bool {
	indent := func(lines []string) (string, bool) {
		i := slices.IndexFunc(lines, func(text string) bool { return !isBlank(text) })
		if i < 0 {
			return "", false
		}
		return strings.TrimSuffix(lines[i], strings.TrimLeft(lines[i], " \t")), true
	}
	before, hadCode := indent(r.old)
	after, hasCode := indent(r.new)
	return hadCode && hasCode && before != after
}

// noCode is the indentation of lines that are all blank or comments.
const noCode = math.MaxInt

// leastIndent returns the indentation of the outermost line of code.
func leastIndent(lines ...string) int {
	least := noCode
	for _, text := range lines {
		if code := strings.TrimLeft(text, " \t"); !isBlank(code) && code[0] != '#' {
			least = min(least, len(text)-len(code))
		}
	}
	return least
}
