package repo_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

func TestMeasure(t *testing.T) {
	text := repo.NewText([]byte("\ufeff// 😀\r\né = '😀' + bad\r\nlast"))
	bad := [4]int{2, 11, 2, 13}
	for name, c := range map[string]struct {
		region report.Region
		want   [4]int
	}{
		"UTF-16 columns":    {report.Region{Line: 2, Column: 12, EndColumn: 15, Unit: report.UTF16}, bad},
		"byte columns":      {report.Region{Line: 2, Column: 15, EndColumn: 18, Unit: report.Bytes}, bad},
		"column and length": {report.Region{Line: 2, Column: 12, Length: 3, HasLength: true, Unit: report.UTF16}, bad},
		"character offset":  {report.Region{Offset: 16, Length: 3, HasOffset: true, HasLength: true}, bad},
		"UTF-16 offset":     {report.Region{Offset: 18, Length: 3, HasOffset: true, HasLength: true, Unit: report.UTF16}, bad},
		"byte offset":       {report.Region{Offset: 26, Length: 3, HasOffset: true, HasLength: true, Unit: report.Bytes}, bad},
		"first character":   {report.Region{Length: 1, HasOffset: true, HasLength: true}, [4]int{1, 1, 1, 1}},
		"over a line break": {report.Region{Line: 2, Column: 11, Length: 7, HasLength: true}, [4]int{2, 11, 3, 2}},
		"only a start":      {report.Region{Line: 2, Column: 12, Unit: report.UTF16}, [4]int{2, 11, 2, 0}},
		"end past the line": {report.Region{Line: 2, Column: 11, EndColumn: 999}, bad},
		"line past the end": {report.Region{Line: 9, Column: 2, EndColumn: 4}, [4]int{9, 2, 9, 3}},
		"offset past it":    {report.Region{Offset: 999, HasOffset: true}, [4]int{}},
	} {
		l := report.At("f", c.region)
		text.Measure(&l)
		if got := [4]int{l.Line, l.Column, l.EndLine, l.EndColumn}; got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func FuzzSpanStaysInsideTheText(f *testing.F) {
	f.Add("\ufeffa😀\r\n\nb", int32(1), int32(3), int32(2), int32(9), int32(0), int32(4), uint8(1))
	f.Add("\xff", int32(0), int32(0), int32(0), int32(0), int32(7), int32(-1), uint8(2))
	f.Fuzz(func(t *testing.T, content string, line, column, endLine, endColumn, offset, length int32, bits uint8) {
		r := report.Region{
			Line: line, Column: column, EndLine: endLine, EndColumn: endColumn, Offset: offset, Length: length,
			Unit: report.Unit(bits % 3), HasOffset: bits&4 == 0, HasLength: bits&8 == 0,
		}
		text, l := repo.NewText([]byte(content)), report.At("f", r)
		text.Measure(&l)
		if start, end, _ := text.Span(r); start < 0 || end < start || end > len(content) || l.EndLine < l.Line {
			t.Errorf("span %d to %d, location %+v", start, end, l)
		}
	})
}

// minified returns a text whose second line has count statements, and the name in each as a tool would give it.
func minified(count int, unit report.Unit) (content string, byColumn, byOffset []report.Region) {
	const header, statement = "// é\r\n", "'é😀\xff'+bad;"
	headerUnits := map[report.Unit]int{report.Characters: 6, report.UTF16: 6, report.Bytes: 7}[unit]
	statementUnits := map[report.Unit]int{report.Characters: 10, report.UTF16: 11, report.Bytes: 14}[unit]
	for i := range count {
		start := (i+1)*statementUnits - len("bad;")
		byColumn = append(byColumn, report.Region{Line: 2, Column: int32(start + 1), EndColumn: int32(start + 4), Unit: unit})
		byOffset = append(byOffset, report.Region{Offset: int32(headerUnits + start), Length: 3, HasOffset: true, HasLength: true, Unit: unit})
	}
	return header + strings.Repeat(statement, count) + "\n" + strings.Repeat("more\n", 500), byColumn, byOffset
}

func TestMeasureOnAMinifiedLine(t *testing.T) {
	const count, statementLength = 700, 10
	for _, unit := range []report.Unit{report.Characters, report.UTF16, report.Bytes} {
		content, byColumn, byOffset := minified(count, unit)
		text := repo.NewText([]byte(content))
		check := func(r report.Region, want [4]int) {
			l := report.At("f", r)
			text.Measure(&l)
			if got := [4]int{l.Line, l.Column, l.EndLine, l.EndColumn}; got != want {
				t.Fatalf("%+v: got %v, want %v", r, got, want)
			}
		}
		for i := range count {
			want := [4]int{2, i*statementLength + 7, 2, i*statementLength + 9}
			check(byColumn[i], want)
			check(byOffset[i], want)
		}
		pastTheLine := byColumn[0]
		pastTheLine.EndColumn = byColumn[count-1].EndColumn + 1000
		check(pastTheLine, [4]int{2, 7, 2, count * statementLength})
	}
}

func BenchmarkMeasureOnAMinifiedLine(b *testing.B) {
	for _, count := range []int{2_000, 20_000} {
		content, regions, _ := minified(count, report.UTF16)
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				text := repo.NewText([]byte(content))
				for _, r := range regions {
					l := report.At("f", r)
					text.Measure(&l)
				}
			}
		})
	}
}
