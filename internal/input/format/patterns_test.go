package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/reviewdog/errorformat/fmts"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/report"
)

// compilePatterns takes a file of problem matchers or errorformat patterns, and returns their format's name too.
func compilePatterns(source string) (p format.Patterns, name string, err error) {
	if strings.HasPrefix(source, "{") {
		err = p.AddProblemMatchers(strings.NewReader(source))
		return p, "problem-matcher", err
	}
	err = p.SetErrorformat([]string{source})
	return p, "errorformat", err
}

func readByPattern(source, log string) (*report.Report, error) {
	patterns, name, err := compilePatterns(source)
	if err != nil {
		return nil, err
	}
	return format.Read("in", strings.NewReader(log), format.Options{Format: name, Patterns: patterns})
}

func matcherFile(matchers ...string) string {
	return `{"problemMatcher":[` + strings.Join(matchers, ",") + `]}`
}

func matcherOf(patterns string) string {
	return matcherFile(`{"owner":"o","pattern":[` + patterns + `]}`)
}

const (
	headerPattern = `{"regexp":"^(\\S.*)$","file":1}`
	rowPattern    = `{"regexp":"^  (\\d+) (\\w*) <(.*)> (.*)$","line":1,"severity":2,"code":3,"message":4,"loop":true}`
	linePattern   = `{"regexp":"^(\\S+)@(\\w+) (.*)$","file":1,"line":2,"message":3}`
)

var patternCases = map[string]struct {
	source, log string
	want        []string
}{
	"commas and spaces": {"  at %f, line %l: %m", "  at a.go, line 3: odd\nat b.go, line 4: no\n", []string{"errorformat a.go:3:0 unrated [] odd"}},
	"levels": {"%f@%l %tigh %m\n%f@%l %t %m", "a@1 E x\na@2 w x\na@3 N x\na@4 High x\na@5 C x\n", []string{
		"errorformat a:1:0 major [] x", "errorformat a:2:0 minor [] x", "errorformat a:3:0 info [] x", "errorformat a:4:0 major [] x", "errorformat a:5:0 unrated [] x",
	}},
	"levels in messages": {"%f@%l %t %m\n%f@%l %m", "a@1 error: x\na@2 [note] x\na@3 errors abound\na@4 W error: x\n", []string{
		"errorformat a:1:0 major [] error: x", "errorformat a:2:0 info [] [note] x", "errorformat a:3:0 unrated [] errors abound", "errorformat a:4:0 minor [] error: x",
	}},
	"rules": {"%f@%l %t%n %m\n%f@%l TS%n %m\n%f@%l #%n %m", "W12.py@1 W0012 x\na@2 TS2304 x\na@3 #7 x\n", []string{
		"errorformat W12.py:1:0 minor [W0012] x", "errorformat a:2:0 unrated [TS2304] x", "errorformat a:3:0 unrated [7] x",
	}},
	"several lines": {"%EBAD %m\n%C  at %f@%l\n%Z%p^\n%C  %m", "BAD one\n  at a@2\n  more\n   ^\nBAD two\n  at b@3\nunmatched\nBAD three\n  at c@4", []string{
		"errorformat a:2:4 major [] one\nmore", "errorformat b:3:0 major [] two", "errorformat c:4:0 major [] three",
	}},
	"ignored block":      {"%-Askip\n%Zend\n%A%f@%l %m", "skip\nend\na@1 x\nend\nskip\nend\n", []string{"errorformat a:1:0 unrated [] x"}},
	"ignored on purpose": {"%f@%l %m\n%-Gvendor/%.%#", "vendor/a.c:1:2: error: x\n", nil},
	"directories": {"%Denter %f\n%Xleave\n%f@%l %m", "enter lib\na@1 x\n/b@1 x\nleave\nleave\na@2 x\n", []string{
		"errorformat lib/a:1:0 unrated [] x", "errorformat /b:1:0 unrated [] x", "errorformat a:2:0 unrated [] x",
	}},
	"back from too deep": {
		"%Denter %f\n%Xleave\n%f@%l %m",
		strings.Repeat("enter lib\n", 2000) + "/a@1 x\nenter /b\nc@1 x\n" + strings.Repeat("leave\n", 1999) + "d@1 x\n",
		[]string{"errorformat /a:1:0 unrated [] x", "errorformat /b/c:1:0 unrated [] x", "errorformat lib/lib/d:1:0 unrated [] x"},
	},
	"rest of a header": {"%P[%f]%r\n%l %m", "[a] 1 x\n2 y\n", []string{"errorformat a:1:0 unrated [] x", "errorformat a:2:0 unrated [] y"}},
	"long line":        {"%f@%l %m", strings.Repeat("x", 1<<17) + "\na@1 x\n", []string{"errorformat a:1:0 unrated [] x"}},
	"preset":           {"eslint", "\na.js\n  3:1  error  no  semi\n\n1 problem\n", []string{"eslint a.js:3:1 major [] no  semi"}},
	"after a preset":   {"govet\n%f@%l %m", "a@1 x\n", []string{"govet a:1:0 unrated [] x"}},

	"loop": {matcherOf(headerPattern + "," + rowPattern), "banner\na b.go\n  1 warning <R1> x\n  2 info < R2 > y\nc.go\n  3  <> z\n  4 odd <> z\n", []string{
		"o a b.go:1:0 minor [R1] x", "o a b.go:2:0 info [R2] y", "o c.go:3:0 major [] z", "o c.go:4:0 minor [] z",
	}},
	"consecutive lines": {matcherOf(`{"regexp":"^! (.*)","message":1},{"regexp":"^at (.*)","file":1}`), "! x\n\nat a\n! y\n! z\nat b\nat c\n", []string{"o b:0:0 major [] z"}},
	"defaults": {matcherFile(`{"owner":"o","severity":"notice","fromPath":"web/app.proj","pattern":[` + linePattern + `]}`), "a@1 x\n/b@top y\nc@2 \n", []string{
		"o web/a:1:0 info [] x", "o /b:0:0 info [] y",
	}},
	"first matcher wins": {matcherFile(`{"owner":"p","pattern":[`+linePattern+`]}`, `{"owner":"q","pattern":[`+linePattern+`]}`), "a@1 x\n", []string{"p a:1:0 major [] x"}},
	"odd spaces":         {matcherOf(`{"regexp":"^(.+) <(.+)>$","file":1,"message":2}`), "a\u00a0<x>  \n", []string{"o a:0:0 major [] x"}},
	".NET syntax":        {matcherOf(`{"regexp":"^(?<file>\\S+) \\u2192 (.*)","file":2,"message":1}`), "a → x\n", []string{"o a:0:0 major [] x"}},
}

func TestPatternsReadLogs(t *testing.T) {
	for name, c := range patternCases {
		coloured := "\x1b[1m" + strings.ReplaceAll(c.log, "\n", "\x1b[0m\r\n\x1b[31m")
		for _, log := range []string{c.log, coloured} {
			r, err := readByPattern(c.source, log)
			if err != nil {
				t.Errorf("%s: %v", name, err)
				continue
			}
			var got []string
			for _, f := range r.Findings {
				severity := f.Severity.String()
				if f.Unrated {
					severity = "unrated"
				}
				got = append(got, fmt.Sprintf("%s %s:%d:%d %s [%s] %s", f.Tool, f.Path, f.Line, f.Column, severity, f.Rule, f.Message))
			}
			if diff := cmp.Diff(c.want, got); diff != "" || len(r.Failures) > 0 {
				t.Errorf("%s: failures %+v, findings (-want +got):\n%s", name, r.Failures, diff)
			}
		}
	}
}

func TestAPatternThatMissesIsAFailure(t *testing.T) {
	for _, c := range []struct{ source, log string }{
		{"%f@%l %m", "a.c:1:2: error: x\n"},
		{"%f@%l %m\n%-G%.%#", "a.c:1:2: error: x\n"},
		{"%f@%l %m", "Segmentation fault\n" + strings.Repeat("a@1 x\n", 2000)},
		{"golangci-lint", "a.go:1:2: x\npanic: nil map\n"},
		{"eslint", "Killed\n"},
		{"%Denter %f\n%f@%l %m", strings.Repeat("enter lib\n", 2000) + "a@1 x\n"},
		{"eslint", "a.js\n  1:1  error  x\n\nb c.js\n  1:1  error  x\n"},
		{"%-Pin %f\n  E %l:%c %m", "in a.js\n  E 1:1 x\n  W 2:1 y\n"},
		{matcherOf(headerPattern + "," + rowPattern), "a.go\n  1 error <R> x\n  2:1 error y\n"},
		{"%EBAD %m\n%Zat %f@%l", "BAD x\n  at a@1\n"},
		{matcherOf(linePattern), "a.c:1:2: error: x\n"},
		{matcherOf(headerPattern + "," + rowPattern), "a.go\n  1 error <R> x\nKilled\n"},
	} {
		if r, err := readByPattern(c.source, c.log); err != nil || len(r.Failures) == 0 {
			t.Errorf("%q on %.50q: got no failure, and the error %v", c.source, c.log, err)
		}
	}
}

var invalidPatterns = map[string]string{
	"eslnt":                         "one of the presets: ansible-lint",
	"%f: %m 100%":                   "unfinished conversion",
	"%f: %*[":                       "unfinished conversion",
	"%f: %y":                        "Invalid %y",
	"%f:%l: %m,%f: %m":              "a line of its own",
	"%l: %m":                        "cannot give a finding",
	"%-G%f:%l: %m":                  "cannot give a finding",
	"%m\n%C%f":                      "cannot give a finding",
	"{\n\"a\\d\"}":                  "line 2: invalid JSON",
	`{}`:                            "holds no matcher",
	`{"problemMatcher":7}`:          `"/problemMatcher" has the wrong type`,
	matcherFile(`null`):             `no "owner"`,
	matcherOf(``):                   `no pattern sets "message"`,
	matcherOf(`{}`):                 `no "regexp"`,
	matcherOf(rowPattern):           `"loop" is only`,
	matcherOf(`{"regexp":"(?=a)"}`): `matcher "o": pattern 1: the expression does not compile in Go`,

	matcherOf(`{"regexp":"(a)","message":2}`):                                 "last group of the expression is 1",
	matcherOf(`{"regexp":"a","message":0}`):                                   `no pattern sets "file"`,
	matcherOf(headerPattern + "," + linePattern):                              `"file" is also set`,
	matcherFile(`{"owner":"o","severity":"bad"}`):                             `"bad" is not valid`,
	matcherFile(`{"owner":"o","pattern":[`+linePattern+`]}`, `{"owner":"O"}`): "two matchers",
}

func TestInvalidPatterns(t *testing.T) {
	for source, want := range invalidPatterns {
		if _, _, err := compilePatterns(source); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", source, err, want)
		}
	}
}

func TestEveryPresetCompiles(t *testing.T) {
	for name := range fmts.DefinedFmts() {
		if _, _, err := compilePatterns(name); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestALaterFileReplacesAMatcher(t *testing.T) {
	patterns, name, _ := compilePatterns(matcherOf(linePattern))
	must(0, patterns.AddProblemMatchers(strings.NewReader(matcherOf(`{"regexp":"^(.*)#(.*)","file":1,"message":2}`))))
	r := must(format.Read("in", strings.NewReader("a@1 x\nb#y\n"), format.Options{Format: name, Patterns: patterns}))
	if len(r.Findings) != 1 || r.Findings[0].Path != "b" {
		t.Errorf("got %+v", r.Findings)
	}
}

func TestChoiceOfFormatWithPatterns(t *testing.T) {
	patterns, _, _ := compilePatterns("%f@%l %m\n%f:%l:%c: %m")
	for _, c := range []struct{ file, format, text, want string }{
		{"a.log", "", "a@1 x\n", "errorformat"},
		{"a.log", "", "All is well.\n", "errorformat"},
		{"a.log", "", "a.c:1:2: x\n", "errorformat"},
		{"a.log", "", "a.c:1:2: error: x\n", "errorformat"},
		{"a.log", "", "a.c:1:2: x\nb.c(1,2): error: x\n", "lines"},
		{"a.log", "", "a.c(1,2): x\n", "lines"},
		{"a.log", "", oneResult, "sarif"},
		{"a.log", "", oneResult[:20], "cut off"},
		{"a.log", "", "", `"errorformat:a.log"`},
		{"a.sarif", "", "All is well.\n", "known format"},
		{"a.log", "errorformat", "", "errorformat"},
		{"a.log", "errorformat", oneResult, "JSON"},
		{"a.log", "problem-matcher", "", "give them in the option problem-matcher"},
	} {
		r, err := format.Read(c.file, strings.NewReader(c.text), format.Options{Format: c.format, Patterns: patterns})
		if err == nil && r.Format != c.want || err != nil && (c.want == "errorformat" || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%+v: got %+v, %v", c, r, err)
		}
	}
}

func FuzzPatterns(f *testing.F) {
	for _, c := range patternCases {
		f.Add(c.source, c.log[:min(len(c.log), 200)])
	}
	for source := range invalidPatterns {
		f.Add(source, "a@1 x\n")
	}
	f.Fuzz(func(t *testing.T, source, log string) {
		r, err := readByPattern(source, log)
		if err != nil {
			return
		}
		for _, found := range r.Findings {
			if found.Tool == "" || found.Message == "" || found.Severity == 0 || found.Line < 0 || found.EndLine < found.Line {
				t.Errorf("incomplete finding %+v", found)
			}
		}
	})
}

func BenchmarkNestedDirectories(b *testing.B) {
	for _, depth := range []int{5000, 20_000} {
		log := strings.Repeat("enter lib\na@1 x\n", depth)
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(readByPattern("%Denter %f\n%f@%l %m", log))
			}
		})
	}
}
