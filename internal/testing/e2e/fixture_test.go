package e2e

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// Places in the pull request of ordinary.
const (
	app       = "src/app.py"       // lines 11 to 15 are added, of 45
	created   = "src/created.py"   // all 400 lines are added
	untouched = "src/untouched.py" // 40 lines

	addedLine   = 12
	contextLine = 9
	distantLine = 35
)

// ordinary opens a small pull request, in a test that runs in parallel.
func ordinary(t *testing.T) *world {
	t.Parallel()
	return openPull(t,
		files{app: code("old", 1, 40), untouched: code("other", 1, 40)},
		files{app: code("old", 1, 10) + code("added", 1, 5) + code("old", 11, 40), created: code("fresh", 1, 400)})
}

// code makes distinct lines.
func code(name string, first, last int) string {
	var text strings.Builder
	for n := first; n <= last; n++ {
		fmt.Fprintf(&text, "%s_%d = compute(%d)\n", name, n, n)
	}
	return text.String()
}

// finding is a SARIF result. Its rule and message default to ones made from its level.
type finding struct {
	level, rule, message string
	path                 string
	line, endLine        int
	// endColumn is the first column after the range, as in SARIF.
	column, endColumn int
	baselineState     string
	suppressed        bool
}

func errorAt(path string, line int) finding { return finding{level: "error", path: path, line: line} }
func warningAt(path string, line int) finding {
	return finding{level: "warning", path: path, line: line}
}
func noteAt(path string, line int) finding { return finding{level: "note", path: path, line: line} }

func (f finding) of(rule string) finding {
	f.rule = rule
	return f
}

func (f finding) being(baselineState string) finding {
	f.baselineState = baselineState
	return f
}

// onLines repeats a finding on the first n lines of the created file.
func onLines(n int, at func(path string, line int) finding) []finding {
	findings := make([]finding, n)
	for i := range findings {
		findings[i] = at(created, i+1)
	}
	return findings
}

func helpURL(rule string) string { return "https://lint.example/rules/" + rule }

func sarif(t *testing.T, findings ...finding) string {
	type region struct {
		StartLine   int `json:"startLine"`
		EndLine     int `json:"endLine,omitempty"`
		StartColumn int `json:"startColumn,omitempty"`
		EndColumn   int `json:"endColumn,omitempty"`
	}
	encode := func(value any) string {
		data, err := json.Marshal(value)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	var rules, results []string
	declared := map[string]bool{}
	for _, f := range findings {
		rule := cmp.Or(f.rule, "some-"+f.level)
		if !declared[rule] {
			declared[rule] = true
			rules = append(rules, fmt.Sprintf(`{"id":%s,"helpUri":%s}`, encode(rule), encode(helpURL(rule))))
		}
		var optional string
		if f.line > 0 {
			optional = `,"region":` + encode(region{f.line, f.endLine, f.column, f.endColumn})
		}
		result := fmt.Sprintf(`{"ruleId":%s,"level":%q,"message":{"text":%s},"locations":[{"physicalLocation":{"artifactLocation":{"uri":%s}%s}}]`,
			encode(rule), f.level, encode(cmp.Or(f.message, "Something is amiss")), encode(f.path), optional)
		if f.baselineState != "" {
			result += `,"baselineState":` + encode(f.baselineState)
		}
		if f.suppressed {
			result += `,"suppressions":[{"kind":"inSource"}]`
		}
		results = append(results, result+"}")
	}
	return fmt.Sprintf(`{"version":"2.1.0","runs":[{"tool":{"driver":{"name":"lint","rules":[%s]}},"results":[%s]}]}`,
		strings.Join(rules, ","), strings.Join(results, ",\n"))
}
