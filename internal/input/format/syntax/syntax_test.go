package syntax

import (
	"fmt"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

func BenchmarkMark(b *testing.B) {
	for name, rule := range map[string]string{"with rules": "no-unused-vars", "without rules": ""} {
		in := &decode.Input{Report: &report.Report{}}
		for i := range 100_000 {
			in.Report.Findings = append(in.Report.Findings,
				&report.Finding{Rule: rule, Message: fmt.Sprintf("item%d is never used", i), Location: report.Location{Path: "src/a.go"}})
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				marker := NewMarker(tool.Origin{Profile: tool.Generic, Nameless: true})
				for _, f := range in.Report.Findings {
					marker.Mark(in, f)
				}
			}
		})
	}
}
