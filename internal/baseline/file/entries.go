package file

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// New returns the baseline file that accepts findings, with the measures of those that the policy ratchets.
func New(
	ctx context.Context, tools []string, findings []*report.Finding, files repo.Files, policy annotate.Policy,
) (*File, error) {
	f, groups := &File{Tools: tools}, byPath(findings)
	for _, path := range slices.Sorted(maps.Keys(groups)) {
		text, err := repo.ReadText(ctx, files, path)
		if err != nil {
			return nil, err
		}
		f.Entries = append(f.Entries, entriesFor(match.Distinct(groups[path]), text.Lines(), policy)...)
	}
	return f, nil
}

// KeepFailedFiles adds the previous version's entries for the files that could not be analysed this time.
// It returns their number.
func (f *File) KeepFailedFiles(previous *File, covered *coverage.Coverage) (kept int) {
	for _, e := range without(previous.Entries, f.Entries) {
		if covered.Failed(e.Tool, "", e.Path) {
			f.Entries = append(f.Entries, e)
			kept++
		}
	}
	return kept
}

// byPath groups the findings that are not suppressed by their files.
func byPath(findings []*report.Finding) map[string][]*report.Finding {
	groups := map[string][]*report.Finding{}
	for _, f := range findings {
		if !f.Suppressed {
			groups[f.Path] = append(groups[f.Path], f)
		}
	}
	return groups
}

// entriesFor describes the findings of one file, given its lines.
func entriesFor(findings []*report.Finding, lines []string, policy annotate.Policy) []Entry {
	lines = repo.DecodeWideLines(lines)
	hashes, nth := make([]string, len(lines)+1), make([]int, len(lines)+1) // by line number
	seen := map[string]int{}
	for i, text := range lines {
		hash := match.HashLine(text)
		seen[hash]++
		hashes[i+1], nth[i+1] = hash, seen[hash]
	}
	entries := make([]Entry, len(findings))
	for i, f := range findings {
		entries[i] = Entry{
			Path: f.Path, Tool: f.Tool, Rule: f.Rule, Severity: f.Severity, Message: match.Mask(f.Message),
			Key: f.Details().Key, OtherCopies: baseline.OtherCopies(f),
		}
		if policy.Ratchets(f) {
			entries[i].Measure = baseline.Measure(f.Message)
		}
		if f.Line > 0 && f.Line <= len(lines) {
			entries[i].Hash, entries[i].Nth = hashes[f.Line], nth[f.Line]
		}
	}
	return entries
}

// takeUnchangedFiles finds the files outside the change whose findings are exactly their entries. It returns those
// findings, and the entries of all other files. That covers most files, whose old texts then need not be fetched.
func takeUnchangedFiles(
	ctx context.Context, run *baseline.Run, entries []Entry, findings []*report.Finding,
) (unchanged []*report.Finding, rest []Entry, err error) {
	s := run.Subject
	stored, taken := map[string][]Entry{}, map[string]bool{}
	for _, e := range entries {
		stored[e.Path] = append(stored[e.Path], e)
	}
	for path, group := range byPath(findings) {
		distinct := match.Distinct(group)
		if len(distinct) != len(stored[path]) || s.Changed(path) {
			continue
		}
		// A file that is not on disk would cost a request, so its entries are compared without their lines.
		var text *repo.Text
		onDisk := s.Analysed.Files.OnDisk(path)
		if onDisk {
			text, err = repo.ReadText(ctx, s.Analysed.Files, path)
			if err != nil {
				return nil, nil, err
			}
		}
		current := entriesFor(distinct, text.Lines(), run.Policy)
		if slices.Equal(normalise(stored[path], onDisk), normalise(current, onDisk)) {
			unchanged = append(unchanged, group...)
			taken[path] = true
		}
	}
	return unchanged, slices.DeleteFunc(entries, func(e Entry) bool { return taken[e.Path] }), nil
}

// normalise sorts entries and erases what does not count when they are compared.
func normalise(entries []Entry, keepLines bool) []Entry {
	entries = slices.Clone(entries)
	for i := range entries {
		entries[i].Tool = match.ToolKey(entries[i].Tool)
		if !keepLines {
			entries[i].Hash, entries[i].Nth = "", 0
		}
	}
	slices.SortFunc(entries, compareEntries)
	return entries
}

// Located holds entries as findings, on the lines that they have in one commit.
type Located struct {
	match.Old
	// missing counts the entries whose lines that commit does not have.
	missing int
	entryOf map[*report.Finding]Entry
}

// Locate finds entries in the old side of code.
func Locate(ctx context.Context, entries []Entry, code match.Code) (*Located, error) {
	l := &Located{entryOf: map[*report.Finding]Entry{}}
	l.LineHashes = map[*report.Finding]string{}
	var path string
	var index *lineIndex
	for _, e := range slices.SortedFunc(slices.Values(entries), compareEntries) {
		if e.Hash != "" && (index == nil || e.Path != path) {
			var err error
			index, err = newLineIndex(ctx, code, e.Path)
			if err != nil {
				return nil, err
			}
			path = e.Path
		}
		f := &report.Finding{Tool: e.Tool, Rule: e.Rule, Severity: e.Severity, Message: e.Message}
		f.Path = e.Path
		f.Foreign = !code.Files.Has(e.Path) && code.Since.OldEntry(e.Path) == nil && e.Hash == ""
		f.Detail = baseline.StoredDetail(e.Key, e.OtherCopies)
		l.LineHashes[f] = e.Hash
		if e.Hash != "" {
			l.LineHashes[f] = cmp.Or(index.decoded[e.Hash], e.Hash)
			if at := index.lines[l.LineHashes[f]]; e.Nth <= len(at) {
				f.Line = at[e.Nth-1]
			} else {
				l.missing++
			}
		}
		l.Findings = append(l.Findings, f)
		l.entryOf[f] = e
	}
	return l, nil
}

// lineIndex finds the lines of an old file by their hashes.
type lineIndex struct {
	lines map[string][]int
	// decoded maps the hashes of a UTF-16 file's raw lines, which older baseline files hold, to those of their text.
	decoded map[string]string
}

func newLineIndex(ctx context.Context, code match.Code, path string) (*lineIndex, error) {
	old, err := code.OldLines(ctx, path)
	if err != nil {
		return nil, err
	}
	index, versions := &lineIndex{lines: map[string][]int{}, decoded: map[string]string{}}, [][]string{old}
	for n, line := range repo.DecodeWideLines(old) {
		hash := match.HashLine(line)
		index.lines[hash] = append(index.lines[hash], n+1)
	}
	if current := code.NewPath(path); code.Files.OnDisk(current) {
		text, err := repo.ReadText(ctx, code.Files, current)
		if err != nil {
			return nil, err
		}
		versions = append(versions, text.Lines())
	}
	for _, raw := range versions {
		for n, line := range repo.DecodeWideLines(raw) {
			if n < len(raw) && raw[n] != line {
				index.decoded[match.HashLine(raw[n])] = match.HashLine(line)
			}
		}
	}
	return index, nil
}
