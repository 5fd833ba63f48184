package diffmap_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hunkgate/hunkgate/diffmap"
)

// entries returns count lines that cycle through a number of distinct texts.
func entries(count, distinct int) []string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = fmt.Sprintf("entry %d\n", i%distinct)
	}
	return lines
}

func shuffled(lines []string) []string {
	lines = slices.Clone(lines)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	return lines
}

func TestCompareOfLargeReorderedFiles(t *testing.T) {
	const count = 12_000
	unique, repetitive := entries(count, count), entries(count, 50)
	withBraces := slices.Clone(unique)
	for i := 1; i < count; i += 2 {
		withBraces[i] = "}\n"
	}
	reversed := slices.Clone(unique)
	slices.Reverse(reversed)
	for name, c := range map[string]struct {
		old, current []string
		mostAdded    int
	}{
		"reversed":                     {unique, reversed, count - 1},
		"shuffled":                     {unique, shuffled(unique), count - 200},
		"a third moved":                {withBraces, slices.Concat(withBraces[4000:], withBraces[:4000]), 4000},
		"repeated lines, few edits":    {repetitive, slices.Concat(repetitive[7:9], repetitive[:6000], repetitive[6003:], repetitive[7:8]), 3},
		"repeated lines, most deleted": {repetitive, slices.Concat(repetitive[20:40], repetitive[10:30]), 0},
		"repeated lines, shuffled":     {repetitive, shuffled(repetitive), count},
		"only the middle is shuffled":  {repetitive, slices.Concat(repetitive[:1000], shuffled(repetitive[1000:11_000]), repetitive[11_000:]), 10_000},
	} {
		t.Run(name, func(t *testing.T) {
			f := &diffmap.File{OldPath: "f", NewPath: "f", Hunks: diffmap.Compare(c.old, c.current)}
			checkMapping(t, f, c.old, c.current)
			added := 0
			for line := range c.current {
				if f.Place(line+1, line+1) == diffmap.Added {
					added++
				}
			}
			if added > c.mostAdded {
				t.Errorf("%d lines are added, want at most %d", added, c.mostAdded)
			}
		})
	}
}

func BenchmarkCompareReorderedFile(b *testing.B) {
	for _, count := range []int{6_000, 60_000} {
		for _, distinct := range []int{count, 50} {
			old := entries(count, distinct)
			current := shuffled(old)
			b.Run(fmt.Sprintf("lines=%d/distinct=%d", count, distinct), func(b *testing.B) {
				for b.Loop() {
					diffmap.Compare(old, current)
				}
			})
		}
	}
}
