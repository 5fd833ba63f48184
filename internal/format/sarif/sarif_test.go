package sarif_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/internal/format/sarif"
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
