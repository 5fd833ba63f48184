package lines

import (
	"github.com/hunkgate/hunkgate/internal/input/format/crash"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// Crashes checks the text beside a structured report, such as the analyser's standard error, for signs that it did not finish.
type Crashes struct {
	// stopLine is the first such sign, or "".
	stopLine string
}

// Add takes the next line of that text.
func (c *Crashes) Add(line []byte) {
	if _, text := cutRunnerPrefix(cleanLine(string(line))); c.stopLine == "" && crash.IsStop(text) {
		c.stopLine = text
	}
}

// Finish records a failure if there was such a sign, unless the report itself tells what failed.
func (c *Crashes) Finish(in *decode.Input) {
	if c.stopLine != "" && len(in.Report.Failures) == 0 {
		in.Fail(report.Failure{Reason: c.stopLine})
	}
}
