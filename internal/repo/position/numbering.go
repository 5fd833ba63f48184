package position

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// The line breaks that some analysers count and git does not.
const (
	carriageReturn = "\r"
	separators     = "\u2028\u2029"
)

// separatorLanguages are the extensions of the languages whose specifications make U+2028 and U+2029 line breaks.
var separatorLanguages = []string{
	".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts", ".vue", ".svelte", ".astro", ".cs", ".vb",
}

// File translates the line numbers in one file.
type File struct {
	path  string
	lines []string
	// hasExtraBreaks is set when the text has a line break that git does not count.
	hasExtraBreaks bool
	// tables caches, for each set of extra line breaks, the file's line for each of an analyser's.
	tables map[string][]int
	// codeLines holds the file's line for each line of a notebook's code.
	codeLines []int
}

// NewFile prepares the translation for a file, given its lines with their line breaks.
func NewFile(name string, lines []string) *File {
	f := &File{path: name, lines: lines, tables: map[string][]int{}}
	if IsNotebook(name) {
		f.codeLines = codeLines(strings.Join(lines, ""))
		return f
	}
	f.hasExtraBreaks = slices.ContainsFunc(lines, func(line string) bool { return countBreaks(line, carriageReturn+separators) > 0 })
	return f
}

func countBreaks(line, breaks string) (count int) {
	line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
	for _, r := range breaks {
		count += strings.Count(line, string(r))
	}
	return count
}

// Translate gives one of a finding's locations, which must be in this file, the file's own line numbers.
// Translating a location again changes nothing.
func (f *File) Translate(finding *report.Finding, l *report.Location) {
	if l.Renumbered || l.Line == 0 || !f.hasExtraBreaks && !IsNotebook(f.path) {
		return
	}
	l.Renumbered = true
	counting := tool.Of(finding).Positions
	if IsNotebook(f.path) {
		f.translateNotebook(counting, finding, l)
		return
	}
	known := counting.LineBreaks != ""
	breaks := cmp.Or(counting.LineBreaks, f.languageBreaks())
	table := f.table(breaks)
	first, last := lookUp(table, l.Line), lookUp(table, max(l.Line, l.EndLine))
	if first == l.Line && last == max(l.Line, l.EndLine) {
		return
	}
	if !known {
		// The analyser may count either way, so the location covers both readings.
		last = max(last, min(max(l.Line, l.EndLine), len(f.lines)))
	}
	move(finding, l, first, last)
}

// languageBreaks returns the further line breaks that an unknown analyser of this file may count.
func (f *File) languageBreaks() string {
	if slices.Contains(separatorLanguages, path.Ext(f.path)) {
		return carriageReturn + separators
	}
	return carriageReturn
}

// table returns the file's line for each line of an analyser that also counts breaks.
func (f *File) table(breaks string) []int {
	if f.tables[breaks] == nil {
		for i, line := range f.lines {
			for range countBreaks(line, breaks) + 1 {
				f.tables[breaks] = append(f.tables[breaks], i+1)
			}
		}
	}
	return f.tables[breaks]
}

// lookUp translates line n. Tools report missing things after the last line, which is kept.
func lookUp(table []int, n int) int {
	if n <= len(table) {
		return table[n-1]
	}
	return table[len(table)-1] + n - len(table)
}

// move puts a location on other lines. Its columns and any edits by line refer to the analyser's lines, so they are dropped.
func move(finding *report.Finding, l *report.Location, first, last int) {
	if l == &finding.Location {
		finding.KeepAnalysed()
	}
	l.Line, l.EndLine = first, last
	l.Column, l.EndColumn = 0, 0
	l.Region = report.Region{}
	if finding.Detail == nil {
		return
	}
	for i, fix := range finding.Detail.Fixes {
		if IsNotebook(l.Path) || slices.ContainsFunc(fix.Edits, func(e report.Edit) bool { return e.Region.Line > 0 }) {
			finding.Detail.Fixes[i].Edits = nil
		}
	}
}
