package format_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

func fixture(name string) string {
	return string(must(os.ReadFile(filepath.Join("testdata", name))))
}

func describeAll(r *report.Report) []string {
	var all []string
	for _, f := range r.Findings {
		all = append(all, describe(f))
	}
	return all
}

var realOutputs = map[string][]string{
	"gcc.log": {
		"lines  major conflicting types for ‘total’; have ‘long int(int)’ cart.c:2:6-0 related=1previous declaration of ‘total’ with type ‘int(int)’",
		"lines -Wunused-variable minor unused variable ‘spare’ cart.c:3:20-0",
	},
	"gcc-templates.log": {
		"lines -Wdiv-by-zero minor division by zero util.h:1:22-0 related=2in expansion of macro ‘HALF’ related=2in expansion of macro ‘SHARE’",
		"lines  major request for member ‘size’ in ‘t’, which is of non-class type ‘int’ util.h:3:45-0 related=3required from here",
		"lines  major request for member ‘size’ in ‘t’, which is of non-class type ‘double’ util.h:3:45-0 related=4required from here",
	},
	"gcc-inlining.log": {
		"lines -Warray-bounds minor ‘memset’ forming offset [2, 8] is out of the bounds [0, 2] of object ‘b’ with type ‘char[2]’ inl.c:2:43-0 " +
			"related=4inlined from ‘f’ related=3‘b’ declared here",
	},
	"mypy.log": {`lines name-defined major Name "fee" is not defined cart.py:5:26-26`},
	"pylint.log": {
		"lines C0114 info Missing module docstring (missing-module-docstring) cart.py:1:1-0",
		"lines C0116 info Missing function or method docstring (missing-function-docstring) cart.py:4:1-0",
		"lines E0602 major Undefined variable 'fee' (undefined-variable) cart.py:5:26-0",
		"lines W0611 minor Unused import os (unused-import) cart.py:1:1-0",
	},
	"tsc-pretty.log": {
		"lines TS2304 major Cannot find name 'fee'. cart.ts:1:48-0",
		"lines TS2554 major Expected 1 arguments, but got 0. cart.ts:2:1-0 related=1An argument for 'count' was not provided.",
		"lines TS2322 major Type '(a: number) => void' is not assignable to type '(a: string) => void'.\n" +
			"  Types of parameters 'a' and 'a' are incompatible.\n    Type 'string' is not assignable to type 'number'. cart.ts:3:7-0",
	},
	"shellcheck.xml": {"checkstyle ShellCheck.SC2086 info Double quote to prevent globbing and word splitting. clean.sh:2:4-0"},
	"eslint.json": {
		`ESLint prefer-const minor 'a' is never reassigned. Use 'const' instead. /code/cart.js:1:5-5 edit=0const a = "😀";`,
		"ESLint no-debugger major Unexpected 'debugger' statement. /code/cart.js:1:15-23",
		"ESLint eqeqeq major Expected '===' and instead saw '=='. /code/cart.js:2:7-8 suppressed edit=30===",
	},
}

func TestRealOutputs(t *testing.T) {
	for file, want := range realOutputs {
		if diff := cmp.Diff(want, describeAll(read(t, fixture(file)))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", file, diff)
		}
	}
}

func TestESLintHelp(t *testing.T) {
	if help := read(t, fixture("eslint.json")).Findings[0].Help; help.Category != "suggestion" || !strings.HasPrefix(help.Title, "Require `const`") {
		t.Errorf("help from the metadata: %+v", help)
	}
	found := read(t, `[{"filePath":"a.js","messages":[{"ruleId":"semi"},{"ruleId":"react/jsx-key"}]}]`).Findings
	if found[0].Help.URL != "https://eslint.org/docs/latest/rules/semi" || found[1].Help != nil {
		t.Errorf("a core rule has %+v and a plugin's has %+v", found[0].Help, found[1].Help)
	}
}

// findingsByLog maps a log to its expected findings.
var findingsByLog = map[string]string{
	`C:\my app\a.c:3:4: fatal error: no x.h`:                          `lines  major no x.h C:\my app\a.c:3:4-0`,
	`  1>D:\a\A.cs(3,4,3,9): warning CS0168: unused [D:\a\A.csproj]`:  `lines CS0168 minor unused D:\a\A.cs:3:4-8`,
	`C:\Program Files (x86)\a.h(7) : error C2065: undeclared`:         `lines C2065 major undeclared C:\Program Files (x86)\a.h:7:0-0`,
	"app/(shop)/[id].ts(1,2): error TS2304: no name":                  "lines TS2304 major no name app/(shop)/[id].ts:1:2-0",
	"a.c:1:2: error: unused [-Werror,-Wunused]":                       "lines -Wunused major unused a.c:1:2-0",
	"a.c:1:2: error: expected (int)":                                  "lines  major expected (int) a.c:1:2-0",
	"a.py:1:80: E501 too long (90 > 79 characters)":                   "lines E501 minor too long (90 > 79 characters) a.py:1:80-0",
	"a.py:1:\u00a0error:\u00a0bad":                                    "lines  major bad a.py:1:0-0",
	"a.py:2:5:a b":                                                    "lines  minor a b a.py:2:5-0",
	"vet: ./a.go:3:2: undefined: x":                                   "lines  minor undefined: x ./a.go:3:2-0",
	"a.go:3:2: unchecked (errcheck)\n\ta.go:1:6: other declaration":   "lines errcheck minor unchecked a.go:3:2-0 related=1other declaration",
	"a.css:1:5: Unknown (no-unknown) [error]":                         "lines no-unknown major Unknown a.css:1:5-0",
	"a.yml:1:5: [error] too many (colons)":                            "lines colons major too many a.yml:1:5-0",
	"[ERROR] A.java:3:4: No Javadoc. [Javadoc]":                       "lines Javadoc major No Javadoc. A.java:3:4-0",
	"2026-01-02T03:04:05.678Z Makefile:3: bad":                        "lines  minor bad Makefile:3:0-0",
	"run:1:2: warning: a [SC1000]\nrun:2:2: note: b [SC2086]":         "lines SC1000 minor a run:1:2-0; lines SC2086 info b run:2:2-0",
	"deploy:3: error: bad":                                            "lines  major bad deploy:3:0-0",
	"bin/deploy:3:1: bad":                                             "lines  minor bad bin/deploy:3:1-0",
	"a.py:3: required from Python 3.9 on":                             "lines  minor required from Python 3.9 on a.py:3:0-0",
	"localhost:8080: error: x\nexample.com:443: error: x":             "",
	"python:3.9: pulling\n[INFO] main.go:3 started":                   "",
	"a.rs:2:5: error[E0308]: bad":                                     "lines E0308 major bad a.rs:2:5-0",
	"a.py:2:5: error[invalid-assignment] bad":                         "lines invalid-assignment major bad a.py:2:5-0",
	"a.php:3:5: error - bad":                                          "lines  major bad a.php:3:5-0",
	"a.rb:2:5: E: Lint/Syntax: bad":                                   "lines Lint/Syntax major bad a.rb:2:5-0",
	"a.rb:2:5: C: [Correctable] Style/Not: bad":                       "lines Style/Not info bad a.rb:2:5-0",
	"a.cs(3,5): error IDE_X1: bad":                                    "lines IDE_X1 major bad a.cs:3:5-0",
	"a:1: critical: x\na:2: BLOCKER: y":                               "lines  critical x a:1:0-0; lines  blocker y a:2:0-0",
	"a:1: major: x\na:2: notice: y":                                   "lines  major x a:1:0-0; lines  info y a:2:0-0",
	"[ERROR] /w/A.java:[3,5] bad":                                     "lines  major bad /w/A.java:3:5-0",
	"e: file:///w/A.kt:3:5 bad":                                       "lines  major bad file:///w/A.kt:3:5-0",
	"Dockerfile.dev:3 DL3008 error: Pin":                              "lines DL3008 major Pin Dockerfile.dev:3:0-0",
	"a.md:3:1 error MD001/heading-increment bad":                      "lines MD001 major bad a.md:3:1-0",
	"a.c:3:5-9: error: x\na.c:4.5-9: error: y":                        "lines  major x a.c:3:5-9; lines  major y a.c:4:5-9",
	"a.c:1: x\n\ufeffb.c:2: y":                                        "lines  minor x a.c:1:0-0; lines  minor y b.c:2:0-0",
	"a.py:1: error: x\nb.py:3: note: y":                               "lines  major x a.py:1:0-0; lines  info y b.py:3:0-0",
	"a.py:1: error: x\na.py:1: note: y":                               "lines  major x a.py:1:0-0 related=1y",
	"a.c:1:1: error: x\nb.h:3:1: note: y":                             "lines  major x a.c:1:1-0 related=3y",
	"a.py:1:1: x\n  b.py:3:1: y":                                      "lines  minor x a.py:1:1-0; lines  minor y b.py:3:1-0",
	"a.c:1:1: x\n  a.c:3:1: major: y":                                 "lines  minor x a.c:1:1-0; lines  major y a.c:3:1-0",
	"12:30:45: error: x\nDec 21 04:26:32: error: x":                   "",
	"2026-01-02T03:04:05: error: x\n[12:30:45] a\n1/2/2026 3:04: ok":  "",
	"https://example.com:443: refused\ndial example.com:443: refused": "",
	"10.0.0.1:80: error: refused":                                     "",
	"    at f (a.js:1:2)\na.rb:3:in 'f'\n\ta.go:3 +0x1d":              "",
	"a.py:3: in test_total\n    a_test.go:12: got 3":                  "",
	"In file included from a.h:3:\na.cpp:3:5:   required from here":   "",
	"make: *** [Makefile:3: all] Error 1":                             "",
}

func TestLogLines(t *testing.T) {
	for log, want := range findingsByLog {
		r, err := format.Read("in", strings.NewReader(log), format.Options{Format: "lines"})
		if err != nil {
			t.Errorf("%q: %v", log, err)
		} else if got := strings.Join(describeAll(r), "; "); got != want {
			t.Errorf("%q:\n got %s\nwant %s", log, got, want)
		}
	}
}

func TestUsesAreRelatedToTheirOwnFindings(t *testing.T) {
	const use, found = "a.cpp:9:1:   required from here\n", "a.h:2:1: warning: w\n"
	for log, want := range map[string]string{
		use + found + found: "[[9] [9]]",
		use + found + "a.h: In function ‘f’:\n" + found:                                       "[[9] []]",
		use + found + "b.cpp:2:1: warning: w\n" + found:                                       "[[9] [] []]",
		"a.cpp:9:   instantiated from here\n" + found:                                         "[[9]]",
		found + "<scratch space>:3:1: note: expanded from here\na.c:4:1: note: declared here": "[[3 4]]",
		found + "a.y:7:1: note: in expansion of macro ‘M’":                                    "[[7]]",
		strings.Repeat("a.h:1:1:   required from ‘f’\n", 99) + use + found:                    "[[" + strings.Repeat("1 ", 31) + "9]]",
	} {
		var got [][]int
		for _, f := range read(t, log).Findings {
			var lines []int
			for _, place := range f.Details().Related {
				lines = append(lines, place.Line)
			}
			got = append(got, lines)
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, want %s", log, got, want)
		}
	}
}

func TestRealOutputsGiveNoWarnings(t *testing.T) {
	for file := range realOutputs {
		if warnings := read(t, fixture(file)).Warnings; len(warnings) > 0 {
			t.Errorf("%s: %q", file, warnings)
		}
	}
}

const beforeEdits = "😀 a\nb\nc\n"

func golangciFix(members string) string {
	return `{"Issues":[{"Text":"m","Pos":{"Filename":"f","Line":1},` + members + `}]}`
}

func suggestions(tool, list string) string {
	return `{"source":{"name":"` + tool + `"},"message":"m","location":{"path":"f"},"suggestions":[` + list + `]}`
}

// edits pairs a report with the result of applying each of its fixes to beforeEdits, joined by "|".
var edits = []struct{ text, want string }{
	{`[{"filePath":"f","messages":[{"message":"m","suggestions":[{"fix":{"range":[3,3],"text":"y"}}],"fix":{"range":[3,4],"text":"x"}}]}]`, "😀 x\nb\nc\n|😀 ya\nb\nc\n"},
	{golangciFix(`"SuggestedFixes":[{"TextEdits":[{"Pos":5,"End":6,"NewText":"eA=="},{"Pos":7,"End":9,"NewText":null}]}]`), "😀 x\nc\n"},
	{golangciFix(`"SuggestedFixes":[{"TextEdits":[{"Pos":5,"End":6},{"Pos":9,"End":7}]}]`), ""},
	{golangciFix(`"Replacement":{"Inline":{"StartCol":5,"Length":1,"NewString":"x"}}`), "😀 x\nb\nc\n"},
	{golangciFix(`"Replacement":{"NewLines":["x","y"]}`), "x\ny\nb\nc\n"},
	{golangciFix(`"LineRange":{"From":1,"To":2},"Replacement":{"NeedOnlyDelete":true}`), "c\n"},
	{suggestions("t", `{"range":{"start":{"line":1,"column":6}},"text":"x"},{"range":{"start":{"line":2},"end":{"line":3}},"text":"y"}`), "😀 xa\ny\n"},
	{suggestions("t", `{"range":{"start":{"line":2}},"text":"x\n"},{"range":{"start":{"line":2}}}`), "😀 a\nx\nc\n|😀 a\nc\n"},
	{suggestions("ruff", `{"range":{"start":{"line":1,"column":3},"end":{"line":1,"column":4}},"text":"x"}`), "😀 x\nb\nc\n"},
}

func apply(t *testing.T, text string, fix report.Fix) string {
	t.Helper()
	file, out, done := repo.NewText([]byte(text)), "", 0
	for _, e := range fix.Edits {
		start, end, exact := file.Span(e.Region)
		if !exact || start < done {
			t.Fatalf("%+v does not fit", e)
		}
		out, done = out+text[done:start]+e.Text, end
	}
	return out + text[done:]
}

func TestFixesAreExact(t *testing.T) {
	for _, c := range edits {
		var got []string
		for _, fix := range read(t, c.text).Findings[0].Details().Fixes {
			got = append(got, apply(t, beforeEdits, fix))
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s:\n got %q\nwant %q", c.text, got, c.want)
		}
	}
}

func TestRealFixesApply(t *testing.T) {
	const golangci = "../../../../testdata/golangci/"
	for _, c := range []struct {
		report     string
		finding    int
		text, want string
	}{
		{golangci + "head.json", 4, fixture(golangci + "head/stock/stock.go"), `(strings.ReplaceAll(code, " ", "", ))`},
		{"biome.json", 1, "let a = \"😀\"; debugger;\n", "\"😀\"; \n"},
	} {
		fix := read(t, fixture(c.report)).Findings[c.finding].Details().Fixes[0]
		if got := apply(t, c.text, fix); !strings.Contains(got, c.want) {
			t.Errorf("%s: %q is not in\n%s", c.report, c.want, got)
		}
	}
}
