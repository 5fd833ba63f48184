package fix

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo/patch"
	"github.com/hunkgate/hunkgate/report"
)

func TestSpansConflictOnlyIfTheirOrderMatters(t *testing.T) {
	const size = 4
	var all []Span
	for start := range size + 1 {
		for end := start; end <= size; end++ {
			all = append(all, Span{Start: start, End: end})
		}
	}
	for _, a := range all {
		set := newSpanSet(size)
		set.add(a)
		for _, b := range all {
			if want := a == b || a.Start < b.End && b.Start < a.End; set.conflicts(b) != want {
				t.Errorf("%v and %v: got %v, want %v", a, b, !want, want)
			}
		}
	}
}

func TestOnlyDeletingAllCodeEmptiesAFile(t *testing.T) {
	for _, c := range []struct {
		text  string
		spans []Span
		want  bool
	}{
		{"\n a b\n", []Span{{0, 6, ""}}, true},
		{"\n a b\n", []Span{{2, 3, ""}, {4, 5, "\n"}}, true},
		{"\n a b\n", []Span{{0, 6, "c"}}, false},
		{"\n a b\n", []Span{{0, 4, ""}}, false},
		{"\n a b\n", []Span{{3, 6, ""}}, false},
		{"a b c", []Span{{0, 1, ""}, {4, 5, ""}}, false},
		{"\n\n", []Span{{0, 2, ""}}, false},
	} {
		if got := newSource([]byte(c.text)).isEmptiedBy(c.spans); got != c.want {
			t.Errorf("%q with %v: got %v, want %v", c.text, c.spans, got, c.want)
		}
	}
}

func BenchmarkManyFixesInOneFile(b *testing.B) {
	for _, c := range []struct {
		name, repeated string
		edit           func(i int32) report.Edit
	}{
		{"deletions", "stock = 1;\n", func(i int32) report.Edit { return replacing(i+1, 10, 11, "") }},
		{"breaks in one line", "stock = 1;", func(i int32) report.Edit { return replacing(1, 10*i+10, 10*i+11, "\n") }},
	} {
		for _, count := range []int{10_000, 40_000} {
			text := []byte(strings.Repeat(c.repeated, count))
			diff := &report.Patch{}
			var findings []*report.Finding
			for i := range int32(count) {
				fixes := []report.Fix{{Edits: []report.Edit{c.edit(i)}}}
				findings = append(findings, &report.Finding{Detail: &report.Detail{Patch: diff, Fixes: fixes}})
			}
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				for b.Loop() {
					p := plan{source: newSource(text), sides: map[*report.Patch]patch.Side{}, taken: newSpanSet(len(text))}
					for _, f := range slices.Backward(findings) { // fixes come by severity, and so in any order
						if status := p.add(f); status != Applied {
							b.Fatal(status)
						}
					}
				}
			})
		}
	}
}
