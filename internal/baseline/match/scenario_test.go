package match_test

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// tree is a commit's files.
type tree map[string]string

func (t tree) Has(path string) bool {
	_, ok := t[path]
	return ok
}

func (t tree) OnDisk(path string) bool { return t.Has(path) }
func (tree) Follow(string) string      { return "" }

func (t tree) List(context.Context) ([]string, error) { return slices.Sorted(maps.Keys(t)), nil }

func (t tree) Read(_ context.Context, path string) ([]byte, error) {
	if !t.Has(path) {
		return nil, fs.ErrNotExist
	}
	return []byte(t[path]), nil
}

func codeBetween(before, after tree) match.Code {
	var entries []*repo.Entry
	both := tree{}
	maps.Copy(both, before)
	maps.Copy(both, after)
	for _, path := range slices.Sorted(maps.Keys(both)) {
		e := &repo.Entry{Unpaired: !before.Has(path)}
		if before.Has(path) {
			e.OldPath = path
		}
		if after.Has(path) {
			e.NewPath = path
		}
		if before[path] != after[path] {
			entries = append(entries, e)
		}
	}
	return match.Code{Since: repo.NewComparison(entries, before.Read, after.Read), Files: after}
}

// commit is code with its findings.
type commit struct {
	files    tree
	findings []*report.Finding
	// marked are the places of the findings that must come out as fixed, or as new.
	marked []string
}

func placeOf(f *report.Finding) string { return fmt.Sprintf("%s:%d", f.Path, f.Line) }

// parseCommit reads files that start with "-- path". A line's findings follow it,
// each as " ◀ message". A message that starts with "!" is fixed in the earlier commit
// and new in the later one. It may end in " …N" for its last line or " @N" for its column.
func parseCommit(text string) commit {
	c, path, n := commit{files: tree{}}, "app", 0
	for line := range strings.SplitSeq(strings.TrimPrefix(text, "\n"), "\n") {
		if name, ok := strings.CutPrefix(line, "-- "); ok {
			path, n = name, 0
			continue
		}
		n++
		parts := strings.Split(line, " ◀ ")
		c.files[path] += parts[0] + "\n"
		for i, message := range parts[1:] {
			f := &report.Finding{Tool: "lint", Rule: "rule", Severity: report.Major, Location: report.Location{Path: path, Line: n, EndLine: n, Column: i + 1}}
			message, marked := strings.CutPrefix(message, "!")
			message, end, _ := strings.Cut(message, " …")
			message, column, _ := strings.Cut(message, " @")
			if number, err := strconv.Atoi(end); err == nil {
				f.EndLine = number
			}
			if number, err := strconv.Atoi(column); err == nil {
				f.Column = number
			}
			if f.Message, c.findings = message, append(c.findings, f); marked {
				c.marked = append(c.marked, placeOf(f))
			}
		}
	}
	return c
}

// A way matches two commits' findings, and returns those that are gone.
type way func(t testing.TB, before, after commit) []*report.Finding

var ways = map[string]way{"report": fromReport, "file": fromFile}

func fromReport(t testing.TB, before, after commit) []*report.Finding {
	t.Helper()
	return matchAndMark(t, match.Old{Findings: before.findings, CommitAssumed: true}, before, after)
}

// matchAndMark marks the paired findings as existing, and returns those that are gone.
func matchAndMark(t testing.TB, old match.Old, before, after commit) []*report.Finding {
	t.Helper()
	result, err := match.Match(t.Context(), old, after.findings, codeBetween(before.files, after.files))
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Pairs {
		p.Current.State, p.Current.Basis = report.Existing, p.Basis
	}
	return result.Gone
}

func fromFile(t testing.TB, before, after commit) []*report.Finding {
	t.Helper()
	written, err := file.New(t.Context(), []string{"lint"}, before.findings, before.files, annotate.Policy{})
	if err != nil {
		t.Fatal(err)
	}
	read, err := file.Parse("baseline", string(written.Encode()))
	if err != nil {
		t.Fatal(err)
	}
	located, err := file.Locate(t.Context(), read.Entries, codeBetween(before.files, after.files))
	if err != nil {
		t.Fatal(err)
	}
	return matchAndMark(t, located.Old, before, after)
}

func newOnes(findings []*report.Finding) []*report.Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool { return f.State == report.Existing })
}

// expectMarked checks that exactly the marked findings are fixed and new, and that each old one is explained.
func expectMarked(t *testing.T, pair way, before, after commit) {
	t.Helper()
	compare := func(what string, want []string, findings []*report.Finding) {
		var got []string
		for _, f := range findings {
			got = append(got, placeOf(f))
		}
		if diff := cmp.Diff(slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got))); diff != "" {
			t.Errorf("%s findings (-want +got):\n%s", what, diff)
		}
	}
	compare("fixed", before.marked, pair(t, before, after))
	compare("new", after.marked, newOnes(after.findings))
	for _, f := range after.findings {
		if f.State == report.Existing && f.Basis == "" {
			t.Errorf("%s is old for no stated reason", placeOf(f))
		}
	}
}
