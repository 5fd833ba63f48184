package diff

import (
	"hash/maphash"
	"slices"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/report"
)

// maxGroup is the most runs that one fix may join. Each of their findings carries the whole fix.
const maxGroup = 100

// fixesOf returns each run's fixes. Runs that are only correct together, like the two ends of a moved import, get the same one.
func fixesOf(path string, runs []run) [][]report.Fix {
	fixes := make([][]report.Fix, len(runs))
	for _, group := range groupsOf(path, runs) {
		if len(group) > maxGroup {
			continue
		}
		var fix report.Fix
		for _, i := range group {
			pieces := []run{runs[i]}
			if len(group) == 1 {
				pieces = split(path, runs[i])
				fix.Separable = true
			}
			for _, piece := range pieces {
				if !slices.Equal(piece.old, piece.new) {
					fix.Edits = append(fix.Edits, piece.edit())
				}
			}
		}
		for _, i := range group {
			fixes[i] = []report.Fix{fix}
		}
	}
	return fixes
}

// groupsOf sorts the indexes of runs into groups that depend on each other.
func groupsOf(path string, runs []run) map[int][]int {
	// leader leads from each run to an earlier one of its group, or to itself.
	leader := make([]int, len(runs))
	for i := range leader {
		leader[i] = i
	}
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	join := func(indexes ...int) {
		for _, i := range indexes {
			a, b := find(indexes[0]), find(i)
			leader[max(a, b)] = min(a, b)
		}
	}

	// Code has moved between runs if each gains or loses some, and together they do not.
	var open []int
	sums, lengthAt := []uint64{0}, map[uint64]int{0: 0}
	for i, r := range runs {
		if i > 0 && r.afterBlanks && indentationMatters(path) && reindents(r) && reindents(runs[i-1]) {
			join(i-1, i)
		}
		gain := codeSum(r.new) - codeSum(r.old)
		if gain == 0 {
			continue
		}
		sum := sums[len(open)] + gain
		open, sums = append(open, i), append(sums, sum)
		if n, seen := lengthAt[sum]; seen && n < len(open) && sums[n] == sum {
			join(open[n:]...)
			open, sums = open[:n], sums[:n+1]
		}
		lengthAt[sum] = len(open)
	}
	// Code that is only deleted may have been merged into another run nearby.
	for n := 1; n < len(open); n++ {
		if a, b := runs[open[n-1]], runs[open[n]]; a.hunk == b.hunk && (codeSum(a.new) == 0 || codeSum(b.new) == 0) {
			join(open[n-1], open[n])
		}
	}

	groups := map[int][]int{}
	for i := range runs {
		groups[find(i)] = append(groups[find(i)], i)
	}
	return groups
}

var seed = maphash.MakeSeed()

// codeSum adds up the words and the unclosed brackets of lines. Layout, order and other punctuation do not change it.
func codeSum(lines []string) (sum uint64) {
	for _, text := range lines {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
			sum += maphash.String(seed, strings.ToLower(word))
		}
		for _, pair := range []string{"()", "[]", "{}"} {
			sum += uint64(strings.Count(text, pair[:1])-strings.Count(text, pair[1:])) * maphash.String(seed, pair)
		}
	}
	return sum
}
