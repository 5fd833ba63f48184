package review

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

const maxOpen = 25

// oneFile is a repository whose only file has the given content.
type oneFile struct {
	repo.Names
	content string
}

func (f oneFile) Read(context.Context, string) ([]byte, error) { return []byte(f.content), nil }

// manyFixes returns a request for count findings, each with a fix that turns "var" into
// "let". They are added above ten times as many old lines, and joined by separator.
func manyFixes(count int, separator string) Request {
	var added strings.Builder
	result := &annotate.Result{}
	line, lineStart := 1, 0
	for i := range count {
		column := int32(added.Len() - lineStart + 1)
		region := report.Region{Line: int32(line), Column: column, EndColumn: column + 3}
		result.Reported = append(result.Reported, annotate.Entry{Placement: diffmap.Added, Finding: &report.Finding{
			Tool: "lint", Rule: "no-var", Message: fmt.Sprintf("v%d is a var", i), Location: report.At("a.js", region),
			Detail: &report.Detail{Fixes: []report.Fix{{Edits: []report.Edit{{Region: region, Text: "let"}}}}},
		}})
		if fmt.Fprintf(&added, "var v%d = 1;%s", i, separator); separator == "\n" {
			line, lineStart = line+1, added.Len()
		}
	}
	old := slices.Repeat([]string{"unchanged();\n"}, 10*count)
	files := oneFile{repo.Names{"a.js"}, added.String() + "\n" + strings.Join(old, "")}
	hunks := diffmap.Compare(old, slices.Collect(strings.Lines(files.content)))
	entry := &repo.Entry{File: diffmap.File{OldPath: "a.js", NewPath: "a.js", Hunks: hunks}, Patched: true}
	return Request{
		Subject: &repo.Subject{Analysed: repo.Analysed{Files: files}, Change: repo.NewComparison([]*repo.Entry{entry}, nil, files.Read)},
		Outcome: &outcome.Outcome{Result: result, Tools: []string{"lint"}},
		Links:   render.Links{Commit: "abc123"}, MaxOpen: maxOpen,
	}
}

func planOf(tb testing.TB, r Request) *Plan {
	tb.Helper()
	plan, err := NewPlan(tb.Context(), r)
	if err != nil {
		tb.Fatal(err)
	}
	return plan
}

// withThreads returns the request of a second run, which finds the first one's comments.
func withThreads(tb testing.TB, r Request) Request {
	tb.Helper()
	for _, c := range planOf(tb, r).Comments {
		r.Threads = append(r.Threads, Thread{Path: c.Path, Line: c.Line, Body: c.Body, Unresolved: true})
	}
	return r
}

func TestFixesBeyondTheCapAreCounted(t *testing.T) {
	plan := planOf(t, manyFixes(1500, "\n"))
	if len(plan.Comments) != maxOpen || plan.BeyondCap != 1500-maxOpen {
		t.Fatalf("%d comments, and %d beyond the cap", len(plan.Comments), plan.BeyondCap)
	}
	for i, c := range plan.Comments {
		if want := fmt.Sprintf("suggestion\nlet v%d = 1;\n```", i); c.Line != i+1 || c.StartLine != 0 || !strings.Contains(c.Body, want) {
			t.Errorf("comment %d is %+v", i, c)
		}
	}
}

func TestMinifiedLineGetsThreadsButNoSuggestions(t *testing.T) {
	r := manyFixes(2000, "")
	if plan := planOf(t, r); len(plan.Comments)+plan.BeyondCap != 0 {
		t.Errorf("%d suggestions, and %d beyond the cap", len(plan.Comments), plan.BeyondCap)
	}
	r.All = true
	r = withThreads(t, r)
	if plan := planOf(t, r); len(r.Threads) != maxOpen || len(plan.Comments)+len(plan.Edits) != 0 || plan.BeyondCap != 2000-maxOpen {
		t.Errorf("with %d threads, a second run plans %+v", len(r.Threads), plan)
	}
}

func BenchmarkManyFixes(b *testing.B) {
	for _, count := range []int{1_500, 15_000} {
		r := manyFixes(count, "\n")
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				planOf(b, r)
			}
		})
	}
}

func BenchmarkThreadsOnAMinifiedLine(b *testing.B) {
	for _, count := range []int{2_000, 20_000} {
		r := manyFixes(count, "")
		r.All = true
		r = withThreads(b, r)
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				planOf(b, r)
			}
		})
	}
}
