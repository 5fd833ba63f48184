package render_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/render"
	"github.com/hunkgate/hunkgate/internal/testing/golden"
	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

const commit = "0123456789abcdef0123456789abcdef01234567"

var links = render.Links{Repository: "https://github.com/acme/shop", Commit: commit}

func finding(severity report.Severity, rule, path string, line int, message string) *report.Finding {
	return &report.Finding{
		Tool: "ESLint", Rule: rule, Severity: severity, Message: message, State: report.New,
		Location: report.Location{Path: path, Line: line, EndLine: line},
		Help:     &report.Help{URL: "https://eslint.org/docs/latest/rules/" + rule},
	}
}

func summarise(findings ...*report.Finding) render.Summary {
	old := finding(report.Major, "no-undef", "src/legacy.js", 3, "'jQuery' is not defined.")
	old.State = report.Existing
	fixed := finding(report.Minor, "no-var", "src/cart.js", 8, "Unexpected var, use let or const instead.")
	result, err := annotate.Decide(append(findings, old), []*report.Finding{fixed}, diffmap.New(nil), annotate.Policy{FailOn: report.Major})
	if err != nil {
		panic(err)
	}
	return render.Summary{
		Outcome: &outcome.Outcome{Result: result, Tools: []string{"ESLint"}},
		Name:    "hunkgate", Links: links, RunURL: links.Repository + "/actions/runs/1",
	}
}

func threeFindings() []*report.Finding {
	return []*report.Finding{
		finding(report.Minor, "eqeqeq", "src/discounts.js", 14, "Expected '===' and instead saw '=='."),
		finding(report.Major, "no-undef", "src/cart.js", 20, "'totl' is not defined."),
		finding(report.Major, "no-undef", "docs/read me (old).md", 7, "`price` is not defined."),
	}
}

// manyFindings returns n findings, most of them of one rule.
func manyFindings(n int) []*report.Finding {
	findings := threeFindings()
	for i := len(findings); i < n; i++ {
		f := finding(report.Minor, "semi", fmt.Sprintf("src/pages/page%d.js", i/20), i%20+1, "Missing semicolon.")
		if i%3 == 0 {
			f = finding(report.Info, fmt.Sprint("style-", i%36/3), "src/theme.js", i, "Prefer the shorter form.")
		}
		findings = append(findings, f)
	}
	return findings
}

func TestSummaries(t *testing.T) {
	golden.Check(t, "testdata/summary-0.md", summarise().Markdown(65000))
	golden.Check(t, "testdata/summary-3.md", summarise(threeFindings()...).Markdown(65000))
	golden.Check(t, "testdata/summary-300.md", summarise(manyFindings(300)...).Markdown(12000))
}

func TestSummaryFitsAndSaysWhatItLeftOut(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		count, size := rapid.IntRange(3, 200).Draw(t, "findings"), rapid.IntRange(2000, 30000).Draw(t, "size")
		page := summarise(manyFindings(count)...).Markdown(size)
		missing := count - strings.Count(page, "/blob/")
		if len(page) > size || strings.Count(page, "<details>") != strings.Count(page, "</details>") ||
			missing > 0 && !strings.Contains(page, fmt.Sprintf("_%d more finding", missing)) {
			t.Fatalf("%d bytes, %d findings missing:\n%s", len(page), missing, page)
		}
	})
}

func TestVerdicts(t *testing.T) {
	for want, policy := range map[string]annotate.Policy{
		"2 new errors fail this check":                      {FailOn: report.Major},
		"2 new errors and 1 new warning fail this check":    {FailOn: report.Info},
		"2 new errors fail this check (it allows 1)":        {FailOn: report.Major, MaxFindings: 1},
		"This check passes with 2 new errors (it allows 2)": {FailOn: report.Major, MaxFindings: 2},
		"1 new warning fails this check":                    {FailOn: report.Minor, Ignore: []string{"no-undef"}},
		"This check passes with 1 new warning":              {FailOn: report.Major, Ignore: []string{"no-undef"}},
		"This check passes: nothing new to report":          {Ignore: []string{"*"}},
	} {
		result, err := annotate.Decide(threeFindings(), nil, diffmap.New(nil), policy)
		if err != nil {
			t.Fatal(err)
		}
		if got := render.Verdict(result); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTerminalColourIsOnlyOurs(t *testing.T) {
	f := finding(report.Major, "r", "a.js", 1, "clear\x1b[2J")
	for colour, want := range map[bool]bool{true: true, false: false} {
		var b strings.Builder
		terminal := render.Terminal{Colour: colour, Line: func(string, int) string { return "x\x1b[2J" }}
		if err := terminal.Write(&b, summarise(f).Outcome); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(b.String(), "\x1b") != want || strings.Contains(b.String(), "\x1b[2J") {
			t.Errorf("with colour %v: %q", colour, b.String())
		}
	}
}
