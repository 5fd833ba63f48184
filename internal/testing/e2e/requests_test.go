package e2e

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/testing/golden"
)

var reliabilityDoc sync.Mutex

// checkReliabilityDoc holds a marked section of docs/reliability.md to want.
func checkReliabilityDoc(t *testing.T, section, want string) {
	t.Helper()
	reliabilityDoc.Lock()
	defer reliabilityDoc.Unlock()
	const file = "../../../docs/reliability.md"
	start, end := "<!-- "+section+" -->\n", "\n<!-- /"+section+" -->"
	before, rest, hasStart := strings.Cut(readFile(t, file), start)
	_, after, hasEnd := strings.Cut(rest, end)
	if !hasStart || !hasEnd {
		t.Fatalf("%s has no section %q", file, section)
	}
	golden.Check(t, file, before+start+want+end+after)
}

func TestRequestCounts(t *testing.T) {
	t.Parallel()
	const most = 3300
	name := func(i int) string { return fmt.Sprintf("src/%02d/%02d.py", i/100, i%100) }
	base := files{}
	for i := range most {
		base[name(i)] = code("old", 1, 3)
	}
	w := openPull(t, base, nil)
	w.push("main", files{"README": "The base branch has moved on.\n"})

	rows := []string{"| Changed files | First run | Re-run | First run, `review-comments: all` | Its re-run |", "|--:|--:|--:|--:|--:|"}
	edited := 0
	for _, size := range []int{5, 300, 3000, most} {
		edits := files{}
		for ; edited < size; edited++ {
			edits[name(edited)] = code("old", 1, 3) + code("new", 1, 1)
		}
		w.push(branch, edits)
		var findings []finding
		for fifth := 1; fifth <= 5; fifth++ {
			findings = append(findings, errorAt(name(size*fifth/5-1), 4), errorAt(name(size*fifth/5-1), 1))
		}
		row := "| " + plain.Number(size) + " |"
		for _, inputs := range []with{nil, reviewAll} {
			job := w.fork(t)
			for range 2 {
				r := job.judge(inputs, findings...).wantExit(failed).wantOutputs(with{"reported": "5"})
				if row += fmt.Sprintf(" %d |", len(r.requests)); size <= 300 && len(r.requests) > 15 {
					t.Errorf("%d files took %d requests: %v", size, len(r.requests), r.requests)
				}
			}
		}
		rows = append(rows, row)
	}
	checkReliabilityDoc(t, "requests", strings.Join(rows, "\n"))
}
