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
		{},
		{Tolerated: 1},
		{AllowIncomplete: true},
		{Failed: true, Tolerated: -1},
		{Failed: true, Tolerated: -1, AllowIncomplete: true},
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
			gate.Unjudged = unjudged
			got = append(got, effect(gate, c.problem))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestUndecidedUnderEveryGate(t *testing.T) {
	one := []*report.Finding{{Group: "types"}}
	two := []*report.Finding{{Group: "types"}, {Group: "build"}}
	ofTypes := problem.Problem{Kind: problem.Undecided, Group: "types"}
	ofTool := problem.Problem{Kind: problem.Undecided}
	ofFile := problem.Problem{Kind: problem.Undecided, Path: "a.py"}
	for name, c := range map[string]struct {
		problem problem.Problem
		gate    problem.Gate
		// want has a word for the option's value report, and one for fail.
		want string
	}{
		"a finding that would count":     {ofTypes, problem.Gate{Undecided: one}, "notice refuse"},
		"none that would count":          {ofTypes, problem.Gate{}, "- -"},
		"only another tool's":            {ofTypes, problem.Gate{Undecided: two[1:]}, "- -"},
		"one that is tolerated":          {ofTypes, problem.Gate{Undecided: one, Tolerated: 1}, "- -"},
		"two tools' that add up":         {ofTypes, problem.Gate{Undecided: two, Tolerated: 1}, "notice refuse"},
		"a gate that fails anyway":       {ofTypes, problem.Gate{Undecided: one, Failed: true, Tolerated: -1}, "notice notice"},
		"allow-incomplete":               {ofTypes, problem.Gate{Undecided: one, AllowIncomplete: true}, "notice refuse"},
		"a tool":                         {ofTool, problem.Gate{Tolerated: 9}, "notice refuse"},
		"a file":                         {ofFile, problem.Gate{AllowIncomplete: true}, "notice refuse"},
		"a tool, when the gate fails":    {ofTool, problem.Gate{Failed: true, Tolerated: -1}, "notice notice"},
		"a tool, when nothing can count": {ofTool, problem.Gate{NeverFails: true}, "warn warn"},
	} {
		got := effect(c.gate, c.problem)
		c.gate.FailUndecided = true
		got += " " + effect(c.gate, c.problem)
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestRefusalNamesSomeUndecidedFindings(t *testing.T) {
	gate := problem.Gate{FailUndecided: true}
	for line := 1; line <= 5; line++ {
		gate.Undecided = append(gate.Undecided, &report.Finding{Group: "types", Location: report.Location{Path: "a.ts", Line: line}})
	}
	_, err := problem.Judge([]problem.Problem{{Kind: problem.Undecided, Group: "types", Text: "types borrowed dist", Remedy: "set prepare"}}, gate)
	const want = "5 findings could not be judged (a.ts:1, a.ts:2, a.ts:3 and 2 more): types borrowed dist; set prepare"
	if err == nil || err.Error() != want {
		t.Errorf("error = %v", err)
	}
}

func TestRefusalHoldsEveryBrokenToolAndOneOtherProblem(t *testing.T) {
	problems := []problem.Problem{
		{Kind: problem.Doubt, Text: "a doubt"},
		{Kind: problem.Broken, Text: "lint broke"},
		{Kind: problem.Incomplete, Text: "a gap"},
		{Kind: problem.Broken, Text: "fmt broke"},
	}
	_, err := problem.Judge(problems, problem.Gate{})
	if refusal := problem.RefusalFor(err); refusal.Error() != "lint broke\nfmt broke\na doubt" || !refusal.LeavesFindings() {
		t.Errorf("refusal = %q", refusal)
	}
	_, err = problem.Judge(append(problems, problem.Problem{Kind: problem.Unusable}), problem.Gate{})
	if problem.RefusalFor(err).LeavesFindings() {
		t.Error("the findings of an unusable report would be shown")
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
