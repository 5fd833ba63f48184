package match_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/report"
)

// crowdOf returns files in which every call of eval is a finding.
func crowdOf(files tree) commit {
	c := commit{files: files}
	for path, text := range files {
		for i, line := range strings.Split(text, "\n") {
			column := 1
			for _, part := range strings.SplitAfter(line, "eval(") {
				if column += len(part); strings.HasSuffix(part, "eval(") {
					at := report.Location{Path: path, Line: i + 1, Column: column - len("eval(")}
					c.findings = append(c.findings, &report.Finding{Tool: "lint", Rule: "eval", Severity: report.Major, Message: "eval is unsafe", Location: at})
				}
			}
		}
	}
	return c
}

const call = "eval(code);\n"

// crowds are changes to n equal findings. Each adds exactly one.
var crowds = map[string]func(n int) (before, after tree){
	"equal lines": func(n int) (before, after tree) {
		return tree{"a": strings.Repeat(call, n)}, tree{"a": "start();\n" + strings.Repeat(call, n+1)}
	},
	"every tenth edited": func(n int) (before, after tree) {
		return tree{"a": strings.Repeat(call, n)}, tree{"a": strings.Repeat(strings.Repeat(call, 9)+"eval(code); // ok\n", n/10) + call}
	},
	"edits between insertions": func(n int) (before, after tree) {
		edited := strings.Repeat(strings.Repeat(call, 9)+"eval(code); // ok\n", n/10)
		return tree{"a": strings.Repeat(call, n)}, tree{"a": "start();\n" + edited + call + "stop();\n"}
	},
	"all edited": func(n int) (before, after tree) {
		return tree{"a": strings.Repeat(call, n)}, tree{"a": strings.Repeat("eval(code, scope);\n", n+1)}
	},
	"moved to another file": func(n int) (before, after tree) {
		return tree{"a": "start();\n" + strings.Repeat(call, n), "b": "stop();\n"}, tree{"a": "start();\n", "b": "stop();\n" + strings.Repeat(call, n+1)}
	},
	"moved and edited": func(n int) (before, after tree) {
		edited := strings.Repeat(strings.Repeat(call, 9)+"eval(code); // ok\n", n/10)
		return tree{"a": "start();\n" + strings.Repeat(call, n), "b": "stop();\n"}, tree{"a": "start();\n", "b": "stop();\n" + edited + call}
	},
	"one minified line": func(n int) (before, after tree) {
		return tree{"a": strings.Repeat("eval(code);", n)}, tree{"a": "start();" + strings.Repeat("eval(code);", n+1)}
	},
}

func expectOneNew(t testing.TB, pair way, before, after tree) {
	t.Helper()
	current := crowdOf(after)
	gone := pair(t, crowdOf(before), current)
	if added := newOnes(current.findings); len(added) != 1 || len(gone) != 0 {
		t.Errorf("%d findings are new and %d fixed, want 1 and 0", len(added), len(gone))
	}
}

func TestOneMoreAmongThousandsOfEqualFindings(t *testing.T) {
	for name, crowd := range crowds {
		for way, pair := range ways {
			t.Run(name+"/"+way, func(t *testing.T) {
				before, after := crowd(2000)
				expectOneNew(t, pair, before, after)
			})
		}
	}
}

func BenchmarkEqualFindings(b *testing.B) {
	for name, crowd := range crowds {
		for way, pair := range ways {
			for _, n := range []int{2000, 20000} {
				b.Run(fmt.Sprintf("%s/%s/%d", name, way, n), func(b *testing.B) {
					before, after := crowd(n)
					for b.Loop() {
						expectOneNew(b, pair, before, after)
					}
				})
			}
		}
	}
}
