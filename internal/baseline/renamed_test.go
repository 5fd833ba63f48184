package baseline

import (
	"testing"

	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

func TestStoredFindingsCountLinesLikeCurrentOnes(t *testing.T) {
	current := &report.Finding{Tool: "py"}
	tool.Named("ruff").Assign(current)
	run := &Run{Reports: []*report.Report{{Tools: []string{"py"}, FormerTools: []string{"ruff"}, Findings: []*report.Finding{current}}}}
	for stored, want := range map[string]string{"py": "ruff", "ESLint": "eslint", "other": ""} {
		old := &report.Finding{Tool: stored}
		run.adoptProfiles(&Set{Report: &report.Report{Findings: []*report.Finding{old}}})
		if got := tool.Of(old).Name; got != want {
			t.Errorf("a finding stored under %q has the profile %q, want %q", stored, got, want)
		}
	}
}
