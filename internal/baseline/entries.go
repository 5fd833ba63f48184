package baseline

import (
	"context"
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/hunkgate/hunkgate/internal/linemap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// hashLine identifies a line's text, which must have been squeezed. It is part of the file's format.
func hashLine(squeezed string) string {
	h := fnv.New64a()
	_, _ = h.Write([]byte(squeezed)) // it cannot fail
	sum := h.Sum64()
	return fmt.Sprintf("%012x", (sum^sum>>48)&(1<<48-1))
}

// entriesFor describes the items of one file, given its lines.
func entriesFor(items []*item, lines []string) []Entry {
	hashes, nth, seen := make([]string, len(lines)+1), make([]int, len(lines)+1), map[string]int{}
	for i, text := range lines {
		hash := hashLine(linemap.Squeeze(text))
		seen[hash]++
		hashes[i+1], nth[i+1] = hash, seen[hash]
	}
	entries := make([]Entry, len(items))
	for i, it := range items {
		entries[i] = Entry{Path: it.Path, Tool: it.Tool, Rule: it.Rule, Severity: it.Severity, Message: it.masked, Key: it.Details().Key}
		entries[i].OtherCopies = otherCopies(it.Finding)
		if it.Line > 0 && it.Line <= len(lines) {
			entries[i].Hash, entries[i].Nth = hashes[it.Line], nth[it.Line]
		}
	}
	return entries
}

// byFile calls visit with each file's items, which are sorted by path.
func byFile(items []*item, visit func(items []*item) error) error {
	for len(items) > 0 {
		n := 1
		for n < len(items) && items[n].Path == items[0].Path {
			n++
		}
		if err := visit(items[:n]); err != nil {
			return err
		}
		items = items[n:]
	}
	return nil
}

func unsuppressed(findings []*report.Finding) []*report.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool { return f.Suppressed })
}

// NewFile returns the baseline that accepts findings.
func NewFile(ctx context.Context, tools []string, findings []*report.Finding, files repo.Files) (*File, error) {
	f := &File{Tools: tools}
	err := byFile(itemsOf(unsuppressed(findings), true), func(items []*item) error {
		text, err := repo.ReadText(ctx, files, items[0].Path)
		f.Entries = append(f.Entries, entriesFor(items, text.Lines())...)
		return err
	})
	return f, err
}

// Settle marks as existing the findings of each untouched file that has exactly
// its entries, and returns the other entries. Those files' old texts are then
// never needed. With nil files, even their present texts are not read.
func Settle(ctx context.Context, entries []Entry, findings []*report.Finding, files repo.Files, untouched func(path string) bool) ([]Entry, error) {
	essence := func(entries []Entry) []Entry {
		entries = slices.Clone(entries)
		for i := range entries {
			if entries[i].Severity, entries[i].Tool = 0, ToolKey(entries[i].Tool); files == nil {
				entries[i].Hash, entries[i].Nth = "", 0
			}
		}
		slices.SortFunc(entries, compareEntries)
		return entries
	}
	stored, settled := map[string][]Entry{}, map[string]bool{}
	for _, e := range entries {
		stored[e.Path] = append(stored[e.Path], e)
	}
	err := byFile(itemsOf(unsuppressed(findings), true), func(items []*item) (err error) {
		path := items[0].Path
		if len(items) != len(stored[path]) || !untouched(path) {
			return nil
		}
		var text *repo.Text
		if files != nil {
			text, err = repo.ReadText(ctx, files, path)
		}
		if settled[path] = slices.Equal(essence(stored[path]), essence(entriesFor(items, text.Lines()))); settled[path] {
			for _, it := range items {
				it.settle(report.Existing, "its entry")
			}
		}
		return err
	})
	return slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return settled[e.Path] }), err
}

// Located are entries with the lines that they have in one commit.
type Located struct {
	// Missing counts the entries whose lines that commit does not have.
	Missing int

	code     Code
	findings []*report.Finding
	entries  map[*report.Finding]Entry
}

// Locate finds entries in the old side of code.
func Locate(ctx context.Context, entries []Entry, code Code) (*Located, error) {
	l := &Located{code: code, entries: map[*report.Finding]Entry{}}
	var path string
	var lines map[string][]int
	for _, e := range slices.SortedFunc(slices.Values(entries), compareEntries) {
		if e.Hash != "" && (lines == nil || e.Path != path) {
			text, err := code.OldLines(ctx, e.Path)
			if err != nil {
				return nil, err
			}
			path, lines = e.Path, map[string][]int{}
			for n := range text {
				hash := hashLine(linemap.Squeeze(text[n]))
				lines[hash] = append(lines[hash], n+1)
			}
		}
		f := &report.Finding{Tool: e.Tool, Rule: e.Rule, Severity: e.Severity, Message: e.Message, Location: report.Location{Path: e.Path}}
		f.Foreign = !code.Files.Has(e.Path) && code.Since.OldEntry(e.Path) == nil && e.Hash == ""
		f.Detail = storedDetail(e.Key, e.OtherCopies)
		if at := lines[e.Hash]; e.Hash != "" && e.Nth <= len(at) {
			f.Line = at[e.Nth-1]
		} else if e.Hash != "" {
			l.Missing++
		}
		l.findings, l.entries[f] = append(l.findings, f), e
	}
	return l, nil
}

// Match marks the current findings that have an entry as existing, and returns the entries that are gone, also as findings.
func (l *Located) Match(ctx context.Context, current []*report.Finding) ([]*report.Finding, []Entry, error) {
	// Entries have no columns, so equal ones are distinct findings.
	items := itemsOf(l.findings, false)
	for _, it := range items {
		it.hash, it.adrift = l.entries[it.Finding].Hash, it.Line == 0
	}
	gone, err := newMatcher(ctx, l.code, items, current).run()
	var entries []Entry
	for _, f := range gone {
		entries = append(entries, l.entries[f])
	}
	return gone, entries, err
}
