package diff

import (
	"hash/maphash"
	"strings"
	"unicode"
)

// groupsOf sorts the indexes of runs into groups that depend on each other.
func groupsOf(path string, runs []run) map[int][]int {
	g := make(grouping, len(runs))
	for i := range g {
		g[i] = i
	}
	// The parts are also balanced alone, since a change to one, such as a dropped prefix, hides the others in the whole.
	for _, part := range []func([]string) uint64{wordSum, bracketSum, quoteSum} {
		g.joinBalanced(runs, part)
	}
	// Code that is only deleted may have been merged into another run nearby.
	open := g.joinBalanced(runs, codeSum)
	for n := 1; n < len(open); n++ {
		if a, b := runs[open[n-1]], runs[open[n]]; a.hunk == b.hunk && (codeSum(a.new) == 0 || codeSum(b.new) == 0) {
			g.join(open[n-1], open[n])
		}
	}
	indented := indentationMatters(path)
	for i := 1; i < len(runs); i++ {
		if leadsWithSeparator(runs[i].old) != leadsWithSeparator(runs[i].new) { // it was, or will be, on the statement before
			g.join(i-1, i)
		}
		if indented {
			g.joinBlock(runs, i)
		}
	}

	groups := map[int][]int{}
	for i := range runs {
		groups[g.find(i)] = append(groups[g.find(i)], i)
	}
	return groups
}

// grouping leads from the index of each run to an earlier one of its group, or to itself.
type grouping []int

func (g grouping) find(i int) int {
	for g[i] != i {
		g[i] = g[g[i]]
		i = g[i]
	}
	return i
}

func (g grouping) join(indexes ...int) {
	for _, i := range indexes {
		a, b := g.find(indexes[0]), g.find(i)
		g[max(a, b)] = min(a, b)
	}
}

// joinBalanced joins runs that each change a sum, and together do not. It returns those whose change nothing makes up for.
func (g grouping) joinBalanced(runs []run, sumOf func([]string) uint64) (open []int) {
	sums := []uint64{0}
	lengthAt := map[uint64]int{0: 0}
	for i, r := range runs {
		gain := sumOf(r.new) - sumOf(r.old)
		if gain == 0 {
			continue
		}
		sum := sums[len(open)] + gain
		open = append(open, i)
		sums = append(sums, sum)
		if n, seen := lengthAt[sum]; seen && n < len(open) && sums[n] == sum {
			g.join(open[n:]...)
			open = open[:n]
			sums = sums[:n+1]
		}
		lengthAt[sum] = len(open)
	}
	return open
}

// joinBlock joins a run that re-indents code with the earlier runs in that code's block, whose lines must stay aligned with it.
func (g grouping) joinBlock(runs []run, i int) {
	depth := noCode
	for _, piece := range piecesOf(runs[i]) {
		if reindents(piece) {
			depth = min(depth, leastIndent(piece.old...))
		}
	}
	if depth == noCode {
		return
	}
	// A line that is indented less is the block's header, unless it is part of a string.
	for j := i; j > 0 && j >= i-maxGroup; j-- {
		if min(runs[j].gapIndent, leastIndent(runs[j].old...)) < depth && !opensString(runs[j-1].old) {
			return
		}
		g.join(j-1, i)
	}
}

func opensString(lines []string) bool {
	text := strings.Join(lines, "")
	return (strings.Count(text, `"""`)+strings.Count(text, "'''"))%2 == 1
}

func leadsWithSeparator(lines []string) bool {
	first := firstByte(skeletons(lines))
	return first == ',' || first == ';'
}

var seed = maphash.MakeSeed()

// codeSum adds up the words and the unclosed brackets of lines. Layout, order and other punctuation do not change it.
func codeSum(lines []string) uint64 { return wordSum(lines) + bracketSum(lines) }

func wordSum(lines []string) (sum uint64) {
	for _, text := range lines {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
			sum += maphash.String(seed, strings.ToLower(word))
		}
	}
	return sum
}

func bracketSum(lines []string) (sum uint64) {
	for _, text := range lines {
		for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}, {"/*", "*/"}} {
			sum += uint64(strings.Count(text, pair[0])-strings.Count(text, pair[1])) * maphash.String(seed, pair[0])
		}
	}
	return sum
}

// quoteSum counts double quotes and backticks in its top bit, where two cancel out, since the same mark opens and closes.
func quoteSum(lines []string) (sum uint64) {
	for _, text := range lines {
		sum += uint64(strings.Count(text, `"`)+strings.Count(text, "`")) << 63
	}
	return sum
}
