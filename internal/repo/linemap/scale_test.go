package linemap_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// resorted returns a file whose lines were shuffled. Each text occurs copies times.
func resorted(count, copies int) linemap.File {
	old := slices.Repeat(numbered("entry_%[1]d = value(%[1]d)", count/copies), copies)
	current := slices.Clone(old)
	rand.New(rand.NewPCG(1, 2)).Shuffle(count, func(i, j int) { current[i], current[j] = current[j], current[i] })
	return changed("a", old, current)
}

func TestResortedFileCallsOnlyEqualLinesTheSame(t *testing.T) {
	for _, copies := range []int{1, 20} {
		f := resorted(4000, copies)
		f.New = slices.Insert(f.New, 2000, "eval(input)")
		m, same := linemap.New([]linemap.File{f}), 0
		for i, text := range f.New {
			if link := m.Back(at("a", i+1)); link.Kind == linemap.Same {
				if same++; f.Old[link.Line-1] != text || m.Forward(link.Position).Line != i+1 {
					t.Fatalf("%d copies: line %d, %q, is linked to %q", copies, i+1, text, f.Old[link.Line-1])
				}
			}
		}
		if same == 0 {
			t.Errorf("%d copies: no line is the same", copies)
		}
	}
}

func BenchmarkResortedFile(b *testing.B) {
	for _, copies := range []int{1, 200} {
		for _, count := range []int{6_000, 60_000} {
			files := []linemap.File{resorted(count, copies)}
			b.Run(fmt.Sprintf("copies=%d/lines=%d", copies, count), func(b *testing.B) {
				for b.Loop() {
					linemap.New(files)
				}
			})
		}
	}
}
