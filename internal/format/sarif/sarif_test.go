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

func TestOnlyTheFirstRelatedPlacesAreKept(t *testing.T) {
	r, err := readRun(`"results":[{"ruleId":"r","relatedLocations":[` + strings.Repeat(`{"message":{"text":"m"}},`, 999) + `{}]}]`)
	if err != nil {
		t.Fatal(err)
	}
	if got := len(r.Findings[0].Details().Related); got != 200 {
		t.Errorf("%d places were kept", got)
	}
}
