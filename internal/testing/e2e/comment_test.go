package e2e

import (
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

func TestCommentIsEditedInPlace(t *testing.T) {
	w := ordinary(t)
	w.judge(nil, errorAt(app, addedLine).of("first-rule")).wantExit(failed)
	first := *w.comment()
	w.judge(nil, errorAt(app, addedLine).of("first-rule")).wantExit(failed)
	equal(t, "comment after a second run", w.comment().ID, first.ID)

	w.push(branch, files{"notes.txt": "more\n"})
	w.judge(nil, errorAt(app, addedLine).of("second-rule")).wantExit(failed).wantOutputs(with{"comment-url": first.HTMLURL})
	contains(t, "the comment", w.comment().Body, "second-rule", w.permalink(app, addedLine))
	lacks(t, "the comment", w.comment().Body, "first-rule")

	w.judge(nil).wantExit(passed)
	equal(t, "comment after the fix", w.comment().ID, first.ID)
	lacks(t, "the comment", w.comment().Body, "second-rule", headline(first.Body))
}

func TestCommentModes(t *testing.T) {
	shared := ordinary(t)
	for name, tc := range map[string]struct {
		mode     string
		findings []finding
		comments int
	}{
		"auto with nothing to say":   {"auto", nil, 0},
		"auto with old findings":     {"", []finding{errorAt(untouched, 1)}, 0},
		"auto with a warning":        {"auto", []finding{warningAt(app, addedLine)}, 1},
		"always with nothing to say": {"Always", nil, 1},
		"never":                      {"never", []finding{warningAt(app, addedLine)}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.judge(with{"comment": tc.mode}, tc.findings...).wantExit(passed)
			equal(t, "comments", len(w.gh.Comments), tc.comments)
		})
	}
}

func TestCommentIsFoundByMarkerAndAuthor(t *testing.T) {
	shared := ordinary(t)
	sample := shared.fork(t)
	sample.judge(nil, errorAt(app, addedLine))
	copied := sample.comment().Body

	for _, kind := range []githubtest.TokenKind{githubtest.ActionsToken, githubtest.AppToken, githubtest.PersonalToken} {
		t.Run(kind.Login(), func(t *testing.T) {
			w := shared.fork(t)
			w.gh.TokenKind = kind
			others := []*githubtest.Comment{
				w.gh.AddComment(w.pull, "contributor", copied),
				w.gh.AddComment(w.pull, "other-app[bot]", copied),
				w.gh.AddComment(w.pull, "", copied),
				w.gh.AddComment(w.pull, kind.Login(), "Another workflow quotes it:\n\n"+copied),
			}
			w.judge(nil, errorAt(app, addedLine)).wantExit(failed)
			w.judge(nil, errorAt(app, addedLine).of("later-rule")).wantExit(failed)

			equal(t, "comments", len(w.gh.Comments), len(others)+1)
			contains(t, "our comment", w.gh.Comments[len(w.gh.Comments)-1].Body, "later-rule")
			for _, other := range others {
				equal(t, "edits of another's comment", other.Edits, 0)
			}
		})
	}
}

func TestCommentIsFoundOnALaterPage(t *testing.T) {
	w := ordinary(t)
	chatter := func() {
		for range 130 {
			w.gh.AddComment(w.pull, "contributor", "Any news?")
		}
	}
	chatter()
	w.judge(nil, errorAt(app, addedLine)).wantExit(failed)
	chatter()
	w.judge(nil, errorAt(app, addedLine).of("later-rule")).wantExit(failed)
	equal(t, "comments", len(w.gh.Comments), 261)
	contains(t, "our comment", w.gh.Comments[130].Body, "later-rule")
}

func TestEachNameHasItsOwnCommentAndCheckRun(t *testing.T) {
	w := ordinary(t)
	names := []string{"lint-web", "lint", "lint --> (ü)"}
	for _, rule := range []string{"early", "late"} {
		for i, name := range names {
			w.judge(with{"name": name}, errorAt(created, i+1).of(rule)).wantExit(failed)
			equal(t, "check run", w.checkRun().Name, name)
		}
	}
	if len(w.gh.Comments) != len(names) {
		t.Fatalf("%d comments, want %d", len(w.gh.Comments), len(names))
	}
	for i, comment := range w.gh.Comments {
		contains(t, names[i], comment.Body, helpURL("late"), w.permalink(created, i+1))
	}
}

func TestSummaryGivesVerdictThenWorstFindings(t *testing.T) {
	w := ordinary(t)
	r := w.judge(nil, noteAt(app, 11), warningAt(app, 12), errorAt(app, 14), errorAt(app, 15), errorAt(untouched, 3).of("old-rule")).wantExit(failed)
	run := w.checkRun()
	for place, text := range map[string]string{
		"the comment": w.comment().Body, "the step summary": r.summary,
		"the check run": run.Output.Title + "\n" + run.Output.Summary + run.Output.Text,
	} {
		contains(t, "the first line of "+place, headline(text), "2", "error", "fail")
		contains(t, place, text, helpURL("some-error"), helpURL("some-warning"), w.permalink(app, 11), w.permalink(app, 12), w.permalink(app, 14))
		lacks(t, place, text, "old-rule")
		position := func(line int) int { return strings.Index(text, w.permalink(app, line)) }
		if position(14) > position(12) || position(12) > position(11) {
			t.Errorf("%s is not worst first:\n%s", place, text)
		}
	}
}

func TestOneRuleDoesNotBuryAnother(t *testing.T) {
	w := ordinary(t)
	w.judge(nil, append(onLines(399, errorAt), warningAt(created, 400).of("rare-rule"))...).wantExit(failed)
	contains(t, "the comment", w.comment().Body, "399", "rare-rule", w.permalink(created, 400), "<details")
}

func TestSummaryAccountsForWhatIsLeftOut(t *testing.T) {
	w := ordinary(t)
	findings := onLines(17+23+31+1, errorAt)
	for i := range 17 + 23 + 31 {
		switch f := &findings[i]; {
		case i < 17:
			f.suppressed = true
		case i < 17+23:
			f.baselineState = "unchanged"
		default:
			f.level = "note"
		}
	}
	w.judge(with{"min-severity": "minor"}, findings...).wantExit(failed).wantOutputs(with{"total": "72", "reported": "1", "existing": "23"})
	for line := range strings.Lines(w.comment().Body) {
		if strings.Contains(line, "17 ") && strings.Contains(line, "23 ") && strings.Contains(line, "31 ") {
			return
		}
	}
	t.Errorf("no line counts the 17 suppressed, 23 existing and 31 minor findings:\n%s", w.comment().Body)
}

// Comments outlive releases, so this marker must always be recognised.
func TestCommentOfVersion1IsStillOurs(t *testing.T) {
	w := ordinary(t)
	w.gh.AddComment(w.pull, githubtest.ActionsToken.Login(), "### ✅ This check passes\n\n<!-- hunkgate:summary v1 ba984bd5ff037de4 -->")
	w.judge(nil, errorAt(app, addedLine))
	contains(t, "the only comment", headline(w.comment().Body), "fails")
}
