package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

const (
	// maxCodeLines is how many findings show their line of code.
	maxCodeLines = 3
	// codeWidth is how many characters fit in a comment without scrolling.
	codeWidth = 84
)

// worst returns the findings that may show their code, in order: the first of each rule, then the second, and so on.
// They must be visible without expanding anything. If any finding counts towards the gate, they must count too.
func worst(all []*group) (entries []annotate.Entry) {
	for row := range visibleRows {
		for _, g := range all[:min(len(all), visibleGroups)] {
			if row < len(g.entries) && g.rank == all[0].rank {
				entries = append(entries, g.entries[row])
			}
		}
	}
	return entries
}

// codeLines returns a code block for each of the first entries whose line can be shown. No line is shown twice.
func (s Summary) codeLines(entries []annotate.Entry) map[*report.Finding]string {
	if s.Line == nil {
		return nil
	}
	blocks, seen := map[*report.Finding]string{}, map[string]bool{}
	for _, e := range entries {
		place := pathAndLine(e.Location)
		hasLine := e.InRepository() && e.Line != 0 && !e.WholeFile
		if len(blocks) == maxCodeLines || seen[place] || !hasLine || s.hasSecret(e.Path) {
			continue
		}
		seen[place] = true
		if line := s.Line(e.Path, e.Line); strings.TrimSpace(line) != "" && !MayHoldSecret(line) {
			// With its number in front, the line cannot be taken for a workflow command.
			blocks[e.Finding] = codeBlock("", strconv.Itoa(e.Line)+" | "+shortenBackticks(plain.Line(around(line, e.Column)))+"\n")
		}
	}
	return blocks
}

// hasSecret reports whether a file may hold a secret. Findings that are left out count too, since another may
// share their line.
func (s Summary) hasSecret(path string) bool {
	inFile := func(e annotate.Entry) bool { return e.Path == path && isAboutSecret(e.Finding) }
	return secretFiles.Match(path) || slices.ContainsFunc(s.Reported, inFile) || slices.ContainsFunc(s.LeftOut, inFile)
}

// around returns a line without its indentation, cut to the codeWidth characters around a column.
func around(line string, column int) string {
	indent := len(line) - len(strings.TrimLeft(line, " \t"))
	text := []rune(strings.TrimSpace(line))
	from := max(min(column-indent-codeWidth/2, len(text)-codeWidth), 0)
	to := min(from+codeWidth, len(text))
	shown := string(text[from:to])
	if from > 0 {
		shown = "…" + shown
	}
	if to < len(text) {
		shown += "…"
	}
	return shown
}
