package lines

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// maxTraceSteps bounds a trace, which is copied to every finding that it explains.
const maxTraceSteps = 32

var (
	// instantiation matches the message of a step in GCC's trace of a template's or a constant's use.
	instantiation = lazy.New(`^((recursively )?(required|instantiated) (from|by|for) |in .?constexpr.? expansion )`)
	// inlining matches a step in GCC's trace of an inlined call, whose position comes last.
	inlining = lazy.New(`^\s+(inlined from .+) at (.+):(\d+):(\d+)[,:]$`)
	// scopeHeading matches the line with which GCC says that the next findings are in another function.
	scopeHeading = lazy.New(`^(\S.*: )?(In [a-z]|At (global scope|top level))`)
	// expansionNote matches a note that names the use of a macro or template, which may be in a file of any name.
	expansionNote = lazy.StartsWith(`in (expansion|definition) of macro`, `expanded from `, `in instantiation of `)
)

// trace holds the places from which GCC reached the code that its next findings are in. Unlike notes they come before
// the findings, and GCC prints them once for all findings in that code.
type trace struct {
	steps []report.Place
	// path is the file of the findings that the steps were given to, once there is one.
	path string
}

func (t *trace) add(step report.Place) {
	if t.path != "" {
		*t = trace{}
	}
	// The last step is the outermost use, which is the likeliest to be in the change.
	t.steps = append(t.steps[:min(len(t.steps), maxTraceSteps-1)], step)
}

// addOtherLine takes a step from a line that does not start with a position, or ends the trace at a heading.
func (t *trace) addOtherLine(line string) {
	if len(t.steps) == 0 && !strings.Contains(line, "inlined from ") {
		return
	}
	if m := inlining().FindStringSubmatch(line); m != nil {
		p := position{path: m[2], line: number(m[3]), column: number(m[4])}
		t.add(report.Place{Location: report.At(p.path, p.region(report.Characters)), Message: m[1]})
	} else if len(t.steps) > 0 && scopeHeading.Match(line) {
		*t = trace{}
	}
}

// stepsFor returns the steps that lead to a finding in path.
func (t *trace) stepsFor(path string) []report.Place {
	if t.path != "" && t.path != path {
		*t = trace{}
	}
	t.path = path
	return t.steps
}
