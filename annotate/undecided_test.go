package annotate_test

import (
	"slices"
	"testing"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

func TestUndecidedAreThoseThatWouldBeReportedIfNew(t *testing.T) {
	undecided := func(rule string, state report.State, severity report.Severity) *report.Finding {
		return &report.Finding{
			Tool: "types", Rule: rule, State: state, Severity: severity, Undecided: true,
			Location: report.Location{Path: "a.ts", Line: 1, EndLine: 1},
		}
	}
	old := undecided("twice", report.Existing, report.Major)
	old.Undecided = false
	suppressed := undecided("suppressed", report.Existing, report.Major)
	suppressed.Suppressed = true
	outOfScope := undecided("scope", report.Existing, report.Major)
	outOfScope.Group = "narrow"
	findings := []*report.Finding{
		undecided("warning", report.Existing, report.Minor),
		undecided("unknown", report.Unknown, report.Major),
		undecided("note", report.Existing, report.Info),
		undecided("ignored", report.Existing, report.Major),
		old, undecided("twice", report.Existing, report.Major), undecided("twice", report.Existing, report.Major),
		suppressed, outOfScope,
	}
	result, err := annotate.Decide(findings, nil, diffmap.New(nil), annotate.Policy{
		FailOn: report.Major, MinSeverity: report.Minor, Ignore: []string{"ignored"},
		Tools: map[string]annotate.Policy{"narrow": {Scope: annotate.ScopeAdded, FailOn: report.Major}},
	})
	if err != nil {
		t.Fatal(err)
	}
	var rules []string
	for _, e := range result.Undecided {
		rules = append(rules, e.Rule)
	}
	if !slices.Equal(rules, []string{"twice", "unknown", "warning"}) || result.UndecidedGating != 2 || len(result.LeftOut) != len(findings) {
		t.Errorf("undecided %q, of which %d count; %d left out", rules, result.UndecidedGating, len(result.LeftOut))
	}
}
