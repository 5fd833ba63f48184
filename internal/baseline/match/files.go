package match

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/report"
)

// byFile groups the findings of one side by their path.
type byFile struct {
	findings []*report.Finding
	// indexes holds each file's positions in findings, ordered by place.
	indexes map[string][]int
}

func groupByFile(findings []*report.Finding) byFile {
	files := byFile{findings, map[string][]int{}}
	for i, f := range findings {
		files.indexes[f.Path] = append(files.indexes[f.Path], i)
	}
	for _, indexes := range files.indexes {
		slices.SortFunc(indexes, func(i, j int) int { return compareInFile(findings[i], findings[j]) })
	}
	return files
}

func compareInFile(a, b *report.Finding) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column),
		cmp.Compare(a.EndLine, b.EndLine), cmp.Compare(a.EndColumn, b.EndColumn),
		cmp.Compare(a.Tool, b.Tool), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message),
		cmp.Compare(a.Region.Offset, b.Region.Offset),
		cmp.Compare(b.Severity, a.Severity)) // the most severe of duplicates stands for them
}

// pairIdenticalFiles pairs the findings of each unchanged file that has the same ones on both sides, and removes
// that file from both. This is only a shortcut to what pairUntouched would do. It spares nearly all findings the
// cost of becoming items.
func (m *matcher) pairIdenticalFiles(old, current byFile, lineHashes map[*report.Finding]string) {
	hasRule := func(f *report.Finding) bool { return f.Rule != "" }
	hasNoRule := func(f *report.Finding) bool { return f.Rule == "" }
	if slices.ContainsFunc(old.findings, hasNoRule) && slices.ContainsFunc(current.findings, hasRule) {
		return // inheritRules needs to see every finding
	}
	identical := func(i, j int) bool {
		a, b := old.findings[i], current.findings[j]
		_, isEntry := lineHashes[a]
		return !isEntry && a.Identity() == b.Identity() && a.Severity == b.Severity &&
			a.Details().Key == "" && b.Details().Key == ""
	}
	for _, path := range slices.Sorted(maps.Keys(old.indexes)) {
		before, now := old.indexes[path], current.indexes[path]
		if m.Since.OldEntry(path) != nil || m.Since.Entry(path) != nil || !slices.EqualFunc(before, now, identical) {
			continue
		}
		for n, j := range now {
			m.pairs = append(m.pairs, Pair{old.findings[before[n]], current.findings[j], j, "the same line"})
		}
		delete(old.indexes, path)
		delete(current.indexes, path)
	}
}
