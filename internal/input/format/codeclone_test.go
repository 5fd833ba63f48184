package format_test

import (
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/report"
)

// codeCloneFixture returns a fixture after applying edits, which are pairs of old and new text. The fixtures'
// digests were computed with Python's hashlib.
func codeCloneFixture(t testing.TB, name string, edits ...string) string {
	t.Helper()
	text, err := os.ReadFile("codeclone/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(edits...).Replace(string(text))
}

func readCodeClone(t *testing.T, text string, baseline bool) *report.Report {
	t.Helper()
	r, err := format.Read("in", strings.NewReader(text), format.Options{Baseline: baseline})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func describeCodeClone(r *report.Report) []string {
	place := func(l report.Location) string {
		if r.EscapedPaths {
			l.Path, _ = url.PathUnescape(strings.TrimPrefix(l.Path, "file://"))
		}
		return fmt.Sprintf(" %s:%d", strings.TrimPrefix(l.Path, "/w/my app/"), l.Line)
	}
	var lines []string
	for _, f := range r.Findings {
		line := fmt.Sprintf("%s %s %s %s%s", f.Tool, f.Rule, f.Severity, f.State, place(f.Location))
		for _, p := range f.Detail.Related {
			if f.Detail.Copies {
				line += " or" + place(p.Location)
			}
		}
		if f.Suppressed {
			line += " suppressed"
		}
		lines = append(lines, line+" "+f.Message)
	}
	return lines
}

var cloneFindings = []string{
	"codeclone CCLONE001 minor existing zoo/a%20b.py:3 or zoo/pens/gate.py:20 2 functions are copies of each other, apart from names and constants: `zoo.a%20b.feed` and `zoo.pens.gate.water`.",
	"codeclone CCLONE002 info new zoo/a%20b.py:3 or zoo/pens/gate.py:20 The same block of statements appears 2 times, in `zoo.a%20b.feed` and `zoo.pens.gate.water`.",
	"codeclone CCLONE003 info unknown zoo/pens/gate.py:21 or zoo/pens/gate.py:26 The same run of statements appears 2 times in `zoo.pens.gate.water`.",
	"codeclone CDEAD003 info unknown zoo/pens/gate.py:40 Method `zoo.pens.gate.Gate.öffne` seems to be unused outside tests.",
	"codeclone CDESIGN003 minor unknown zoo/pens/gate.py:35 Class `zoo.pens.gate.Gate` is coupled to 12 other classes (CBO).",
	"codeclone CDESIGN004 major unknown zoo/keeper.py:2 or zoo/pens/__init__.py:5 2 modules import each other in a cycle: `zoo.keeper` and `zoo.pens`.",
	"codeclone CCLONE001 minor unknown t.py:1 or t.py:12 suppressed 2 functions are copies of each other: `t.x` and `t.y`.",
	"codeclone CDEAD001 minor unknown zoo/keeper.py:8 suppressed Function `zoo.keeper.hook` is never used outside tests.",
	"codeclone api-break major new zoo/a%20b.py:3 Public function `zoo.a%20b.feed` changed in a way that can break its callers. A parameter is gone.",
	"codeclone api-break major new zoo/keeper.py:0 Public function `zoo.keeper.rest` was removed, which breaks code that uses it.",
	"codeclone api-break major new :0 Public function `zoo.old.sweep` was removed along with `zoo/old.py`, which breaks code that uses it.",
}

func TestCodeCloneReport(t *testing.T) {
	r := readCodeClone(t, codeCloneFixture(t, "report.json"), false)
	if got := describeCodeClone(r); !slices.Equal(got, cloneFindings) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if len(r.Warnings) > 0 {
		t.Errorf("warnings: %q", r.Warnings)
	}
	if fixes := r.Findings[0].Detail.Fixes; len(fixes) != 1 || fixes[0].Description != "Share it. Call it." {
		t.Errorf("advice: %+v", fixes)
	}
	if m := r.Metrics; len(m) != 3 || m[0].Value != 71 || m[0].Note != "grade C" || m[1].Value != 45.5 || *m[1].Before != 50 {
		t.Errorf("metrics: %+v", m)
	}
}

func TestCodeCloneSARIFAgreesWithReport(t *testing.T) {
	r, full := readCodeClone(t, codeCloneFixture(t, "report.sarif"), false), readCodeClone(t, codeCloneFixture(t, "report.json"), false)
	want := slices.Clone(cloneFindings[:6])
	want[5] = strings.NewReplacer(":2 ", ":0 ", ":5 ", ":0 ").Replace(want[5]) // it has no import lines
	if got := describeCodeClone(r); !slices.Equal(got, want) {
		t.Fatalf("got\n%s", strings.Join(got, "\n"))
	}
	for i, f := range r.Findings {
		if key := full.Findings[i].Detail.Key; key == "" || f.Detail.Key != key {
			t.Errorf("key %q, in the report %q", f.Detail.Key, key)
		}
	}
}

func TestCodeCloneNoveltyNeedsABaseline(t *testing.T) {
	for _, text := range []string{
		codeCloneFixture(t, "report.json", `"ok"`, `"mismatch_python_version"`, `"enabled": true`, `"enabled": false`),
		codeCloneFixture(t, "report.json", `"loaded": true`, `"loaded": false`, `available": true`, `available": false`),
		codeCloneFixture(t, "report.sarif", `"unchanged"`, `"new"`),
	} {
		for _, f := range readCodeClone(t, text, false).Findings {
			if f.State != report.Unknown {
				t.Errorf("%s is %s", f.Rule, f.State)
			}
		}
	}
}

func TestCodeCloneClonesOnly(t *testing.T) {
	for _, name := range []string{"report.json", "report.sarif"} {
		r := readCodeClone(t, codeCloneFixture(t, name, `"full"`, `"clones_only"`), true)
		if len(r.Metrics) > 0 || !slices.Contains(r.Rules, "CCLONE003") || slices.Contains(r.Rules, "CDEAD001") {
			t.Errorf("%s: metrics %v, rules %v", name, r.Metrics, r.Rules)
		}
	}
}

func TestCodeCloneWarnings(t *testing.T) {
	for _, c := range [][3]string{
		{`2.0`, `2`, "digest"},
		{`"ok"`, `"integrity_failed"`, "integrity_failed"},
	} {
		if got := readCodeClone(t, codeCloneFixture(t, "report.json", c[0], c[1]), false).Warnings; !strings.Contains(fmt.Sprint(got), c[2]) {
			t.Errorf("with %s: %q", c[1], got)
		}
	}
}

func TestCodeCloneFailures(t *testing.T) {
	const measured = `"families": {"coverage_adoption": {"items": [{"relative_path": "a.py"}]},`
	for _, c := range []struct {
		edits []string
		want  string
	}{
		{nil, ""},
		{[]string{`"total": 6`, `"total": 7`}, "stopped"},
		{[]string{`"skipped": 0`, `"skipped": 1`}, "stopped"},
		{[]string{`"skipped": 0`, `"skipped": 1`, `"families": {`, measured, `"file_registry": {`, `"file_registry": {"items": ["a.py", "b.py"]}, "other": {`},
			"skipped /w/my app/b.py"},
	} {
		if got := describeGaps(readCodeClone(t, codeCloneFixture(t, "report.json", c.edits...), false)); got != c.want {
			t.Errorf("with %q: got %q, want %q", c.edits, got, c.want)
		}
	}
}

func TestCodeCloneBaselines(t *testing.T) {
	current := readCodeClone(t, codeCloneFixture(t, "report.json"), false)
	for name, entries := range map[string]int{"baseline.json": 4, "metrics.json": 3} {
		r := readCodeClone(t, codeCloneFixture(t, name), true)
		if len(r.Findings) != entries || slices.Contains(r.Rules, "CCLONE001") != (entries == 4) || slices.Contains(r.Rules, "CCLONE003") {
			t.Errorf("%s: %d findings, rules %v", name, len(r.Findings), r.Rules)
		}
		for _, old := range r.Findings {
			if !slices.ContainsFunc(current.Findings, func(f *report.Finding) bool { return f.Detail.Key == old.Detail.Key && f.Rule == old.Rule }) {
				t.Errorf("%s: the report has no %s %s", name, old.Rule, old.Detail.Key)
			}
		}
		if m := r.Metrics[0]; m.Name != current.Metrics[0].Name || m.Value != 80 {
			t.Errorf("%s: %+v", name, m)
		}
	}
}

func TestCodeCloneRefusals(t *testing.T) {
	for _, c := range []struct {
		text     string
		baseline bool
		want     string
	}{
		{"# CodeClone Report\r\n\r\n- a.py:1: x\r\n", false, "report.json"},
		{"REPORT METADATA\n", false, "report.json"},
		{`{"payload":{},"sig":"0","v":"2.5"}`, false, "cache"},
		{codeCloneFixture(t, "baseline.json"), false, "baseline setting"},
		{codeCloneFixture(t, "metrics.json"), false, "baseline setting"},
		{codeCloneFixture(t, "report.json", `"2.11"`, `"3.0"`), false, `schema "3.0"`},
		{codeCloneFixture(t, "report.json", `"2.11"`, `"2.7"`), false, `schema "2.7"`},
		{`{"report_schema_version":"2.8"}`, false, "findings.groups"},
		{`{"report_schema_version":` + strings.Repeat("[", 100), false, "past a limit"},
		{codeCloneFixture(t, "baseline.json", `"2.1"`, `"3.0"`), true, `schema "3.0"`},
		{codeCloneFixture(t, "baseline.json", "aa|", "ab|"), true, `"clones" part`},
		{codeCloneFixture(t, "baseline.json", `"B"`, `"A"`), true, `"metrics" part`},
		{codeCloneFixture(t, "baseline.json", "metrics_payload", "other"), true, `"metrics" part`},
		{codeCloneFixture(t, "baseline.json", "sweep", "mop"), true, `"api_surface" part`},
		{codeCloneFixture(t, "metrics.json", `"B"`, `"A"`), true, `"metrics" part`},
	} {
		for _, named := range []string{"", "codeclone"} {
			_, err := format.Read("in", strings.NewReader(c.text), format.Options{Format: named, Baseline: c.baseline})
			if got := fmt.Sprint(err); !strings.Contains(got, "CodeClone") || !strings.Contains(got, c.want) {
				t.Errorf("%.40q: got %s, want %s", c.text, got, c.want)
			}
		}
	}
}

func FuzzCodeClone(f *testing.F) {
	for _, name := range []string{"report.json", "report.sarif", "baseline.json", "metrics.json"} {
		f.Add(strings.Join(strings.Fields(codeCloneFixture(f, name)), " "))
	}
	f.Add(`{"report_schema_version":"2.8","findings":{"groups":{"design":{"groups":[{},null]}}}}`)
	f.Fuzz(func(t *testing.T, text string) {
		r, err := format.Read("in", strings.NewReader(text), format.Options{Baseline: true})
		if err != nil {
			return
		}
		for _, finding := range r.Findings {
			if finding.Message == "" || finding.Severity == 0 || finding.Line < 0 {
				t.Errorf("incomplete finding: %+v", finding)
			}
		}
	})
}
