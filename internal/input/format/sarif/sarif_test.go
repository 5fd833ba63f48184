package sarif_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/sarif"
	"github.com/hunkgate/hunkgate/report"
)

func readRun(run string) (*report.Report, error) {
	in := &decode.Input{Text: strings.NewReader(`{"runs":[{` + run + `}]}`), Report: &report.Report{}}
	return in.Report, sarif.Format.Read(in)
}

func TestStepsSharedByIndex(t *testing.T) {
	r, err := readRun(`"results":[{"ruleId":"R","codeFlows":[{"threadFlows":[{"locations":[{"index":0},{"index":9},{"index":0,"location":{"message":{"text":"again"}}}]}]}]}],
		"threadFlowLocations":[{"location":{"message":{"text":"source"},"physicalLocation":{"artifactLocation":{"uri":"a.go"},"region":{"startLine":7}}}}]`)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, step := range r.Findings[0].Details().Steps {
		got = append(got, fmt.Sprintf("%s:%d %s", step.Path, step.Line, step.Message))
	}
	if want := "[a.go:7 source a.go:7 again]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestEveryFlowKeepsItsSource(t *testing.T) {
	flow := func(source, length int) string {
		const step = `{"location":{"physicalLocation":{"artifactLocation":{"uri":"a.go"},"region":{"startLine":%d}}}}`
		return `{"threadFlows":[{"locations":[` + fmt.Sprintf(step, source) + strings.Repeat(","+fmt.Sprintf(step, 5), length) + "," + fmt.Sprintf(step, 9) + `]}]}`
	}
	r, err := readRun(`"results":[{"ruleId":"R","codeFlows":[` + strings.Join([]string{flow(1, 500), flow(2, 500), flow(1, 0), flow(2, 0)}, ",") + `]}]`)
	if err != nil {
		t.Fatal(err)
	}
	detail := r.Findings[0].Details()
	if steps := detail.Steps; len(steps) != 200 || steps[0].Line != 1 || steps[199].Line != 9 {
		t.Errorf("the steps are %v", steps)
	}
	if len(detail.Related) != 1 || detail.Related[0].Line != 2 {
		t.Errorf("the related places are %v", detail.Related)
	}
}

func TestExternalResultsAreNotClean(t *testing.T) {
	_, err := readRun(`"results":[],"externalPropertyFileReferences":{"results":[{"location":{"uri":"more.json"}}]}`)
	if !strings.Contains(fmt.Sprint(err), "external property files") {
		t.Errorf("got %v", err)
	}
}

func TestOtherToolsMayUseCodeClonesKeys(t *testing.T) {
	r, err := readRun(`"results":[{"message":{"text":"m"},"baselineState":"new","locations":[{"logicalLocations":{}}],
		"properties":{"findingId":7,"confidence":{},"driftFields":"x"}}]`)
	if err != nil {
		t.Fatal(err)
	}
	if f := r.Findings[0]; f.Message != "m" || f.State != report.New || f.Detail != nil {
		t.Errorf("got %+v", f)
	}
}

func TestRelatedPlacesAreCapped(t *testing.T) {
	r, err := readRun(`"results":[{"ruleId":"r","relatedLocations":[` + strings.Repeat(`{"message":{"text":"m"}},`, 999) + `{"message":{"text":"last"}}]}]`)
	if err != nil {
		t.Fatal(err)
	}
	if got := len(r.Findings[0].Details().Related); got != 200 {
		t.Errorf("%d places were kept", got)
	}
}

func TestNotificationsUseTheirDescriptors(t *testing.T) {
	r, err := readRun(`"results":[],"tool":{"driver":{"name":"T","notifications":[{"id":"other"},{"id":"N","messageStrings":{"m":{"text":"Skipped {0}."}}}]},
		"extensions":[{"notifications":[{"id":"X","defaultConfiguration":{"level":"error"},"messageStrings":{"m":{"text":"Out of memory."}}}]}]},
		"invocations":[{"toolExecutionNotifications":[{"descriptor":{"index":1},"message":{"id":"m","arguments":["a.go"]}},
			{"descriptor":{"id":"X","toolComponent":{"index":0}},"message":{"id":"m"}}]}]`)
	if err != nil {
		t.Fatal(err)
	}
	if fmt.Sprint(r.Warnings) != "[T says: Skipped a.go.]" || len(r.Failures) != 1 || r.Failures[0].Reason != "Out of memory." {
		t.Errorf("got the warnings %q and the failures %+v", r.Warnings, r.Failures)
	}
}

func TestSeverityOfAResult(t *testing.T) {
	const (
		lowered = `{"ruleConfigurationOverrides":[{"descriptor":{"id":"R"},"configuration":{"level":"note"}}]}`
		rules   = `"tool":{"driver":{"rules":[{"id":"R","defaultConfiguration":{"level":"error"}},{"id":"S","properties":{"security-severity":"9.5"}}]}}`
	)
	for _, c := range []struct {
		invocations, result string
		want                report.Severity
	}{
		{lowered, `"ruleId":"R"`, report.Info},
		{lowered + ",{}", `"ruleId":"R"`, report.Major},
		{"{}," + lowered, `"ruleId":"R","provenance":{"invocationIndex":1}`, report.Info},
		{"", `"ruleId":"S"`, report.Blocker},
		{"", `"ruleId":"S","kind":"informational"`, report.Info},
	} {
		r, err := readRun(rules + `,"invocations":[` + c.invocations + `],"results":[{` + c.result + `}]`)
		if err != nil {
			t.Fatal(err)
		}
		if got := r.Findings[0].Severity; got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestLinksMayNameAnyLocation(t *testing.T) {
	for _, place := range []string{
		`"locations":[{"id":4}]`,
		`"codeFlows":[{},{"threadFlows":[{"locations":[{},{"location":{"id":4}}]}]}]`,
		`"codeFlows":[{"threadFlows":[{"locations":[{"index":0}]}]}]`,
		`"stacks":[{"frames":[{"location":{"id":4}}]}]`,
	} {
		r, err := readRun(`"threadFlowLocations":[{"location":{"id":4}}],"results":[{"message":{"text":"[input](4) reaches f[i](0)"},` + place + `}]`)
		if err != nil {
			t.Fatal(err)
		}
		if got := r.Findings[0].Message; got != "input reaches f[i](0)" {
			t.Errorf("%s: got %q", place, got)
		}
	}
}

func TestSuppressionStateCountsAsStatus(t *testing.T) {
	r, err := readRun(`"results":[{"ruleId":"R","suppressions":[{"state":"rejected"}]},{"ruleId":"R","suppressions":[{"state":"accepted"}]}]`)
	if err != nil {
		t.Fatal(err)
	}
	if r.Findings[0].Suppressed || !r.Findings[1].Suppressed {
		t.Errorf("got %+v and %+v", r.Findings[0], r.Findings[1])
	}
}

func TestEveryRunNamesItsRevision(t *testing.T) {
	run := func(revision string) string {
		return `"results":[],"versionControlProvenance":[{"revisionId":"` + revision + `"},{"revisionId":"submodule"}]`
	}
	r, err := readRun(strings.Join([]string{run(""), run("aaa"), run("bbb"), run("aaa"), run("bbb")}, "},{"))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(r.Revisions()); got != "[aaa bbb]" || r.Revision != "aaa" {
		t.Errorf("got %s, and first %q", got, r.Revision)
	}
}
