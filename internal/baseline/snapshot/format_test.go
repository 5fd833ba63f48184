package snapshot_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
	"github.com/hunkgate/hunkgate/report"
)

// These are in users' repositories. Never edit them: every later release must find and read them.
const (
	snapshotCommit   = "0123456789abcdef0123456789abcdef01234567"
	snapshotRef      = "refs/hunkgate/v1/ba984bd5ff037de4/0d6e4079e36703eb/00000007-" + snapshotCommit
	snapshotVersion1 = `{"version":1,"commit":"` + snapshotCommit + `","tools":["lint","clean"],
		"metrics":[{"tool":"lint","name":"health","value":87.5}],
		"findings":[
		{"tool":"lint","severity":"info","message":"Elsewhere","path":"/usr/a.h","foreign":true,"range":[0,0,0,0]},
		{"tool":"lint","rule":"S1","severity":"major","message":"A clone","path":"a.py","range":[3,5,4,9],"key":"group-a","copies":2}]}`
)

func reportOfSnapshot() *report.Report {
	return &report.Report{
		Revision: snapshotCommit, Tools: []string{"lint", "clean"}, Metrics: []report.Metric{{Tool: "lint", Name: "health", Value: 87.5}},
		Findings: []*report.Finding{
			{Tool: "lint", Severity: report.Info, Message: "Elsewhere", Location: report.Location{Path: "/usr/a.h", Foreign: true}},
			{
				Tool: "lint", Rule: "S1", Severity: report.Major, Message: "A clone",
				Location: report.Location{Path: "a.py", Line: 3, Column: 5, EndLine: 4, EndColumn: 9},
				Detail:   &report.Detail{Key: "group-a", Copies: true, Related: make([]report.Place, 2)},
			},
		},
	}
}

func gzipped(t *testing.T, text string) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err := io.WriteString(w, text)
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func wantSnapshot(t *testing.T, data []byte, want *report.Report) {
	t.Helper()
	got, err := snapshot.Decode(data)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v; (-want +got):\n%s", err, diff)
	}
}

func TestSnapshotOfVersion1Opens(t *testing.T) {
	wantSnapshot(t, gzipped(t, snapshotVersion1), reportOfSnapshot())

	prefix := snapshot.Prefix("hunkgate", "main")
	stored := snapshot.List(map[string]string{snapshotRef: "object", prefix + "stray": "other"})
	if !strings.HasPrefix(snapshotRef, prefix) || len(stored) != 1 || stored[0].Commit != snapshotCommit || snapshot.FileName != "snapshot.json.gz" {
		t.Errorf("found %+v under %s, in %s", stored, prefix, snapshot.FileName)
	}
}

func TestSnapshotLeavesOutSecretsAndSuppressedFindings(t *testing.T) {
	r := reportOfSnapshot()
	r.Findings[1].Message = "A secret"
	r.Findings = append(r.Findings, &report.Finding{Tool: "lint", Message: "Waived", Suppressed: true})
	data, err := snapshot.Encode(r, strings.NewReplacer("secret", "clone").Replace)
	if err != nil {
		t.Fatal(err)
	}
	wantSnapshot(t, data, reportOfSnapshot())
}

func TestDamagedSnapshotIsRefused(t *testing.T) {
	whole := gzipped(t, snapshotVersion1)
	for want, data := range map[string][]byte{
		"invalid header":       []byte(snapshotVersion1),
		"unexpected EOF":       whole[:len(whole)-4],
		"no version":           gzipped(t, "{}"),
		"newer hunkgate":       gzipped(t, `{"version":2,"findings":"of another shape"}`),
		"finding 2 is damaged": gzipped(t, strings.Replace(snapshotVersion1, `"copies":2`, `"copies":-1`, 1)),
	} {
		if _, err := snapshot.Decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}
