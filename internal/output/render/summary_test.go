package render_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/problem"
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
		if got := render.Verdict(&outcome.Outcome{Result: result}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

const borrowed = "The base has the findings of types only with the change's `core/dist`; set prepare or share."

// undecided returns n errors that the base has only with files of the change.
func undecided(n int) (findings []*report.Finding) {
	for i := range n {
		f := finding(report.Major, "TS2305", fmt.Sprintf("src/page%d.ts", i/20), i%20+1, "Module 'core' has no exported member 'fetch'.")
		f.State = report.Existing
		f.Undecided = true
		findings = append(findings, f)
	}
	return findings
}

func TestUndecidedFindingsAreListed(t *testing.T) {
	for _, n := range []int{1, 300} {
		s := summarise(undecided(n)...)
		s.Notices = []string{borrowed}
		golden.Check(t, fmt.Sprintf("testdata/undecided-%d.md", n), s.Markdown(65000))
		s.Long = true
		if page := s.Markdown(4000); len(page) > 4000 {
			t.Errorf("%d findings take %d bytes", n, len(page))
		}
	}
	var b strings.Builder
	if err := (render.Terminal{}).Write(&b, summarise(undecided(300)...).Outcome); err != nil {
		t.Fatal(err)
	}
	golden.Check(t, "testdata/undecided-300.txt", b.String())
}

func TestVerdictCountsEachUndecidedErrorOnce(t *testing.T) {
	findings := undecided(3)
	for _, f := range findings {
		f.State = report.Unknown
	}
	findings[2].Undecided = false
	change := diffmap.New([]*diffmap.File{{OldPath: "src/page0.ts", NewPath: "src/page0.ts"}})
	result, err := annotate.Decide(findings, nil, change, annotate.Policy{FailOn: report.Major})
	if err != nil {
		t.Fatal(err)
	}
	got := render.Verdict(&outcome.Outcome{Result: result, UndecidedFiles: []string{"a.py"}, UndecidedTools: 1})
	const want = "This check passes: nothing to report on added lines; 2 errors, 1 file and one tool's result could not be judged; " +
		"1 error elsewhere in changed files could not be judged without a baseline"
	if got != want {
		t.Errorf("got %q", got)
	}
}

func TestRefusalShowsTheFindingsAndNoPass(t *testing.T) {
	s := summarise(threeFindings()[0])
	s.Fixed = nil
	s.Analyses = []outcome.Analysis{{Tool: "ESLint"}, {Tool: "fmt"}, {Tool: "types"}}
	s.Command = "hunkgate run --base origin/main"
	s.Refusal = problem.Refusal{
		{Kind: problem.Broken, Text: "fmt exited with 2", Remedy: "fix it", Output: []string{"  | Failed to parse a.py"}},
		{Kind: problem.Broken, Text: "types could not be started", Remedy: "install it"},
	}
	golden.Check(t, "testdata/refusal.md", s.Markdown(65000))

	s.Refusal[0].Output = []string{strings.Repeat("<", 9000)}
	if page := s.Markdown(6000); len(page) > 6000 || !strings.Contains(page, "types could not be started") {
		t.Errorf("%d bytes:\n%s", len(page), page)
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

func TestTheWorstFindingsShowTheirCode(t *testing.T) {
	s := summarise(manyFindings(30)...)
	s.Line = func(path string, _ int) string { return fmt.Sprintf("\t\tcall(%q)", path) }
	if page := s.Markdown(65000); strings.Count(page, "| call(") != 2 || !strings.Contains(page, "  ```\n  20 | call(\"src/cart.js\")\n  ```\n") {
		t.Errorf("want the lines of the two errors:\n%s", page)
	}
}

func TestALongLineIsCutAroundItsColumn(t *testing.T) {
	f := finding(report.Major, "r", "a.js", 1, "m")
	f.Column = 3001
	s := summarise(f)
	s.Line = func(string, int) string { return strings.Repeat("é; ", 1000) + "here" + strings.Repeat("; é", 1000) }
	if page := s.Markdown(65000); len(page) > 1500 || !strings.Contains(page, "é; here; é") || strings.Count(page, "…") != 2 {
		t.Errorf("got:\n%s", page)
	}
}

func TestCodeThatMayHoldASecretIsNotShown(t *testing.T) {
	for name, tc := range map[string]struct {
		other      report.Finding
		path, line string
		shown      bool
	}{
		"an ordinary rule":     {other: report.Finding{Rule: "semi"}, shown: true},
		"a parser's token":     {other: report.Finding{Message: "Unexpected token", Syntax: true}, shown: true},
		"a scanner":            {other: report.Finding{Tool: "Gitleaks", Rule: "aws"}},
		"a group":              {other: report.Finding{Group: "secrets"}},
		"a rule's name":        {other: report.Finding{Rule: "no-hardcoded-credentials"}},
		"a rule's number":      {other: report.Finding{Rule: "S105"}},
		"a message":            {other: report.Finding{Message: "Possible API key"}},
		"a suppressed finding": {other: report.Finding{Rule: "G101", Suppressed: true}},
		"the file's name":      {path: "deploy/.env.production"},
		"a name in the line":   {line: `dbPassword = `},
		"a URL in the line":    {line: `postgres://app:pw@db/`},
	} {
		f := finding(report.Major, "max-len", cmp.Or(tc.path, "a.js"), 1, "Too long.")
		tc.other.Location, tc.other.Severity, tc.other.State = f.Location, report.Minor, report.New
		s := summarise(f, &tc.other)
		s.Line = func(string, int) string { return tc.line + "swordfish" }
		if page := s.Markdown(65000); strings.Contains(page, "swordfish") != tc.shown {
			t.Errorf("%s: want the line shown %v:\n%s", name, tc.shown, page)
		}
	}
}

func TestSeveralToolsGetATable(t *testing.T) {
	for state, name := range map[report.State]string{report.New: "new", report.Unknown: "unknown"} {
		findings := threeFindings()
		findings[0].Group, findings[1].Group, findings[2].Tool = "admin", "web", "markdownlint"
		for _, f := range findings {
			f.State = state
		}
		var fixed []*report.Finding
		policy := annotate.Policy{Scope: annotate.ScopeAll, FailOn: report.Major, Tools: map[string]annotate.Policy{
			"admin": {Scope: annotate.ScopeAll, FailOn: report.Minor}, "markdownlint": {Scope: annotate.ScopeAll},
		}}
		if state == report.New {
			fixed = []*report.Finding{{Tool: "TSC", Rule: "TS2304", Message: "Cannot find name 'x'.", Severity: report.Major}}
		}
		result, err := annotate.Decide(findings, fixed, diffmap.New(nil), policy)
		if err != nil {
			t.Fatal(err)
		}
		s := render.Summary{Name: "hunkgate", Command: "hunkgate run --base origin/main", Outcome: &outcome.Outcome{
			Result: result, Tools: []string{"tsc", "ESLint", "markdownlint"}, Analyses: []outcome.Analysis{{Tool: "tsc", Group: "types"}},
		}}
		golden.Check(t, "testdata/tools-"+name+".md", s.Markdown(65000))
	}
}
