package syntax

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

func TestParserCodesAreSorted(t *testing.T) {
	if !slices.IsSorted(parserCodes) {
		t.Error("the binary search would miss some")
	}
}

func BenchmarkMark(b *testing.B) {
	for name, rule := range map[string]string{"with rules": "no-unused-vars", "without rules": ""} {
		in := &decode.Input{Report: &report.Report{}}
		for i := range 100_000 {
			in.Report.Findings = append(in.Report.Findings,
				&report.Finding{Rule: rule, Message: fmt.Sprintf("item%d is never used", i), Location: report.Location{Path: "src/a.go"}})
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Mark(in)
			}
		})
	}
}
