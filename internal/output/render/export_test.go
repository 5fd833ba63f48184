package render_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/output"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/testing/golden"
	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

func TestExports(t *testing.T) {
	findings := threeFindings()[1:]
	findings[0].Column, findings[0].EndColumn, findings[0].Severity = 3, 6, report.Blocker
	place := report.Place{Location: report.Location{Path: "src/a.js", Line: 2}, Message: "declared here"}
	findings[0].Detail = &report.Detail{Related: []report.Place{place}, Steps: []report.Place{place}, Effort: 50000}
	for name, write := range output.Formats {
		var b bytes.Buffer
		if err := write(&b, summarise(findings...).Outcome); err != nil {
			t.Fatal(err)
		}
		golden.Check(t, "testdata/export."+name+".json", b.String())
	}
}

func TestCodeClimateExportAlwaysHasALineAndACheckName(t *testing.T) {
	f := finding(report.Major, "", "src/a.js", 0, "not formatted")
	var b bytes.Buffer
	if err := output.Formats["codeclimate"](&b, summarise(f).Outcome); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(b.String()), "")
	for _, want := range []string{`"check_name":"` + f.Tool + `"`, `"lines":{"begin":1,"end":1}`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}

func TestExportsReadBackUnchanged(t *testing.T) {
	names := []string{"src/a.js", "docs/100%25 #1 (é).md", "c:d/e.js", ""}
	checkout, err := repo.OpenCheckout(t.TempDir(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = checkout.Close() }()
	one := rapid.Custom(func(t *rapid.T) *report.Finding {
		f := finding(report.Severity(rapid.IntRange(1, 5).Draw(t, "severity")), rapid.SampledFrom([]string{"a/b", "Ω", ""}).Draw(t, "rule"),
			rapid.SampledFrom(names).Draw(t, "path"), 0, "a message")
		if f.Path != "" && rapid.Bool().Draw(t, "has a line") {
			f.Line = rapid.IntRange(1, 3).Draw(t, "line")
			f.EndLine, f.Column = f.Line+rapid.IntRange(0, 2).Draw(t, "lines"), rapid.IntRange(0, 3).Draw(t, "column")
			if f.Column > 0 && rapid.Bool().Draw(t, "has an end") {
				f.EndColumn = f.Column + rapid.IntRange(0, 2).Draw(t, "columns")
			}
		}
		return f
	})
	type kept struct {
		Rule     string
		Severity report.Severity
		report.Location
	}
	property.Check(t, func(rt *rapid.T) {
		out := summarise(rapid.SliceOfN(one, 0, 5).Draw(rt, "findings")...).Outcome
		for name, write := range output.Formats {
			var b bytes.Buffer
			if err := write(&b, out); err != nil {
				rt.Fatal(err)
			}
			back, err := format.Read(name, &b, format.Options{})
			if err != nil {
				rt.Fatal(err)
			}
			if _, err := (&paths.Locator{Files: repo.Overlay(checkout, repo.NewNames(names))}).Repair(t.Context(), back, nil); err != nil {
				rt.Fatal(err)
			}
			var want, got []kept
			for _, e := range out.Reported {
				rule := e.Rule
				if rule == "" && name == "codeclimate" { // which requires a check_name
					rule = e.Tool
				}
				want = append(want, kept{rule, e.Severity, e.Location})
			}
			for _, f := range back.Findings {
				f.Region = report.Region{}
				got = append(got, kept{f.Rule, f.Severity, f.Location})
			}
			if diff := cmp.Diff(want, got); diff != "" {
				rt.Fatalf("%s (-written +read):\n%s", name, diff)
			}
		}
	})
}
