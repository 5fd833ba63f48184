package e2e

import (
	"fmt"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

func TestBadInputIsNeverGreen(t *testing.T) {
	shared := ordinary(t)
	whole := sarif(t, warningAt(app, 11), warningAt(app, 12))
	shared.write("good.sarif", whole)
	shared.write("cut.sarif", whole[:len(whole)-40])
	shared.write("empty.sarif", "")
	shared.write("other.json", `{"name":"shop","version":"1.0.0"}`)
	shared.write("astray.sarif", sarif(t, errorAt("lib/nowhere.py", 1)))
	shared.run(with{"reports": "good.sarif", "comment": "always"}).wantExit(passed)
	green := headline(shared.comment().Body)

	for _, tc := range []struct {
		input, value string
		// named is what the error must mention.
		named []string
	}{
		{"reports", "", []string{"reports"}},
		{"reports", "missing.sarif", []string{"missing.sarif"}},
		{"reports", "good.sarif\nout/*.sarif", []string{"out/*.sarif"}},
		{"reports", "cut.sarif", []string{"cut.sarif"}},
		{"reports", "empty.sarif", []string{"empty.sarif"}},
		{"reports", "other.json", []string{"other.json"}},
		{"reports", "astray.sarif", []string{"lib/nowhere.py", "source-root"}},
		{"fail-on", "severe", []string{"fail-on", "severe", "major"}},
		{"min-severity", "never", []string{"min-severity", "never"}},
		{"scope", "diff", []string{"scope", "diff", "added"}},
		{"max-findings", "-1", []string{"max-findings", "-1"}},
		{"max-annotations", "many", []string{"max-annotations", "many"}},
		{"severity", "rule", []string{"severity", "rule"}},
		{"exclude", "src/[", []string{"exclude", "src/["}},
	} {
		t.Run(fmt.Sprintf("%s=%s", tc.input, tc.value), func(t *testing.T) {
			w := shared.fork(t)
			inputs := with{"reports": "good.sarif"}
			inputs[tc.input] = tc.value
			w.run(inputs).wantError(tc.named...)
			w.wantGreenWithdrawn(green)
		})
	}

	t.Run("unobtainable diff", func(t *testing.T) {
		w := shared.fork(t)
		w.gh.Inject(githubtest.Fault{Match: "^GET .*/(pulls|compare|git|contents)", Times: githubtest.Forever, Status: 500, Body: `{"message":"Server Error"}`})
		w.run(with{"reports": "good.sarif"}).wantError("500")
		w.wantGreenWithdrawn(green)
	})
}

func (w *world) wantGreenWithdrawn(greenHeadline string) {
	w.t.Helper()
	lacks(w.t, "the comment", w.comment().Body, greenHeadline)
	equal(w.t, "conclusion of the check run", w.checkRun().Conclusion, "failure")
}

func TestUnclearDryRunWritesNothing(t *testing.T) {
	w := ordinary(t)
	r := w.judge(with{"dry-run": "ture"}, warningAt(app, addedLine))
	r.wantError("dry-run", "ture")
	equal(t, "writes", r.writes(), nil)
}

func TestBadSurroundings(t *testing.T) {
	shared := ordinary(t)
	shared.write("cut-event.json", `{"pull_request":`)
	for name, tc := range map[string]struct{ variable, value, named string }{
		"no token":      {"INPUT_TOKEN", "", "token"},
		"wrong token":   {"INPUT_TOKEN", "ghs_expired", "token"},
		"no repository": {"GITHUB_REPOSITORY", "", "GITHUB_REPOSITORY"},
		"cut-off event": {"GITHUB_EVENT_PATH", shared.workspace + "/cut-event.json", "event"},
	} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.env = map[string]string{tc.variable: tc.value}
			w.judge(nil, warningAt(app, addedLine)).wantError(tc.named)
		})
	}
}
