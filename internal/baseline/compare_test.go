package baseline_test

import (
	"context"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/testing/baselinetest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/report"
)

type files = map[string]string

var at, lint = baselinetest.At, baselinetest.Report

// fixedSets is a baseline whose sets are given.
type fixedSets []*baseline.Set

func (sets fixedSets) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	for _, set := range sets {
		if set.Since, err = run.Subject.Since(ctx, set.Commit); err != nil {
			return contents, err
		}
	}
	return baseline.Contents{Sets: sets}, nil
}

func of(sets ...*baseline.Set) []baseline.Baseline { return []baseline.Baseline{fixedSets(sets)} }

func TestSetsOfOneCommitAreMatchedTogether(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(files{"a": "eval(x)\nexec(y)\ngoto(z)\n"})
	work.Commit(files{"a": "fresh(w)\neval(x)\nexec(y)\n"})
	run := baselinetest.Run(t, work, base, lint(at("a", 1), at("a", 2), at("a", 3)))
	result := baselinetest.Expect(t, run, of(
		&baseline.Set{Commit: base, Report: lint(at("a", 1), at("a", 3))},
		&baseline.Set{Commit: base, Report: lint(at("a", 1), at("a", 2))},
	), "new a:1", "existing a:2", "existing a:3", "fixed a:3")
	if result.FixedCommit != base {
		t.Errorf("the fixed findings are of commit %q, want %q", result.FixedCommit, base)
	}
}

func TestASetSpeaksOnlyForItsOwnTools(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(files{"a": "eval(x)\nexec(y)\n"})
	uncovered, notRun := at("a", 1), at("a", 2)
	uncovered.Tool, notRun.Tool = "types", "spell"
	run := baselinetest.Run(t, work, base, lint(at("a", 1)), &report.Report{Tools: []string{"types"}, Findings: []*report.Finding{uncovered}})
	old := &report.Report{Tools: []string{"LINT", "spell"}, Findings: []*report.Finding{notRun}}
	result := baselinetest.Expect(t, run, of(&baseline.Set{Commit: base, Report: old}), "new a:1", "unknown a:1")
	if len(result.Problems) != 1 || !strings.Contains(result.Problems[0].Text, "no run of types") {
		t.Errorf("warnings = %q", result.Problems)
	}
}

func TestABaselineOverridesTheReportsOwnStatesButNotSuppression(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(files{"a": "eval(x)\nexec(y)\ngoto(z)\n"})
	current := lint(at("a", 1), at("a", 2), at("a", 3))
	current.Findings[0].State, current.Findings[1].State, current.Findings[2].Suppressed = report.New, report.Existing, true
	current.Fixed = []*report.Finding{at("a", 9)}
	baselinetest.Expect(t, baselinetest.Run(t, work, base, current), of(&baseline.Set{Commit: base, Report: lint(at("a", 1))}),
		"existing a:1", "new a:2", "unknown a:3")
}

func TestWhatOthersDidAfterTheSetWasMadeIsNotTheChangesDoing(t *testing.T) {
	work := gittest.New(t)
	old := work.Commit(files{"gains": "one(1)\n", "loses": "start()\nundone(2)\n", "mended": "theirs(3)\n", "own": "ours(4)\n"})
	base := work.Commit(files{"gains": "one(1)\nlater = [5]\n", "loses": "start()\n", "mended": "pass\n"})
	work.Commit(files{"loses": "start()\nundone(2)\n", "own": "pass\n"})
	run := baselinetest.Run(t, work, base, lint(at("gains", 1), at("gains", 2), at("loses", 2)))
	set := &baseline.Set{Commit: old, StandsForBase: true, Report: lint(at("loses", 2), at("mended", 1), at("own", 1))}
	result := baselinetest.Expect(t, run, of(set), "unknown gains:1", "existing gains:2", "new loses:2", "fixed own:1")
	if len(result.Problems) != 1 || !strings.Contains(result.Problems[0].Text, "nearest one was used") {
		t.Errorf("warnings = %q", result.Problems)
	}
}
