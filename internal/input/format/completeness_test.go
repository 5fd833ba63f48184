package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/report"
)

// describeGaps lists what a report says was not analysed.
func describeGaps(r *report.Report) string {
	var gaps []string
	for _, f := range r.Findings {
		if f.Syntax {
			gaps = append(gaps, fmt.Sprintf("syntax %s:%d", f.Path, f.Line))
		}
	}
	for _, failure := range r.Failures {
		if failure.Path == "" {
			gaps = append(gaps, "stopped")
		} else {
			gaps = append(gaps, "skipped "+failure.Path)
		}
	}
	return strings.Join(gaps, ", ")
}

var brokenOutputs = map[string]string{
	"cppcheck.log":              "syntax cart.c:1",
	"eslint.json":               "syntax /code/cart.js:3",
	"eslint.sarif":              "syntax file:///code/cart.js:3",
	"flake8.log":                "syntax ./cart.py:1",
	"gcc.log":                   "syntax cart.c:2, syntax till.c:1",
	"gcc-max-errors.log":        "stopped",
	"golangci-codeclimate.json": "syntax p/p.go:1, stopped",
	"golangci.log":              "syntax p/p.go:3, stopped",
	"golangci.sarif":            "syntax p/p.go:1, stopped",
	"golangci.xml":              "syntax p/p.go:1, stopped",
	"mypy.log":                  "syntax cart.py:1, stopped",
	"pylint.log":                "syntax cart.py:1",
	"pylint-fatal.log":          "stopped",
	"shellcheck.xml":            "syntax clean.sh:2, syntax clean.sh:4",
	"tsc.log":                   "syntax cart.ts:3, stopped",
	"tsc-config.log":            "stopped",
	"tsc-unknown-option.log":    "",
	"vet.log":                   "syntax p/p.go:3, stopped",
	"yamllint.log":              "syntax a.yml:2",
}

func TestGapsInRealOutputs(t *testing.T) {
	for file, want := range brokenOutputs {
		if got := describeGaps(read(t, fixture("broken/"+file))); got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
	for file := range realOutputs {
		if got := describeGaps(read(t, fixture(file))); got != "" {
			t.Errorf("%s: got %q, want none", file, got)
		}
	}
}

func TestGapsInLogs(t *testing.T) {
	const cError, objectFailed = "a.c:1:1: error: unused [-Werror=unused]\n", "make: *** [Makefile:3: a.o] Error 1\n"
	for want, logs := range map[string][]string{
		"stopped": {
			"error TS18003: No inputs were found.",
			"a.py:1:1: F401 unused\nTraceback (most recent call last):",
			"a.py:1: error: Name is odd\nFound 1 error in 1 file (errors prevented further checking)",
			"a.py:1: error: INTERNAL ERROR -- Please report it",
			"mypy: can't read file 'a.py': No such file or directory",
			"src:0:1: E902 FileNotFoundError: no src",
			cError + "fatal error: too many errors emitted, stopping now [-ferror-limit=]",
			cError + objectFailed,
			cError + "ninja: build stopped: subcommand failed.",
			"ninja: build stopped: cannot make progress due to previous errors.",
			`level=error msg="Timeout exceeded"`,
			"error: could not compile `shop`",
			"bash: line 1: flake8: command not found",
			"b.c:2 odd form",
			cError + "x.sh: line 1:  1073 Killed                  mypy .",
			cError + "x.sh: line 1:  1073 Segmentation fault      (core dumped) mypy .",
			cError + "xargs: clang-tidy: terminated by signal 9",
			cError + "compilation terminated due to -Wfatal-errors.",
			cError + "only showing the first 100 warnings, of 106 total; use -Xmaxwarns if you would like to see more",
			cError + "/bin/sh: 1: mypy: not found",
			cError + "/usr/bin/python3: No module named ruff",
			cError + "pattern ./...: directory prefix . does not contain main module or its selected dependencies",
			cError + "Error: Cannot find module '/code/lint.js'",
			cError + "b.sh: b.sh: openBinaryFile: does not exist (No such file or directory)",
			"usage: pylint [options]",
			"Invalid option '--bad' - perhaps you meant '-c'?",
		},
		"skipped a.py":             {"a.py:1:0: F0002: a.py: Fatal error while checking (astroid-error)", "a.py:0:1: E902 PermissionError: denied"},
		"syntax a.h:1, stopped":    {"a.h:1:1: fatal error: b.h: No such file or directory"},
		"syntax A.java:1, stopped": {"A.java:1: error: reached end of file while parsing"},
		"syntax a.go:1, stopped":   {"a.go:1:1: syntax error: unexpected EOF", "vet: a.go:1:1: any type error"},
		"syntax a.py:1":            {"a.py:1:1: invalid-syntax: Expected `)`", `a.py:1:1 - error: "(" was not closed`},
		"syntax b.py:1": {"b.py:1:8: '(' was never closed", "b.py:1: [E999] SyntaxError: unmatched ')'",
			"b.py(1): [E0001(syntax-error)] Parsing failed: 'x'", "b.py:1:0: F0010: error while code parsing: Wrong or no encoding (parse-error)"},
		"syntax b.py:1, stopped":   {`b.py:1: error: "break" outside loop`},
		"syntax a.rs:2, stopped":   {"a.rs:2:10: error[E0765]: unterminated double quote string"},
		"syntax A.java:3, stopped": {"A.java:3: error: 'try' without 'catch', 'finally' or resource declarations"},
		"syntax a.c:7":             {"a.c:7:3: error: ‘else’ without a previous ‘if’"},
		"syntax a.rb:1":            {"a.rb:1:1: F: Lint/Syntax: unexpected token"},
		"syntax a.css:1":           {"a.css:1:1: Unclosed block (CssSyntaxError) [error]"},
		"syntax a.js:1":            {"a.js:1:1: Parsing error: Unexpected token [Error]"},
		"": {
			"a.js:1:1: Syntax error: do not use with [Error/no-restricted-syntax]",
			"a.ts(1,1): error TS1192: Module has no default export.",
			`a.py:1: error: Invalid "type: ignore" comment  [syntax]`,
			"a.py:1:1: F722 syntax error in forward annotation 'a b'",
			"a.py:1:1: invalid-syntax: Cannot use `match` on Python 3.9 (syntax was added in Python 3.10)",
			`a.yml:1:1: unexpected key "step" [syntax-check]`,
			"a.sh:1:1: note: Not following: b.sh [SC1091]",
			"a.c:1:1: warning: missing terminating ' character",
			"a.c:1:1: error: conflicting types for ‘f’",
			"a.go:1:1: parse errors are ignored here",
			"a.rs:1:1: error: equal expressions\nerror: could not compile `shop` due to 1 previous error",
			cError + "make: *** [Makefile:3: lint] Error 1",
			cError + "ninja: build stopped: cannot make progress due to previous errors.",
			cError + objectFailed + "make: Target 'all' not remade because of errors.",
		},
	} {
		for _, log := range logs {
			if got := describeGaps(must(format.Read("in", strings.NewReader(log), format.Options{Format: "lines"}))); got != want {
				t.Errorf("%q: got %q, want %q", log, got, want)
			}
		}
	}
}

func TestGapsInReports(t *testing.T) {
	invoked := func(tool, invocation string) string {
		return sarif(`"tool":{"driver":{"name":"` + tool + `"}},"results":[],"invocations":[{` + invocation + `}]`)
	}
	notified := func(kind, level, text, path string) string {
		return fmt.Sprintf(`"tool%sNotifications":[{"level":%q,"message":{"text":%q},"locations":[{"physicalLocation":{"artifactLocation":{"uri":%q}}}]}]`,
			kind, level, text, path)
	}
	const failed = `"executionSuccessful":false`
	for _, c := range []struct{ text, want, reason string }{
		{invoked("t", failed), "stopped", "not successful"},
		{sarif(`"invocations":[{"exitCode":3,` + failed + `}]`), "stopped", "exit code 3"},
		{invoked("t", notified("Execution", "error", "no memory", "")), "stopped", "no memory"},
		{invoked("t", notified("Configuration", "error", "no rules", "")), "stopped", "no rules"},
		{invoked("t", notified("Configuration", "error", "syntax error", "lint.yml")), "stopped", "syntax error in lint.yml"},
		{invoked("t", notified("Execution", "error", "timed out", "a.py")), "skipped a.py", "timed out"},
		{invoked("t", notified("Execution", "error", "Could not parse it", "a.py")), "syntax a.py:0", ""},
		{invoked("t", notified("Execution", "warning", "syntax error", "a.py")), "", ""},
		{invoked("t", failed+","+notified("Execution", "error", "crash", "a.py")), "skipped a.py, stopped", "crash in a.py"},
		{invoked("PMD", failed+","+notified("Execution", "", "ParseException", "A.java")), "syntax A.java:0", ""},
		{invoked("QDPY", `"exitCode":137`), "stopped", "out of memory"},
		{invoked("QDPY", notified("Execution", "error", "A 'sanity' inspection was suspended", "")), "", ""},
		{`{"version":"1.0.0","runs":[{"results":[],"toolNotifications":[{"level":"error","message":"crash"}]}]}`, "stopped", "crash"},
		{sarif(`"results":[{"ruleId":"F0001","suppressions":[{}]}]`), "", ""},
		{`{"Issues":null,"Report":{"Error":"timeout exceeded"}}`, "stopped", "timeout exceeded"},
		{`{"Issues":[{"FromLinter":"typecheck","Text":"undefined: x","Pos":{"Filename":"a.go","Line":2}}]}`, "syntax a.go:2, stopped", "a.go: undefined: x"},
		{"<checkstyle><file name='a'><exception/></file><exception/></checkstyle>", "skipped a, stopped", "exception"},
		{`{"diagnostics":[{"message":"m","code":{"value":"parse"},"location":{"path":"a.js"}}]}`, "syntax a.js:0", ""},
	} {
		r := read(t, c.text)
		if got := describeGaps(r); got != c.want || !strings.Contains(fmt.Sprint(r.Failures), c.reason) {
			t.Errorf("%s:\n got %q for %v\nwant %q for %q", c.text, got, r.Failures, c.want, c.reason)
		}
	}
}

func TestAnalysedFiles(t *testing.T) {
	want := []report.File{{Path: "/code/cart.js"}, {Path: "/code/fee.js"}} // without gen.js, which ESLint ignored
	if got := read(t, fixture("broken/eslint.json")).Analysed; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for _, file := range []string{"shellcheck.xml", "broken/eslint.sarif"} {
		if got := read(t, fixture(file)).Analysed; got != nil {
			t.Errorf("%s is not known to list every file, but gives %v", file, got)
		}
	}
}

func TestOnlyFindingsWithoutSeverityAreUnrated(t *testing.T) {
	for _, text := range []string{
		"a.py:1:1: F401 m\na.py:2:1: warning: m",
		sarif(`"results":[{"ruleId":"A"},{"ruleId":"B"}],"tool":{"driver":{"rules":[{"id":"B","defaultConfiguration":{"level":"warning"}}]}}`),
		`[{"check_name":"A","description":"m"},{"check_name":"B","description":"m","severity":"minor"}]`,
		`{"Issues":[{"Text":"m","Severity":""},{"Text":"m","Severity":"warning"}]}`,
		`{"diagnostics":[{"message":"m"}]}{"diagnostics":[{"message":"m"}],"severity":"WARNING"}`,
		`<checkstyle><error message="m"/><error message="m" severity="warning"/></checkstyle>`,
	} {
		if found := read(t, text).Findings; !found[0].Unrated || found[1].Unrated || found[0].Severity != report.Minor {
			t.Errorf("%s: got %+v and %+v", text, found[0], found[1])
		}
	}
}

func TestRunsAreNumberedThroughJoinedLogs(t *testing.T) {
	const run = `"results":[{"ruleId":"R"}]`
	r := read(t, sarif(run+"},{"+run)+sarif(run+`,"invocations":[{"executionSuccessful":false}]`))
	if got := fmt.Sprint(r.Findings[0].Run, r.Findings[1].Run, r.Findings[2].Run, r.Failures[0].Run); got != "0 1 2 2" {
		t.Errorf("got %s", got)
	}
}
