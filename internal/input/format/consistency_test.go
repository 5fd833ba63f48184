package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

func TestACrashShowsBesideEveryFormat(t *testing.T) {
	reports := map[string]string{
		"a log":          "a.py:1:1: error: unused\n",
		"a diff":         "--- a.py\n+++ a.py\n@@ -1 +1 @@\n-x=1\n+x = 1\n",
		"rustfmt's diff": "Diff in /w/a.rs:1:\n-fn  a() {}\n+fn a() {}\n \n",
		"SARIF":          inSARIF("lint", "a.py", "R1") + "\n",
		"XML":            `<checkstyle><file name="a.py">Terminated</file></checkstyle>` + "\n",
		"records":        `{"file":"a.py","line":1,"column":0,"message":"bad","hint":null,"code":"misc","severity":"error"}` + "\n",
	}
	for line, want := range map[string]string{
		"Terminated":                           "stopped",
		"Killed: 9":                            "stopped",
		"Bus error (core dumped)":              "stopped",
		"Aborted!":                             "stopped",
		"xargs: black: terminated by signal 9": "stopped",
		"timeout: sending signal TERM to command 'lint'":  "stopped",
		"make: *** [Makefile:2: lint] Segmentation fault": "stopped",
		"lint.sh: line 3:  4242 Killed      black .":      "stopped",
		"/usr/bin/python3: No module named black":         "stopped",
		"Traceback (most recent call last):":              "stopped",
		"Node.js v22.1.0":                                 "stopped",
		"ruff failed":                                     "stopped",
		"Oops! Something went wrong! :(":                  "stopped",
		"Terminated the cache server":                     "",
		"make: *** [Makefile:2: lint] Error 1":            "",
		"exit status 1":                                   "",
		"go: downloading example.com/lint v1.0.0":         "",
	} {
		for name, text := range reports {
			if got := describeGaps(read(t, text+line+"\n")); got != want {
				t.Errorf("%q after %s: got %q, want %q", line, name, got, want)
			}
		}
	}
}

func inSARIF(driver, file, rule string) string {
	return sarif(fmt.Sprintf(`"tool":{"driver":{"name":%q}},"results":[{"ruleId":%q,"level":"error","message":{"text":"bad"},`+
		`"locations":[{"physicalLocation":{"artifactLocation":{"uri":%q},"region":{"startLine":1}}}]}]`, driver, rule, file))
}

// named returns an error in each format that can name any tool.
func named(name, file, rule string) []string {
	return []string{
		inSARIF(name, file, rule),
		fmt.Sprintf(`{"source":{"name":%q},"diagnostics":[{"message":"bad","severity":"ERROR","code":{"value":%q},`+
			`"location":{"path":%q,"range":{"start":{"line":1}}}}]}`, name, rule, file),
		fmt.Sprintf(`[{"engine_name":%q,"check_name":%q,"description":"bad","severity":"major",`+
			`"location":{"path":%q,"lines":{"begin":1}}}]`, name, rule, file),
	}
}

// nameless returns an error in each format that need not name its tool.
func nameless(file, rule string) []string {
	return append(named("", file, rule),
		fmt.Sprintf("%s:1:1: error[%s]: bad\n", file, rule),
		fmt.Sprintf("error[%s]: bad\n --> %s:1:1\n", rule, file),
		fmt.Sprintf(`<checkstyle><file name=%q><error line="1" severity="error" message="bad" source=%q/></file></checkstyle>`, file, rule))
}

func readAs(t *testing.T, text, label string) *report.Report {
	t.Helper()
	r, err := format.Read("in", strings.NewReader(text), format.Options{Labelled: tool.Named(label)})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestARuleMeansTheSameInEveryFormat(t *testing.T) {
	for name, tc := range map[string]struct {
		reports     []string
		label, want string
	}{
		"an ambiguous id of its own analyser":  {reports: named("Biome", "a.yaml", "parse"), want: "syntax a.yaml:1"},
		"an ambiguous id of another":           {reports: named("Semgrep OSS", "a.js", "parse")},
		"an ambiguous id of an unknown one":    {reports: named("House rules", "a.js", "parse")},
		"an ambiguous id under a label":        {reports: named("House rules", "a.js", "parse"), label: "biome", want: "syntax a.js:1"},
		"an ambiguous id in its kind of file":  {reports: nameless("a.js", "parse"), want: "syntax a.js:1"},
		"an ambiguous id in a rarer kind":      {reports: nameless("a.jsonld", "parse"), want: "syntax a.jsonld:1"},
		"an ambiguous id in another kind":      {reports: nameless("a.py", "parse")},
		"an id of another known analyser":      {reports: named("ESLint", "a.js", "syntaxError")},
		"the content before the label":         {reports: named("Semgrep OSS", "a.js", "parse"), label: "biome"},
		"an id with no tool":                   {reports: nameless("a.py", "E999"), want: "syntax a.py:1"},
		"an id under another analyser's label": {reports: nameless("a.ts", "TS1005"), label: "eslint", want: "syntax a.ts:1, stopped"},
		"an id from a wrapper":                 {reports: named("All our linters", "a.sh", "SC1073"), want: "syntax a.sh:1"},
		"an id after a known first word":       {reports: named("ESLint and others", "a.ts", "TS1005"), want: "syntax a.ts:1, stopped"},
		"an id that an analyser passes on":     {reports: named("Hadolint", "Dockerfile", "SC1073"), want: "syntax Dockerfile:1"},
		"rustc's error":                        {reports: nameless("a.rs", "E0425"), want: "syntax a.rs:1, stopped"},
		"rustc's error from Clippy":            {reports: named("clippy", "a.in", "E0425"), want: "syntax a.in:1, stopped"},
		"Pylint's code of the same shape":      {reports: nameless("a.py", "E0602"), label: "clippy"},
	} {
		for _, text := range tc.reports {
			if got := describeGaps(readAs(t, text, tc.label)); got != tc.want {
				t.Errorf("%s: got %q, want %q for %s", name, got, tc.want, text)
			}
		}
	}
}

func TestAMissingMacroStopsRustc(t *testing.T) {
	const message = "cannot find macro `m` in this scope"
	for _, text := range []string{
		"error: " + message + "\n --> a.rs:1:14\n",
		"a.rs:1:14: error: " + message + "\n",
		`{"$message_type":"diagnostic","message":"` + message + `","code":null,"level":"error",` +
			`"spans":[{"file_name":"a.rs","line_start":1,"line_end":1,"column_start":14,"column_end":15,"is_primary":true}],"children":[]}`,
	} {
		if got, want := describeGaps(read(t, text)), "syntax a.rs:1, stopped"; got != want {
			t.Errorf("got %q, want %q for %s", got, want, text)
		}
	}
}

func TestEachRunHasItsOwnProfile(t *testing.T) {
	r := readAs(t, inSARIF("ESLint", "a.js", "semi")+inSARIF("Ruff", "a.py", "F401")+inSARIF("other", "a.py", "R1"), "mypy")
	var got []string
	for _, f := range r.Findings {
		got = append(got, tool.Of(f).Name)
	}
	if want := "eslint ruff mypy"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
