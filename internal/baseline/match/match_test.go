package match_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

var allScenarios = slices.Concat(stayOld, copies, lookAlikes, replacements, renames, neighbours, loneStatements, wholeFiles)

// play runs scenarios from a report and from a file, after prepare has had its way with both commits.
func play(t *testing.T, scenarios []scenario, prepare func(before, after commit)) {
	t.Helper()
	for _, s := range scenarios {
		for name, pair := range ways {
			t.Run(s.name+"/"+name, func(t *testing.T) {
				before, after := parseCommit(s.before), parseCommit(s.after)
				if prepare != nil {
					prepare(before, after)
				}
				expectMarked(t, pair, before, after)
			})
		}
	}
}

func TestOldFindingsStayOld(t *testing.T)               { play(t, stayOld, nil) }
func TestTheCopyIsTheOneReported(t *testing.T)          { play(t, copies, nil) }
func TestALookAlikeGivesOneFixedAndOneNew(t *testing.T) { play(t, lookAlikes, nil) }

func TestAnotherProblemInTheSamePlaceIsNew(t *testing.T)      { play(t, replacements, nil) }
func TestARenameWithEvidenceStaysOld(t *testing.T)            { play(t, renames, nil) }
func TestANewNeighbourDoesNotTakeTheOldFinding(t *testing.T)  { play(t, neighbours, nil) }
func TestLoneStatementsAreFollowedIfDistinctive(t *testing.T) { play(t, loneStatements, nil) }
func TestFindingsAboutWholeFiles(t *testing.T)                { play(t, wholeFiles, nil) }

func TestTheAddedOneOfALineIsReported(t *testing.T) {
	for _, c := range []struct {
		before, after string
		column        int
	}{
		{"r = eval(b) ◀ bad @5", "r = eval(a) + eval(b) ◀ !bad @5 ◀ bad @15", 5},
		{"r = eval(b) ◀ bad @5", "r = eval(b) + eval(a) ◀ bad @5 ◀ !bad @15", 15},
		{"self.result = eval(arg2) ◀ bad @15", "self.result = eval(arg1) or eval(arg2) ◀ !bad @15 ◀ bad @29", 15},
		{"if (a == b) go(); ◀ bad @7", "if (a == b || c == b) go(); ◀ bad @7 ◀ !bad @17", 17},
		{"if (a == b) go(); ◀ bad @7", "if (c == b || a == b) go(); ◀ !bad @7 ◀ bad @17", 7},
	} {
		after := parseCommit(c.after)
		expectMarked(t, fromReport, parseCommit(c.before), after)
		for _, f := range newOnes(after.findings) {
			if f.Column != c.column {
				t.Errorf("%s: the finding at column %d is new, want %d", c.after, f.Column, c.column)
			}
		}
	}
}

func TestLineEndsDoNotCount(t *testing.T) {
	play(t, allScenarios, func(_, after commit) {
		for path, text := range after.files {
			after.files[path] = strings.ReplaceAll(text, "\n", "\r\n")
		}
	})
}

func TestFindingsPairOnlyWithinAToolAndRule(t *testing.T) {
	same := []scenario{{"untouched", "run(x) ◀ !unsafe", "run(x) ◀ !unsafe"}, {"shifted", "run(x) ◀ !unsafe", "\n\nrun(x) ◀ !unsafe"}}
	play(t, same, func(_, after commit) { after.findings[0].Rule = "another" })
	play(t, same, func(_, after commit) { after.findings[0].Tool = "another" })
}

func lineText(c commit, f *report.Finding) string {
	return strings.Split(c.files[f.Path], "\n")[f.Line-1]
}

func TestFingerprintsDoNotMislead(t *testing.T) {
	for name, fingerprint := range map[string]func(commit, *report.Finding) string{
		"colliding":    func(commit, *report.Finding) string { return "same" },
		"line-bearing": func(_ commit, f *report.Finding) string { return placeOf(f) },
		"of the text":  lineText,
		"random":       func(_ commit, f *report.Finding) string { return fmt.Sprintf("%p", f) },
	} {
		t.Run(name, func(t *testing.T) {
			play(t, allScenarios, func(before, after commit) {
				for _, c := range []commit{before, after} {
					for _, f := range c.findings {
						f.Fingerprint = fingerprint(c, f)
					}
				}
			})
		})
	}
}

func TestAReportFromLongAgoWorksThroughQuotesAndFingerprints(t *testing.T) {
	longAgo := parseCommit(`
$a = eval($code); ◀ eval is unsafe
echo $undefined; ◀ undefined variable
$sum = $x + 1; ◀ unused variable
goto end; ◀ !goto found
exit(1); ◀ exit found`)
	const base = `
-- cli
exit(1); ◀ exit found
-- app
<?php
namespace App;

use App\Log;

echo $undefined; ◀ undefined variable
$a = eval($code); ◀ eval is unsafe
$sum = add($x, $step); ◀ unused variable
finish();`
	after := parseCommit(strings.Replace(base, "<?php", "<?php\n$a = eval($code); ◀ !eval is unsafe", 1))
	for _, f := range longAgo.findings {
		f.Detail = &report.Detail{LineText: lineText(longAgo, f)}
	}
	for _, f := range slices.Concat(longAgo.findings, after.findings) {
		if f.Message != "exit found" {
			f.Fingerprint = f.Message
		}
	}
	longAgo.files = parseCommit(base).files
	expectMarked(t, fromReport, longAgo, after)
}

func TestExplanationsSayWhatMatched(t *testing.T) {
	for name, want := range map[string]string{
		"shifted lines":                             "the same line (was line 3)",
		"an edit to its line":                       "an edited line",
		"a move to another file":                    "the same line in moved code (was a.py:3)",
		"a line split by a formatter":               "reformatted code (was line 2)",
		"short code that moved and was rewritten":   "similar surroundings (was all.js:3)",
		"a body that moves out from under its name": "the same body (was line 1)",
		"a command continued with backslashes":      "the most similar statement (was line 2)",
		"within its function":                       "a nearly equal statement (was line 2)",
		"duplicates get another host":               "a message about the same files (was src/shop/till.py:1)",
		"a file that is still too long":             "the same file as a whole",
	} {
		s := allScenarios[slices.IndexFunc(allScenarios, func(s scenario) bool { return s.name == name })]
		after := parseCommit(s.after)
		fromReport(t, parseCommit(s.before), after)
		if got := after.findings[len(after.findings)-1].Basis; got != want {
			t.Errorf("%s: the basis is %q, want %q", name, got, want)
		}
	}
}

func TestTheOrderOfReportsDoesNotMatter(t *testing.T) {
	// Few distinct lines make for many ties.
	line := rapid.SampledFrom([]string{
		"", "}", "open(door)", "close(door, gently)", "print(a) ◀ print found", "print(b) ◀ print found",
		"x = 1 + 2 ◀ magic number 1 ◀ magic number 2", "a == b == c ◀ use === ◀ use ===", "-- other",
	})
	text := rapid.Map(rapid.SliceOfN(line, 1, 25), func(lines []string) string {
		first, second, _ := strings.Cut(strings.Join(lines, "\n"), "-- other")
		return first + "\n-- other\n" + strings.ReplaceAll(second, "-- other", "")
	})
	for name, pair := range ways {
		t.Run(name, func(t *testing.T) {
			property.Check(t, func(r *rapid.T) {
				beforeText, afterText := text.Draw(r, "before"), text.Draw(r, "after")
				outcome := func(order func([]*report.Finding) []*report.Finding) (lines []string) {
					before, after := parseCommit(beforeText), parseCommit(afterText)
					before.findings, after.findings = order(before.findings), order(after.findings)
					gone := pair(t, before, after)
					if len(before.findings)-len(gone) != len(after.findings)-len(newOnes(after.findings)) {
						r.Fatal("findings were not paired one to one")
					}
					for _, f := range slices.Concat(gone, after.findings) {
						lines = append(lines, fmt.Sprint(placeOf(f), f.Column, f.Message, f.State, f.Basis))
					}
					return slices.Sorted(slices.Values(lines))
				}
				shuffled := outcome(func(all []*report.Finding) []*report.Finding { return rapid.Permutation(all).Draw(r, "order") })
				if diff := cmp.Diff(outcome(slices.Clone), shuffled); diff != "" {
					r.Fatalf("the outcome changed (-in order +shuffled):\n%s", diff)
				}
			})
		})
	}
}

func TestFindingsThatGainARuleStayOld(t *testing.T) {
	play(t, []scenario{{name: "unchanged", before: "r = eval(b) ◀ bad", after: "r = eval(b) ◀ bad"}}, func(before, _ commit) {
		before.findings[0].Rule = ""
	})
}

func TestARuleMayGainAnotherPrefix(t *testing.T) {
	const old, replaced = "run(x) ◀ unsafe\nstop(x) ◀ unsafe", "run(x) ◀ !unsafe\nstop(x) ◀ unsafe"
	const inTwoFiles = "run(x) ◀ !unsafe\n-- other\nstop(x) ◀ unsafe"
	for _, c := range []struct {
		scenario
		oldRules, currentRules [2]string
	}{
		{scenario{"another folder", old, "start()\n" + old}, [2]string{"ci.no-run", "ci.no-run"}, [2]string{"tools.lint.no-run", "tools.lint.no-run"}},
		{scenario{"a plugin takes over", old, old}, [2]string{"no-run", "no-run"}, [2]string{"@team/no-run", "@team/no-run"}},
		{scenario{"the old id is still in use", replaced, replaced}, [2]string{"a.no-run", "a.no-run"}, [2]string{"b.no-run", "a.no-run"}},
		{scenario{"the old id is in use in another file", inTwoFiles, inTwoFiles}, [2]string{"a.no-run", "a.no-run"}, [2]string{"b.no-run", "a.no-run"}},
		{scenario{"the new id was in use before", replaced, replaced}, [2]string{"a.no-run", "b.no-run"}, [2]string{"b.no-run", "b.no-run"}},
		{scenario{"another rule in the folder", replaced, replaced}, [2]string{"a.no-run", "other"}, [2]string{"a.no-call", "other"}},
		{scenario{"another message", replaced, strings.Replace(replaced, "unsafe", "slow", 1)}, [2]string{"a.no-run", "other"}, [2]string{"b.no-run", "other"}},
	} {
		play(t, []scenario{c.scenario}, func(before, after commit) {
			for i := range c.oldRules {
				before.findings[i].Rule, after.findings[i].Rule = c.oldRules[i], c.currentRules[i]
			}
		})
	}
}
