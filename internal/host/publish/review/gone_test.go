package review

import (
	"testing"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/report"
)

func TestWhatIsUndecidedIsNotFixed(t *testing.T) {
	for name, c := range map[string]struct {
		change func(out *outcome.Outcome, was annotate.Entry)
		fixed  bool
	}{
		"a finding that is gone": {func(*outcome.Outcome, annotate.Entry) {}, true},
		"another undecided file": {func(out *outcome.Outcome, _ annotate.Entry) { out.UndecidedFiles = []string{"b.js"} }, true},
		"an undecided file":      {func(out *outcome.Outcome, _ annotate.Entry) { out.UndecidedFiles = []string{"a.js"} }, false},
		"an undecided tool":      {func(out *outcome.Outcome, _ annotate.Entry) { out.UndecidedTools = 1 }, false},
		"an undecided finding": {func(out *outcome.Outcome, was annotate.Entry) {
			was.Undecided = true
			out.LeftOut = []annotate.Entry{{Finding: was.Finding, Reason: annotate.Existing, Placement: diffmap.InHunk}}
		}, false},
	} {
		r := withThreads(t, manyFixes(1, "\n"))
		was := r.Outcome.Reported[0]
		r.Outcome.Reported = nil
		r.Outcome.Coverage = coverage.New([]*report.Report{{Tools: []string{"lint"}}})
		c.change(r.Outcome, was)
		if edits := planOf(t, r).Edits; (len(edits) > 0) != c.fixed {
			t.Errorf("%s: edits %+v", name, edits)
		}
	}
}
