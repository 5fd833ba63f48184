package problem_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// effect names what Judge makes of problems.
func effect(gate problem.Gate, problems ...problem.Problem) string {
	remarks, err := problem.Judge(problems, gate)
	switch {
	case err != nil:
		return "refuse"
	case len(remarks.Notices) > 0:
		return "notice"
	case len(remarks.Warnings) > 0:
		return "warn"
	}
	return "-"
}

func TestEveryKindUnderEveryGate(t *testing.T) {
	unjudged := map[string]bool{"unjudged.py": true}
	gates := []problem.Gate{
		{Unjudged: unjudged},
		{Unjudged: unjudged, Tolerated: 1},
		{Unjudged: unjudged, AllowIncomplete: true},
		{Unjudged: unjudged, Failed: true},
		{Unjudged: unjudged, Failed: true, AllowIncomplete: true},
	}
	finding := &report.Finding{}
	for name, c := range map[string]struct {
		problem problem.Problem
		// want has a word for each gate: passing, tolerant, allowing, failing, and failing while allowing.
		want string
	}{
		"notice":                       {problem.Problem{Kind: problem.Notice}, "notice notice notice notice notice"},
		"warning":                      {problem.Problem{Kind: problem.Warning}, "warn warn warn warn warn"},
		"warning about a finding":      {problem.Problem{Kind: problem.Warning, Finding: finding}, "warn warn warn - -"},
		"misplaced finding":            {problem.Problem{Kind: problem.Misplaced, Finding: finding}, "refuse - refuse - -"},
		"doubt":                        {problem.Problem{Kind: problem.Doubt}, "refuse refuse refuse warn warn"},
		"doubt about a finding":        {problem.Problem{Kind: problem.Doubt, Finding: finding}, "refuse refuse refuse - -"},
		"doubt about an unjudged file": {problem.Problem{Kind: problem.Doubt, Path: "unjudged.py"}, "refuse refuse refuse warn warn"},
		"doubt about another file":     {problem.Problem{Kind: problem.Doubt, Path: "other.py"}, "warn warn warn warn warn"},
		"incomplete report":            {problem.Problem{Kind: problem.Incomplete}, "refuse refuse warn warn warn"},
		"syntax error":                 {problem.Problem{Kind: problem.Incomplete, Finding: finding}, "refuse refuse warn - -"},
		"broken analyser":              {problem.Problem{Kind: problem.Broken}, "refuse refuse warn refuse warn"},
		"unusable report":              {problem.Problem{Kind: problem.Unusable}, "refuse refuse refuse refuse refuse"},
		"forgotten kind":               {problem.Problem{}, "refuse refuse refuse refuse refuse"},
	} {
		var got []string
		for _, gate := range gates {
			got = append(got, effect(gate, c.problem))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestMisplacedFindingsAddUp(t *testing.T) {
	misplaced := problem.Problem{Kind: problem.Misplaced, Finding: &report.Finding{}}
	gate := problem.Gate{Tolerated: 2}
	if got := effect(gate, misplaced, misplaced); got != "-" {
		t.Errorf("two of two: %s", got)
	}
	if got := effect(gate, misplaced, misplaced, misplaced); got != "refuse" {
		t.Errorf("three of two: %s", got)
	}
}

func TestDoubtsBeyondTheShownOnesStillRefuse(t *testing.T) {
	var doubts []problem.Problem
	for _, path := range []string{"a", "b", "c", "d", "e"} {
		doubts = append(doubts, problem.Problem{Kind: problem.Doubt, Path: path, Text: path + " differs", Remedy: "run it again"})
	}
	_, err := problem.Judge(doubts, problem.Gate{Unjudged: map[string]bool{"e": true}})
	if err == nil || err.Error() != "e differs; run it again" {
		t.Errorf("error = %v", err)
	}
	if remarks, _ := problem.Judge(doubts, problem.Gate{}); len(remarks.Warnings) != 3 {
		t.Errorf("warnings = %q", remarks.Warnings)
	}
}

func TestWording(t *testing.T) {
	got, err := problem.Judge([]problem.Problem{
		problem.Noticef("This change edits %s.", "the baseline"),
		problem.Warningf("The diff is empty."),
		problem.Warningf("The diff is empty."),
		{Kind: problem.Doubt, Text: "a.sarif is of the base", Remedy: "run it again"},
		{Kind: problem.Incomplete, Text: "lint skipped a.py", Remedy: "set allow-incomplete"},
		{Kind: problem.Broken, Text: "lint exited with 3", Remedy: "fix it", Output: []string{"| no config"}},
	}, problem.Gate{Failed: true, AllowIncomplete: true})
	want := problem.Remarks{
		Notices: []string{"This change edits the baseline."},
		Warnings: []string{
			"The diff is empty.",
			"a.sarif is of the base; run it again.",
			"lint skipped a.py.",
			"the analysis is incomplete: lint exited with 3; fix it. Its output ends: | no config",
		},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v, remarks (-want +got):\n%s", err, diff)
	}
}
