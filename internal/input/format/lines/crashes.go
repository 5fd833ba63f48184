package lines

import (
	"cmp"

	"github.com/hunkgate/hunkgate/internal/input/format/crash"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// Crashes checks the text beside a structured report, such as the analyser's standard error, for signs that it did not finish.
type Crashes struct {
	// stopLine is the first such sign, or "".
	stopLine string
	build    tool.BuildStops
}

// Add takes the next line of that text.
func (c *Crashes) Add(line []byte) {
	_, text := cutRunnerPrefix(cleanLine(string(line)))
	if c.stopLine == "" && crash.IsStop(text) {
		c.stopLine = text
	}
	if c.build == nil {
		c.build = tool.StopsInReport()
	}
	c.build.Add(text)
}

// Finish records a failure if there was such a sign, unless the report itself tells what failed.
func (c *Crashes) Finish(in *decode.Input) {
	if reason := cmp.Or(c.stopLine, c.build.Line()); reason != "" && len(in.Report.Failures) == 0 {
		in.Fail(report.Failure{Reason: reason})
	}
}

// CrashIn returns a line without colours and prefixes if it says that a program crashed or was killed, and otherwise "".
func CrashIn(line string) string {
	_, text := cutRunnerPrefix(cleanLine(line))
	if !crash.IsCrash(text) {
		return ""
	}
	if _, kind := parse(text); kind == findingLine {
		return ""
	}
	return text
}
