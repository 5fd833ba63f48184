package format_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/internal/testing/golden"
	"github.com/hunkgate/hunkgate/report"
)

func readLog(log string) (*report.Report, error) {
	return format.Read("in", strings.NewReader(log), format.Options{Format: lines.Format.Name})
}

// describeLog lists a log's findings and gaps.
func describeLog(log, separator string) string {
	r, err := readLog(log)
	if err != nil {
		return "refused"
	}
	var parts []string
	for _, f := range r.Findings {
		text := strings.TrimPrefix(describe(f), "lines ")
		if f.Unrated {
			text = strings.Replace(text, "minor", "unrated", 1)
		}
		parts = append(parts, strings.TrimSpace(text))
	}
	if gaps := describeGaps(r); gaps != "" {
		parts = append(parts, gaps)
	}
	return strings.Join(parts, separator)
}

func textFixtures() (names []string) {
	for _, entry := range must(os.ReadDir("testdata/text")) {
		names = append(names, filepath.Join("text", entry.Name()))
	}
	return names
}

func TestDefaultOutputOfRealTools(t *testing.T) {
	var all strings.Builder
	for _, name := range textFixtures() {
		fmt.Fprintf(&all, "== %s\n%s\n", filepath.Base(name), describeLog(fixture(name), "\n"))
		r, err := format.Read("in", strings.NewReader(fixture(name)), format.Options{})
		if named := must(readLog(fixture(name))); (err == nil) != (len(named.Findings) > 0) || err == nil && len(r.Findings) != len(named.Findings) {
			t.Errorf("%s is read differently by content: %v", name, err)
		}
	}
	golden.Check(t, "testdata/text.golden", all.String())
}

func TestRunnersPrefixesChangeNothing(t *testing.T) {
	for _, prefix := range []string{
		"2026-01-05T11:15:11.9700000Z ", "[2026-01-05T11:15:11.970Z] ", "11:15:11 ", "lint\tRun lint\t2026-01-05T11:15:11.97Z ",
		"@shop/web:lint: ", "packages/web lint: ", "@shop/web: ", "[lint] ", "    [exec] ", "#12 0.531 ", "web-1  | ", "[11:15:11] web:lint: ",
	} {
		for _, name := range textFixtures() {
			log := fixture(name)
			prefixed := prefix + strings.ReplaceAll(strings.TrimSuffix(log, "\n"), "\n", "\r\n"+prefix)
			if got, want := describeLog(prefixed, "\n"), describeLog(log, "\n"); got != want {
				t.Errorf("%s after %q:\n%s\nwant\n%s", name, prefix, got, want)
			}
		}
	}
}

var textShapes = map[string]string{
	"b.js\n\u00a0 3:1\u00a0 error  bad  semi":                                                                                  "semi major bad b.js:3:1-0",
	"./a.tsx\n3:5  Warning: No img.  @next/no-img":                                                                             "@next/no-img minor No img. ./a.tsx:3:5-0",
	" docs/a.md\n 4:1  suggestion  Too long.  Vale.Length":                                                                     "Vale.Length info Too long. docs/a.md:4:1-0",
	"api.yml\n  2:6  warning  info-contact  No contact given.  info":                                                           "info-contact minor No contact given. api.yml:2:6-0",
	"a.js\n##[error]  3:1  error  bad  semi":                                                                                   "semi major bad a.js:3:1-0",
	"ParserError: Expected ';'\n --> a.sol:3:1:":                                                                               "ParserError major Expected ';' a.sol:3:1-0; syntax a.sol:3",
	"A.cs(3,5): error WHITESPACE: Fix it. [A.csproj]":                                                                          "major error WHITESPACE: Fix it. A.cs:3:5-0",
	"a:lint: a.js\nb:lint: b.js\na:lint:   1:2  error  one  r1\nb:lint:   3:4  error  two  r2":                                 "r1 major one a.js:1:2-0; r2 major two b.js:3:4-0",
	"C:\\my app\\a.js\n  1:2  warning  two  spaces  @scope/rule":                                                               `@scope/rule minor two  spaces C:\my app\a.js:1:2-0`,
	"a.md\n1:1-1:5 warning Odd marker list-item-style remark-lint":                                                             "list-item-style minor Odd marker a.md:1:1-4",
	"a.css\n 1:2  ✖  A long  some-rule\n         message":                                                                      "some-rule major A long message a.css:1:2-0",
	" ---- ----\n  Line   src/A.php\n ---- ----\n  3      No method\n         add().\n         🪪  method.notFound\n ---- ----": "method.notFound major No method add(). src/A.php:3:0-0",
	"== [a.sql] FAIL\nL:   1 | P:   7 | LT01 | Expected one\n                       | space.":                                  "LT01 unrated Expected one space. a.sql:1:7-0",
	"F401 [*] `os` is unused\n --> a.py:1:8\n  |\n1 | import os\n  |        ^^\nhelp: Remove it":                               "F401 unrated `os` is unused a.py:1:8-9",
	"invalid-syntax: Expected `)`\n --> a.py:2:1":                                                                              "invalid-syntax unrated Expected `)` a.py:2:1-0; syntax a.py:2",
	"F401 unused\n --> nb.ipynb:cell 2:1:8":                                                                                    "F401 unrated unused (cell 2, line 1) nb.ipynb:0:0-0",
	"nb.ipynb:cell 2:1:8: F401 unused":                                                                                         "F401 unrated unused (cell 2, line 1) nb.ipynb:0:0-0",
	"warning[unused]: one\n   two\n  ┌─ a.gleam:3:5":                                                                           "unused minor one a.gleam:3:5-0",
	"a.js: line 3, col 1, Error - Missing semicolon. (semi)":                                                                   "semi major Missing semicolon. a.js:3:1-0",
	"e: /w/A.kt: (3, 5): Unresolved reference: x":                                                                              "major Unresolved reference: x /w/A.kt:3:5-0",
	"[WARNING] /w/A.kt: (3, 5) Never used":                                                                                     "minor Never used /w/A.kt:3:5-0",
	"  error - lib/a.dart:3:5 - Undefined name. - undefined_identifier":                                                        "undefined_identifier major Undefined name. lib/a.dart:3:5-0",
	"   info • Unused import • lib/a.dart:3:5 • unused_import":                                                                 "unused_import info Unused import lib/a.dart:3:5-0",
	"ERROR|SYNTACTIC_ERROR|EXPECTED_TOKEN|/w/a.dart|3|5|1|Expected ';'.":                                                       "EXPECTED_TOKEN major Expected ';'. /w/a.dart:3:5-0",
	"ERROR: InvalidArgument - src/A.php:3:5 - Wrong type":                                                                      "InvalidArgument major Wrong type src/A.php:3:5-0",
	"[a.proto:1:2] Use snake case.":                                                                                            "unrated Use snake case. a.proto:1:2-0",
	"a.haml:3 [W] LineLength: Line is too long.":                                                                               "LineLength minor Line is too long. a.haml:3:0-0",
	"b.rst:: ERROR: not in any toctree":                                                                                        "major not in any toctree b.rst:0:0-0",
	"A.csproj : warning NU1701: Old package":                                                                                   "NU1701 minor Old package A.csproj:0:0-0",
	"a.py: error: Duplicate module named \"a\"":                                                                                "major Duplicate module named \"a\" a.py:0:0-0; syntax a.py:0, stopped",
	"::notice title=Ruff (F401),file=a%2Cb.py,line=3,endLine=4::one%0Atwo":                                                     "F401 info one\ntwo a,b.py:3:0-0",
	"C/C++: /w/a.cpp:3:5: warning: unused":                                                                                     "minor unused /w/a.cpp:3:5-0",
	"[ant:checkstyle] [ERROR] /w/A.java:3:5: No Javadoc. [Javadoc]":                                                            "Javadoc major No Javadoc. /w/A.java:3:5-0",
	"\n> shop@1.0.0 format\n> shfmt -l .\n\na.sh\nbin/deploy":                                                                  "unrated The file is not formatted. a.sh:0:0-0; unrated The file is not formatted. bin/deploy:0:0-0",
	"Would reformat: my/a b.py\n1 file would be reformatted":                                                                   "unrated The file is not formatted. my/a b.py:0:0-0",
	"a.rb:3: No method\n  Did you mean:\n    b.rb:6: Defined as":                                                               "unrated No method a.rb:3:0-0 related=6Defined as",
}

func TestTextShapes(t *testing.T) {
	for log, want := range textShapes {
		if got := describeLog(log, "; "); got != want {
			t.Errorf("%q:\n got %s\nwant %s", log, got, want)
		}
	}
}

// unreadLines look like findings in b.py, in forms that are not read.
var unreadLines = []string{
	"b.py:2 odd form", "b.py:2:1", "b.py, near line 3: odd", "Location: b.py:4", "b.py[3, 5]: odd", `"b.py",3  Warning[Pe177]: odd`,
	"warning file=b.py message=odd line=3", "b.py\t13\tCommand Injection", "b.py:(3,5)-(4,9): odd", "Odd at b.py line 3.", "   b.py\n      L1 |odd",
	"b.py\n    F 12:0 run - C", "b.py\n3:5 odd", "b.py\n  3:5  Γ£û  odd  rule", "    └─ b.py:3:3: f",
}

func TestUnreadLinesFailTheirFileOrEverything(t *testing.T) {
	for _, line := range unreadLines {
		if got := describeGaps(must(readLog(line))); got != "stopped" {
			t.Errorf("%q alone: got %q", line, got)
		}
		if got := describeGaps(must(readLog("a.py:1:1: F401 unused\n" + line))); got != "skipped b.py" {
			t.Errorf("%q after a finding: got %q", line, got)
		}
	}
	for log, want := range map[string]string{
		"a.py:1:1: x\n  3:1  error  no heading  semi":                     "stopped",
		"a.py:1:1: x\n--- b.py\n+++ b.py\n@@ -1 +1 @@\n-x\n+y":            "stopped",
		"FILE: ...ng/A.php\n 7 | ERROR | [x] Brace":                       "stopped",
		"Found 2 of 3 files that can be fixed":                            "stopped",
		"✖ 3 problems":                                                    "stopped",
		"b.json: Additional property is not allowed":                      "skipped b.json",
		"Formatting\nb.go":                                                "skipped b.go",
		"a.py:1:1: x\nb.go":                                               "skipped b.go",
		"a.ts:2:1 - error TS1: x\n\nFound 1 error in a.ts:2":              "",
		"a.py:1:1: E1 x\nopen('b.py:3')\n^":                               "",
		"In file included from b.c:1:\nb.c: In function 'f':\na.h:1:1: x": "",
	} {
		if got := describeGaps(must(readLog(log))); got != want {
			t.Errorf("%q: got %q, want %q", log, got, want)
		}
	}
}

func TestCleanRunsAreClean(t *testing.T) {
	for _, log := range []string{
		"Success: no issues found in 3 source files", "0 issues.", "Total errors found: 0", "3 files inspected, no offenses detected",
		"Found 3 errors (3 fixed, 0 remaining).", "12 warnings generated.\nSuppressed 12 warnings (12 in non-user code).",
		"Checking formatting...\nAll matched files use Prettier code style!", "a.js 20ms (unchanged)", "a.md: no issues found",
		"Checking a.lua   OK\n\nTotal: 0 warnings / 0 errors in 1 file", " [OK] No errors", "All done! ✨\n2 files would be left unchanged.",
		"[INFO] --- maven-hpi-plugin:3.35:insert-test (default) @ shop ---\n[INFO] BUILD SUCCESS", "> Task :lint\nBUILD SUCCESSFUL in 3s",
		"a.cpp\nBuild succeeded.\n    0 Warning(s)\n    0 Error(s)", "make[1]: Entering directory '/w'\ngcc -Werror -c src/error.c -o error.o",
		"    Checking shop v0.1.0 (/w)\n    Finished `dev` profile in 0.2s", "Downloading https://example.com:443/a.js", "Checking errors.py ...",
	} {
		if got := describeLog(log, "; "); got != "" {
			t.Errorf("%q: got %s", log, got)
		}
	}
}

func TestJSONAndXMLAreNoLogs(t *testing.T) {
	for _, text := range []string{"[]", "{\n  \"a\": 1\n}", "[\n  [1]\n]", "<results/>", "<testsuite name='a'>\na.go:3:1: failed\n</testsuite>", "> lint\n<pmd>\n</pmd>"} {
		if _, err := readLog(text); err == nil || !strings.Contains(err.Error(), "JSON or XML") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestRefusalsSayWhatWorks(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     `"lines:-"`,
		"All checks passed!":                   `"lines:-"`,
		fixture("text/bandit.log"):             "run Bandit with -f custom",
		"<?xml version='1.0'?>\n<testsuites/>": "JUnit",
		"sh: 1: ruff: not found":               "ruff: not found",
	} {
		_, err := format.Read(format.StandardInput, strings.NewReader(text), format.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "lines:") != strings.Contains(want, "lines:") {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzTextShapes(f *testing.F) {
	for log := range textShapes {
		f.Add(log)
	}
	for _, line := range unreadLines {
		f.Add(line)
	}
	for _, name := range textFixtures() {
		f.Add(fixture(name))
	}
	f.Fuzz(func(t *testing.T, log string) {
		r, err := readLog(log)
		if err != nil {
			return
		}
		for _, found := range r.Findings {
			if found.Path == "" || found.Message == "" || found.Severity == 0 || found.Line < 0 || found.EndLine < found.Line {
				t.Errorf("incomplete finding %+v", found)
			}
		}
	})
}

func BenchmarkLines(b *testing.B) {
	const count = 20000
	for name, line := range map[string]string{
		"gcc":    "src/f%d.c:%d:1: warning: unused variable 'item' [-Wunused-variable]\n",
		"flake8": "src/f%d.py:%d:1: F401 'item' imported but unused\n",
		"tsc":    "src/f%d.ts(%d,1): error TS2304: Cannot find name 'item'.\n",
		"source": "  %d |   int item = stock[%d] + reserved(order.id);\n",
		"other":  "[INFO] Compiling module %d of the shop, step %d\n",
	} {
		var log strings.Builder
		log.WriteString("a.c:1:1: warning: first\n")
		for i := range count {
			fmt.Fprintf(&log, line, i/20, i%90+1)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(readLog(log.String()))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/line")
		})
	}
}

func TestAToolThatCannotStartIsNoCleanRun(t *testing.T) {
	for log, want := range map[string]bool{
		"package a: C source files not allowed when not using cgo or SWIG: a.c":             true,
		"package nope is not in std (/usr/local/go/src/nope)":                               true,
		"stat /src/nope: directory not found":                                               true,
		"no Go files in /src/e":                                                             true,
		"lstat nope.go: no such file or directory":                                          true,
		"No files found to lint. Please check your paths and ignore patterns.":              true,
		"Failed to parse oxlint configuration file.":                                        true,
		"Configuration file not found: /src/nope.yml":                                       true,
		"Unrecognized cop or department: Foo/Bar.\n0 files inspected, no offenses detected": true,
		"Unknown shell: foo":                                                                true,
		`invalid config: no such rule: "x"`:                                                 true,
		"Invalid value for -style":                                                          true,
		"Broken 1 paths":                                                                    true,
		"Config file not found, using the defaults":                                         false,
		"warning: could not read the cache":                                                 false,
		"Unable to strip the following libraries, packaging them as they are":               false,
		"No issues found":                                                                   false,
	} {
		r, err := format.Read("in", strings.NewReader(log), format.Options{Format: "lines"})
		if err != nil || slices.ContainsFunc(r.Failures, func(f report.Failure) bool { return f.Path == "" }) != want {
			t.Errorf("%q: got %+v, %v", log, r, err)
		}
	}
}

func BenchmarkLogWithoutFindings(b *testing.B) {
	const lines = "compiling something\n[ 42%] Building CXX object src/CMakeFiles/shop.dir/cart.cpp.o\n   Compiling serde v1.0.210\n"
	for _, size := range []int{1 << 18, 1 << 20} {
		log := strings.Repeat(lines, size/len(lines))
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.SetBytes(int64(len(log)))
			for b.Loop() {
				r, err := format.Read("in", strings.NewReader(log), format.Options{Format: "lines"})
				if err != nil || len(r.Findings)+len(r.Failures) > 0 {
					b.Fatalf("%+v (%v)", r, err)
				}
			}
		})
	}
}
