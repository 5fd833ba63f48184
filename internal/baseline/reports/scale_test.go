package reports_test

import (
	"fmt"
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/testing/baselinetest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/report"
)

// BenchmarkManyBaseReports splits the same findings over more and more reports, which should cost little more than one.
func BenchmarkManyBaseReports(b *testing.B) {
	const packages, filesEach = 200, 50
	name := func(i int) string { return fmt.Sprintf("packages/p%d/src/f%d.js", i/filesEach, i%filesEach) }
	sources := map[string]string{}
	for i := range packages * filesEach {
		sources[name(i)] = "bad\n"
	}
	work := gittest.New(b)
	base := work.Commit(sources)
	split := func(count int) (all []*input.Report) {
		each := len(sources) / count
		for first := 0; first < len(sources); first += each {
			var findings []*report.Finding
			for i := range each {
				findings = append(findings, baselinetest.At("/build/"+name(first+i), 1))
			}
			all = append(all, &input.Report{Report: baselinetest.Report(findings...)})
		}
		return all
	}
	for _, count := range []int{1, packages} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			b.ReportAllocs()
			run := baselinetest.Run(b, work, base)
			for b.Loop() {
				current := split(1)
				if _, err := paths.Locate(b.Context(), run.Subject, current, ""); err != nil {
					b.Fatal(err)
				}
				run.Reports = []*report.Report{current[0].Report}
				result, err := baseline.Compare(b.Context(), run, []baseline.Baseline{reports.Baseline{Reports: split(count), Current: current}})
				if err != nil || len(result.Fixed) > 0 {
					b.Fatalf("got %v, %v; want every finding paired", result, err)
				}
			}
		})
	}
}
