package snapshot_test

import (
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
	"github.com/hunkgate/hunkgate/internal/testing/baselinetest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/report"
)

type files = map[string]string

var at, lint = baselinetest.At, baselinetest.Report

var auto = []baseline.Baseline{snapshot.Baseline{Name: "hunkgate"}}

// store keeps data as a commit's snapshot, as a push to main would.
func store(t *testing.T, work *gittest.Repo, sequence int, commit string, data []byte) {
	t.Helper()
	git := func(stdin string, args ...string) string {
		out, err := work.Run([]byte(stdin), args...)
		if err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(string(out))
	}
	tree := git("100644 blob "+git(string(data), "hash-object", "-w", "--stdin")+"\t"+snapshot.FileName, "mktree")
	ref := snapshot.NextRef(snapshot.Prefix("hunkgate", "main"), []snapshot.Stored{{Sequence: sequence}}, commit)
	work.Git("update-ref", ref, git("Findings", "commit-tree", tree))
}

func encode(t *testing.T, findings ...*report.Finding) []byte {
	t.Helper()
	data, err := snapshot.Encode(lint(findings...), strings.Clone)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTheNearestEarlierSnapshotIsUsed(t *testing.T) {
	work := gittest.New(t)
	store(t, work, 1, work.Commit(files{"a": "eval(x)\nexec(y)\n"}), encode(t))
	store(t, work, 2, work.Commit(nil), encode(t, at("a", 1)))
	base := work.Commit(nil)
	store(t, work, 3, work.Commit(nil), encode(t, at("a", 1), at("a", 2)))
	baselinetest.Expect(t, baselinetest.Run(t, work, base, lint(at("a", 1), at("a", 2))), auto, "existing a:1", "new a:2")
}

func TestWithoutAUsableSnapshotStatesStayUnknown(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(files{"a": "eval(x)\n"})
	for _, want := range []string{"No baseline is stored yet", "cannot be read"} {
		result := baselinetest.Expect(t, baselinetest.Run(t, work, base, lint(at("a", 1))), auto, "unknown a:1")
		if len(result.Problems) != 1 || !strings.Contains(result.Problems[0].Text, want) {
			t.Errorf("warnings = %q, want %q", result.Problems, want)
		}
		store(t, work, 1, base, []byte("damaged"))
	}
}
