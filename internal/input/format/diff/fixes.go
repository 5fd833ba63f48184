package diff

import (
	"slices"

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
