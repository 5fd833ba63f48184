package tool

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

func TestEveryEntryIsValid(t *testing.T) {
	if len(entries()) > math.MaxUint8 {
		t.Fatal("report.Finding.Profile cannot number so many entries")
	}
	for _, e := range entries() {
		t.Run(e.name, func(t *testing.T) {
			p, err := e.parse(e.withoutUsage())
			if err != nil {
				t.Fatal(err)
			}
			for _, s := range e.sections {
				if _, err := e.parse(newEntry(e.name, s.text).withoutUsage()); err != nil || strings.ContainsAny(s.key, " \n") {
					t.Errorf("the key %q cannot be read alone: %v", s.key, err)
				}
			}
			checkFacts(t, p)
			checkNames(t, p)
			checkMeanings(t, e, p)
		})
	}
	if err := lazy.CheckAll(); err != nil {
		t.Error(err)
	}
}

func checkFacts(t *testing.T, p *Profile) {
	if p.Title == "" || !slices.Contains([]Kind{Linter, Formatter, Compiler, Scanner}, p.Kind) {
		t.Errorf("it has the title %q and the kind %q", p.Title, p.Kind)
	}
	if p.EachFile && p.Kind == Compiler {
		t.Error("a compiler reads the files that a file imports")
	}
	if codes := p.ExitCodes; codes != nil && (!slices.Contains(codes, 0) || !slices.IsSorted(codes) || codes[0] < 0 || slices.Max(codes) > 255) {
		t.Errorf("the exit codes %v do not rise from 0 to at most 255", codes)
	}
	if strings.Trim(p.Positions.LineBreaks, "\r\u2028\u2029") != "" {
		t.Errorf("the line breaks %q cannot be translated", p.Positions.LineBreaks)
	}
	for format := range p.Positions.Columns {
		if format != "sarif" && format != "rdjson" {
			t.Errorf("no reader asks for the columns of %q", format)
		}
	}
	withGroup := slices.Clone(p.Diff.FileErrors)
	if p.IncludeDirective != nil {
		withGroup = append(withGroup, p.IncludeDirective)
	}
	for _, pattern := range withGroup {
		if pattern().NumSubexp() != 1 {
			t.Errorf("%s needs one group, for the file", pattern())
		}
	}
	for _, word := range p.Secrets.Names {
		if word != strings.ToLower(word) {
			t.Errorf("%q is not in lower case", word)
		}
	}
	if (p.Manual.Command == "") != (p.Manual.Reports == "") {
		t.Error("the manual needs both the command and its reports")
	}
}

// checkNames also notices a name that two entries claim.
func checkNames(t *testing.T, p *Profile) {
	for _, name := range append([]string{p.Name}, p.Names...) {
		if got := Named(name).Name; got != p.Name {
			t.Errorf("the name %q leads to %q", name, got)
		}
	}
	for _, command := range p.Commands {
		if got := ForCommand(command).Name; got != p.Name {
			t.Errorf("the command %q leads to %q", command, got)
		}
	}
	if got := Of(&report.Finding{Rule: p.RulePrefix + "100"}).Name; p.RulePrefix != "" && (got != p.Name || len(p.RulePrefix) < 2) {
		t.Errorf("the rule prefix %q is too short, or leads to %q", p.RulePrefix, got)
	}
	for _, name := range p.Wraps {
		if Named(name).Name != name {
			t.Errorf("it wraps %q, which is no entry", name)
		}
	}
}

// checkMeanings makes sure that the search of the unparsed text misses no id and no extension.
func checkMeanings(t *testing.T, e *entry, p *Profile) {
	for _, m := range p.Rules {
		if m.Means == 0 || m.IDs == nil {
			t.Errorf("the rule %v needs ids and means", m.IDs)
		}
		for _, id := range m.IDs {
			if !e.mayList("rules", id) {
				t.Errorf("the id %q is not found; write the list in brackets", id)
			}
		}
	}
	for i, m := range p.Messages {
		if m.Means == 0 || m.IDs != nil || m.ExceptIDs != nil || m.Ambiguous || m.Starts == nil && m.SeverityWord == "" {
			t.Errorf("message %d needs means and a condition on its text, and no ids", i+1)
		}
		for _, extension := range m.Files {
			if !strings.HasPrefix(extension, ".") || !e.mayList("messages", extension) {
				t.Errorf("%q is not found; write a list of extensions in brackets", extension)
			}
		}
	}
}

func TestMistakesInAnEntryAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"knid: linter":                        "knid",
		"output: {crash: [x]}":                "crash",
		"rules: [{means: broken}]":            `"broken" is no effect`,
		"positions: {columns: {sarif: bits}}": `"bits" is no unit`,
	} {
		if _, err := (&entry{name: "x"}).parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %s", text, err, want)
		}
	}
}

func TestPartHoldsOneKey(t *testing.T) {
	for i, p := range partial("kind") {
		if whole := All()[i]; p.Name != whole.Name || p.Kind != whole.Kind || p.Title != "" {
			t.Errorf("got %+v for %s", p, whole.Name)
		}
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string][2]string{ // as a label, and in a report
		"ESLint":          {"eslint", "eslint"},
		"PHP_CodeSniffer": {"phpcs", "phpcs"},
		"Semgrep OSS":     {"semgrep", "semgrep"},
		"Ruff 0.9":        {"", "ruff"},
		"yaml":            {"", ""},
		"oss":             {"", ""},
		"":                {"", ""},
	} {
		if got := [2]string{Named(name).Name, NamedInReport(name).Name}; got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestForCommand(t *testing.T) {
	for command, want := range map[string]string{
		"npx --no-install eslint .":            "eslint",
		"./node_modules/.bin/vue-tsc --noEmit": "tsc",
		"uv run ruff check . 2>&1 || true":     "ruff",
		"python3 -m ruff format --diff":        "ruff-format",
		"cd api && CGO_ENABLED=0 go vet ./...": "go-vet",
		"cargo clippy | tee log":               "clippy",
		"bundle exec standardrb":               "standard",
		"mypy a\nmypy b\n":                     "mypy",
		"eslint . ; tsc":                       "",
		"./generate.sh && eslint .":            "",
		"make lint":                            "",
		"other --skip black":                   "",
		"":                                     "",
	} {
		if got := ForCommand(command).Name; got != want {
			t.Errorf("%q: got %q, want %q", command, got, want)
		}
	}
}

func TestProfileOfAFinding(t *testing.T) {
	for _, tc := range []struct{ assigned, tool, rule, want string }{
		{assigned: "hadolint", tool: "docker", rule: "SC2086", want: "hadolint"},
		{tool: "lines", rule: "TS2304", want: "tsc"},
		{tool: "lines", rule: "TS"},
		{tool: "Ruff", rule: "F401", want: "ruff"},
		{tool: "lint", rule: "F401"},
	} {
		f := &report.Finding{Tool: tc.tool, Rule: tc.rule}
		Named(tc.assigned).Assign(f)
		if got := Of(f).Name; got != tc.want {
			t.Errorf("%+v: got %q", tc, cmp.Or(got, "the generic one"))
		}
	}
}

func TestFindsSecrets(t *testing.T) {
	for _, tc := range []struct {
		assigned, tool, rule string
		want                 bool
	}{
		{assigned: "gitleaks", tool: "scan", rule: "aws", want: true},
		{tool: "Betterleaks", rule: "aws", want: true},
		{tool: "lines", rule: "B105", want: true},
		{assigned: "bandit", tool: "Bandit", rule: "B101"},
	} {
		f := &report.Finding{Tool: tc.tool, Rule: tc.rule}
		Named(tc.assigned).Assign(f)
		if got := FindsSecrets(f, f.Rule); got != tc.want {
			t.Errorf("%+v: got %v", tc, got)
		}
	}
}
