// Package match pairs the findings of an earlier commit with current ones. It
// knows the text of both sides, but nothing about baselines or history.
package match

import (
	"context"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// Old holds the findings of the earlier commit.
type Old struct {
	Findings []*report.Finding
	// LineHashes has a key for each finding that stands for a baseline file's entry, with the HashLine of its line or "".
	// Entries have no columns, so equal ones are distinct findings and not duplicates.
	LineHashes map[*report.Finding]string
	// CommitAssumed is set when only a default says which commit the findings describe.
	CommitAssumed bool
}

// Pair is one finding as it was and as it is.
type Pair struct {
	Old, Current *report.Finding
	// Index is the position of Current among the current findings.
	Index int
	// Basis says in words why the two are the same finding.
	Basis string
}

// Result is the outcome of matching. Current findings that are in no pair have no predecessor.
type Result struct {
	Pairs []Pair
	// Gone holds the old findings that are in no pair.
	Gone []*report.Finding
}

// Match pairs old findings with current ones. Old findings that are suppressed take no part.
// In changed files, it has package position convert both sides' line numbers to git's way of counting.
func Match(ctx context.Context, old Old, current []*report.Finding, code Code) (Result, error) {
	m := &matcher{Code: code, commitAssumed: old.CommitAssumed, namedFiles: map[[2]string][]string{}}
	m.before, m.after = newSide(ctx, code.oldText, &m.err), newSide(ctx, code.CurrentLines, &m.err)
	renumber(old.Findings, func(path string) bool { return code.Since.OldEntry(path) != nil }, m.before)
	renumber(current, func(path string) bool { return code.Since.Entry(path) != nil }, m.after)
	oldFiles, currentFiles := groupByFile(unsuppressed(old.Findings)), groupByFile(current)
	m.pairs = make([]Pair, 0, min(len(old.Findings), len(current)))
	m.pairIdenticalFiles(oldFiles, currentFiles, old.LineHashes)
	m.old, m.current = itemsOf(oldFiles, old.LineHashes), itemsOf(currentFiles, nil)
	m.inheritRules()

	// The surest evidence comes first. Each pass sees only the findings that the earlier ones left.
	m.pairKeys()
	m.pairUntouched()
	m.pairInRewrittenFiles(ctx)
	var err error
	m.lines, err = m.Lines(ctx, pathsOf(m.old), pathsOf(m.current))
	if err != nil {
		return Result{}, err
	}
	m.followLines()
	m.pairOriginals() // before the lines, since a lookalike may have taken the link
	m.pairOnLines()
	m.pairWholeFiles()
	m.pairAcrossHosts()
	m.pairByBody()
	m.pairStatements()
	m.pairReformatted()
	m.pairBySurroundings()
	m.pairByText()

	result := Result{Pairs: m.pairs}
	for _, it := range m.old {
		result.Gone = append(result.Gone, it.Finding)
	}
	return result, m.err
}

type matcher struct {
	Code
	// old and current are the findings that are still unpaired.
	old, current  []*item
	pairs         []Pair
	commitAssumed bool
	lines         *linemap.Map
	// namedFiles caches filesNamed by path and message.
	namedFiles map[[2]string][]string

	// before and after are the code of each side. The first failure to read it is kept in err.
	before, after side
	err           error
}

func pathsOf(items []*item) (paths []string) {
	for _, it := range items {
		if it.Path != "" && (len(paths) == 0 || paths[len(paths)-1] != it.Path) {
			paths = append(paths, it.Path)
		}
	}
	return paths
}

func (m *matcher) pair(old, current *item, basis string) {
	old.paired, current.paired = true, true
	m.pairs = append(m.pairs, Pair{old.Finding, current.Finding, current.index, basis})
	for _, duplicate := range current.duplicates {
		m.pairs = append(m.pairs, Pair{old.Finding, duplicate.Finding, duplicate.index, basis})
	}
}

// dropPaired drops the items that a pass has paired.
func (m *matcher) dropPaired() { m.old, m.current = unpaired(m.old), unpaired(m.current) }

// pairEqual calls pair for old and current items of one kind whose keys are equal, in their order.
// A key function returns false for an item that takes no part.
func pairEqual[K comparable](m *matcher, oldKey, currentKey func(*item) (K, bool), pair func(old, current *item)) {
	type bucket struct {
		kind
		key K
	}
	waiting := map[bucket][]*item{}
	kinds := map[kind]bool{}
	for _, it := range m.old {
		if key, ok := oldKey(it); ok {
			waiting[bucket{it.kind, key}] = append(waiting[bucket{it.kind, key}], it)
			kinds[it.kind] = true
		}
	}
	for _, it := range m.current {
		if !kinds[it.kind] {
			continue // computing its key might read a file for nothing
		}
		key, ok := currentKey(it)
		if queue := waiting[bucket{it.kind, key}]; ok && len(queue) > 0 {
			waiting[bucket{it.kind, key}] = queue[1:]
			pair(queue[0], it)
		}
	}
	m.dropPaired()
}

// pairAs returns a function that pairs two findings with the given basis.
func (m *matcher) pairAs(basis string) func(old, current *item) {
	return func(old, current *item) { m.pair(old, current, basis) }
}
