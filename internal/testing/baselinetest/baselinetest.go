// Package baselinetest lets tests compare findings with baselines in a scratch repository.
package baselinetest

import (
	"fmt"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/report"
)

// At returns an error of the tool "lint" on a line.
func At(path string, line int) *report.Finding {
	return &report.Finding{Tool: "lint", Rule: "rule", Message: "bad", Severity: report.Major, Location: report.At(path, report.Region{Line: int32(line)})}
}

// Report returns a report of the tool "lint".
func Report(findings ...*report.Finding) *report.Report {
	return &report.Report{Name: "lint.sarif", Format: "sarif", Tools: []string{"lint"}, Findings: findings}
}

// Run returns the analysis of a work tree, whose change starts at base.
func Run(t testing.TB, work *gittest.Repo, base string, reports ...*report.Report) *baseline.Run {
	t.Helper()
	tree, err := local.Find(work.Dir, os.Environ(), local.Options{Base: base})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(tree.Close)
	s, _, err := tree.Open(t.Context(), pipeline.Options{Options: gate.Options{Baseline: []string{"any"}}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return &baseline.Run{Subject: s, Reports: reports}
}

// Expect compares a run with baselines. It checks each current finding's state, and
// then each fixed finding, against lines such as "new a.py:3" and "fixed a.py:7".
func Expect(t *testing.T, run *baseline.Run, baselines []baseline.Baseline, want ...string) *baseline.Result {
	t.Helper()
	result, err := baseline.Compare(t.Context(), run, baselines)
	if err != nil {
		t.Fatal(err)
	}
	result.SetStates(nil)
	var got []string
	for _, r := range run.Reports {
		for _, f := range r.Findings {
			got = append(got, fmt.Sprintf("%s %s:%d", f.State, f.Path, f.Line))
		}
	}
	for _, f := range result.Fixed {
		got = append(got, fmt.Sprintf("fixed %s:%d", f.Path, f.Line))
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("states (-want +got):\n%s", diff)
	}
	return result
}
