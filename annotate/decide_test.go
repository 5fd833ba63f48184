package annotate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

// change adds line 10 of src/a.go, with lines 9 and 11 as context.
func change(t testing.TB) *diffmap.Diff {
	d, err := diffmap.Parse("--- a/src/a.go\n+++ b/src/a.go\n@@ -9,2 +9,3 @@\n a\n+b\n c\n")
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func finding(rule, path string, line int, edits ...func(*report.Finding)) *report.Finding {
	f := &report.Finding{Tool: "lint", Rule: rule, Message: "m", Severity: report.Major, Location: report.Location{Path: path, Line: line}}
	for _, edit := range edits {
		edit(f)
	}
	return f
}

func suppressed(f *report.Finding) { f.Suppressed = true }
func isNew(f *report.Finding)      { f.State = report.New }
func existing(f *report.Finding)   { f.State = report.Existing }
func mild(f *report.Finding)       { f.Severity = report.Info }

func decide(t *testing.T, policy annotate.Policy, findings ...*report.Finding) *annotate.Result {
	t.Helper()
	result, err := annotate.Decide(findings, nil, change(t), policy)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func rules(entries []annotate.Entry) (ids []string) {
	for _, e := range entries {
		ids = append(ids, e.Rule)
	}
	return ids
}

func TestTheFirstReasonThatAppliesIsGiven(t *testing.T) {
	policy := annotate.Policy{MinSeverity: report.Minor, Exclude: []string{"vendor", "**/*.pb.go"}, Ignore: []string{"style*"}}
	result := decide(t, policy,
		finding("a", "src/a.go", 10, suppressed), finding("a", "src/a.go", 10), finding("a", "src/a.go", 10),
		finding("b", "vendor/x/y.go", 1, existing), finding("b", "src/x.pb.go", 1), finding("style/long/line", "src/a.go", 10),
		finding("c", "src/a.go", 10, existing, mild), finding("d", "src/b.go", 1, mild), finding("e", "src/b.go", 1))
	var got []string
	for _, e := range result.LeftOut {
		got = append(got, e.Reason.String())
	}
	want := []string{"suppressed", "duplicate", "excluded", "excluded", "excluded", "existing", "below_severity", "out_of_scope"}
	if diff := cmp.Diff(want, got); diff != "" || len(result.Reported) != 1 {
		t.Errorf("%d reported; reasons (-want +got):\n%s", len(result.Reported), diff)
	}
}

func TestScopes(t *testing.T) {
	findings := []*report.Finding{
		finding("added", "src/a.go", 10), finding("hunk", "src/a.go", 11), finding("file", "src/a.go", 50),
		finding("whole", "src/a.go", 0), finding("outside", "src/b.go", 1), finding("new", "src/b.go", 2, isNew), finding("none", "", 0),
	}
	for scope, want := range map[annotate.Scope]string{
		annotate.ScopeAuto: "whole added new", annotate.ScopeAdded: "whole added", annotate.ScopeHunk: "whole added hunk",
		annotate.ScopeFile: "whole added hunk file", annotate.ScopeAll: "none whole added hunk file outside new",
	} {
		result := decide(t, annotate.Policy{Scope: scope}, findings...)
		if got := strings.Join(rules(result.Reported), " "); got != want {
			t.Errorf("scope %v reports %q, want %q", scope, got, want)
		}
		if warned := strings.Contains(strings.Join(result.Warnings, ""), "out of scope: none"); warned == (scope == annotate.ScopeAll) {
			t.Errorf("scope %v warns %q", scope, result.Warnings)
		}
	}
}

func TestWithoutAChangeTheScopeNeverShiftsSilently(t *testing.T) {
	findings := []*report.Finding{finding("a", "src/b.go", 1)}
	result, err := annotate.Decide(findings, nil, nil, annotate.Policy{})
	if err != nil || len(result.Reported) != 1 || len(result.Warnings) != 1 {
		t.Errorf("auto: %+v, %v", result, err)
	}
	if _, err := annotate.Decide(findings, nil, nil, annotate.Policy{Scope: annotate.ScopeFile}); err == nil {
		t.Error("scope file was accepted")
	}
}

func TestGate(t *testing.T) {
	findings := []*report.Finding{finding("x/a", "src/a.go", 10), finding("x/b", "src/a.go", 10), finding("c", "src/a.go", 10, mild)}
	overrides := []annotate.Override{{Rule: "*", Severity: report.Blocker}, {Rule: "x*", Severity: report.Minor}}
	for _, c := range []struct {
		policy annotate.Policy
		gating int
		failed bool
	}{
		{annotate.Policy{FailOn: report.Major}, 2, true},
		{annotate.Policy{FailOn: report.Major, MaxFindings: 2}, 2, false},
		{annotate.Policy{FailOn: report.Critical}, 0, false},
		{annotate.Policy{}, 0, false},
		{annotate.Policy{FailOn: report.Major, Overrides: overrides}, 1, true},
	} {
		if result := decide(t, c.policy, findings...); result.Gating != c.gating || result.Failed() != c.failed {
			t.Errorf("%+v: gating %d, failed %v", c.policy, result.Gating, result.Failed())
		}
	}
	if findings[2].Severity != report.Info {
		t.Error("an override modified its input")
	}
}

func TestCloneMovesToTheTouchedCopy(t *testing.T) {
	clone := finding("clone", "src/b.go", 1)
	clone.Detail = &report.Detail{Copies: true, Related: []report.Place{{Location: report.Location{Path: "src/a.go", Line: 10}}}}
	got := decide(t, annotate.Policy{}, clone).Reported
	if len(got) != 1 || got[0].Path != "src/a.go" || got[0].Detail.Related[0].Path != "src/b.go" {
		t.Errorf("got %+v", got)
	}
}

func TestEveryFindingIsAccountedFor(t *testing.T) {
	d := change(t)
	one := rapid.Custom(func(t *rapid.T) *report.Finding {
		f := finding(rapid.SampledFrom([]string{"a", "b"}).Draw(t, "rule"),
			rapid.SampledFrom([]string{"src/a.go", "src/b.go", ""}).Draw(t, "path"), rapid.IntRange(9, 12).Draw(t, "line"))
		f.Severity = report.Severity(rapid.IntRange(1, 5).Draw(t, "severity"))
		f.State = report.State(rapid.IntRange(0, 2).Draw(t, "state"))
		f.Suppressed = rapid.Bool().Draw(t, "suppressed")
		return f
	})
	property.Check(t, func(t *rapid.T) {
		findings := rapid.SliceOf(one).Draw(t, "findings")
		result, err := annotate.Decide(findings, nil, d, annotate.Policy{Scope: annotate.Scope(rapid.IntRange(0, 4).Draw(t, "scope"))})
		if err != nil {
			t.Fatal(err)
		}
		sum := 0
		for reason := annotate.Reported; reason <= annotate.OutOfScope; reason++ {
			sum += result.Count(reason)
		}
		worstFirst := slices.IsSortedFunc(result.Reported, func(a, b annotate.Entry) int { return int(b.Severity) - int(a.Severity) })
		if sum != len(findings) || result.Total() != sum || !worstFirst {
			t.Fatalf("%d findings, reasons add up to %d, worst first: %v", len(findings), sum, worstFirst)
		}
	})
}
