package render_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/report"
)

// minifiedLines returns a function that prints findings on line 1 of two files, one for each of count names in each.
func minifiedLines(tb testing.TB, count int) func() string {
	tb.Helper()
	var findings []*report.Finding
	source := map[string]string{}
	for _, path := range []string{"a", "b"} {
		var line strings.Builder
		for i := range count {
			name := fmt.Sprintf("%s%05d", path, i)
			line.WriteString("var " + name + ";")
			f := finding(report.Major, "no-var", path, 1, name)
			f.Column, f.EndColumn = line.Len()-len(name), line.Len()-1
			findings = append(findings, f)
		}
		source[path] = line.String()
	}
	out := summarise(findings...).Outcome
	return func() string {
		var text strings.Builder
		if err := (render.Terminal{Line: func(path string, _ int) string { return source[path] }}).Write(&text, out); err != nil {
			tb.Fatal(err)
		}
		return text.String()
	}
}

func TestCaretsMarkEachFindingOnAMinifiedLine(t *testing.T) {
	const count = 100
	for _, section := range strings.Split(minifiedLines(t, count)(), "\n\n")[:2*count] {
		rows := strings.Split(section, "\n")
		heading, code, carets := rows[0], []rune(rows[2]), rows[3]
		if marked := string(code[strings.Index(carets, "^"):len(carets)]); !strings.HasSuffix(heading, " "+marked) || len(code) > 170 {
			t.Fatalf("%q is marked in:\n%s", marked, section)
		}
	}
}

func BenchmarkTerminalOnMinifiedLines(b *testing.B) {
	for _, count := range []int{2_000, 20_000} {
		write := minifiedLines(b, count/2)
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				write()
			}
		})
	}
}
