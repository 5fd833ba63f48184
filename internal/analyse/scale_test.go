//go:build unix

package analyse_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/cli"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// benchmarkRun measures whole runs on both sides, each of which must print want.
func benchmarkRun(b *testing.B, dir, want string, args ...string) {
	args = append([]string{"run", "--no-cache"}, args...)
	b.ReportAllocs()
	for b.Loop() {
		var out bytes.Buffer
		cli.Run(b.Context(), cli.Process{Args: args, Env: []string{"PATH=" + os.Getenv("PATH")}, Dir: dir, Stdout: &out, Stderr: &out})
		if !strings.Contains(out.String(), want) {
			b.Fatalf("want %q, got:\n%.2000s", want, out.String())
		}
	}
}

func BenchmarkReportForEachFile(b *testing.B) {
	const settings = `tools:
  lint:
    run: 'mkdir -p out; for f in {files}; do echo "$f:1:1: error: old" > out/$f.log; done'
    reports: out/*.log
`
	for _, count := range []int{200, 2000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			base := map[string]string{".hunkgate.yml": settings, ".gitignore": "out\n"}
			head := map[string]string{}
			for i := range count {
				base[fmt.Sprint(i, ".src")] = "old\n"
				head[fmt.Sprint(i, ".src")] = "old\nnew\n"
			}
			r := gittest.New(b)
			r.Commit(base)
			r.Write(head)
			benchmarkRun(b, r.Dir, "nothing new to report")
		})
	}
}

func BenchmarkOutputThatMentionsTheWorkTree(b *testing.B) {
	for _, count := range []int{5000, 50_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			r := gittest.New(b)
			r.Commit(map[string]string{"a.src": "old\n"})
			r.Write(map[string]string{"a.src": "old\nnew\n"})
			// The path is in a file, since one in the command would be redirected.
			log := filepath.Join(b.TempDir(), "log")
			text := strings.Repeat("loading "+r.Dir+"/node_modules/pad/index.js\n", count) + "a.src:1:1: error: old\n"
			if err := os.WriteFile(log, []byte(text), 0o644); err != nil {
				b.Fatal(err)
			}
			benchmarkRun(b, r.Dir, "0 reported, 1 existing", "--", "cat", log)
		})
	}
}
