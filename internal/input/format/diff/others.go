package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/crash"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// errorAtPlace matches an error with a position, after which a formatter gives up on the file in the first group.
	errorAtPlace = lazy.New(`^([^\s:]+\.\w+):\d+:(?:\d+:)? `)
	// misplaced matches what may stand in a log, but never beside the diff of a run that went well.
	misplaced = lazy.StartsWith(
		`(?i)(│ |[^\s:]+: )?(fatal|error|panic)( error|\[\w+\])?:`, `(?i)usage: `,
		`(?i).*: (not found|no such file or directory|permission denied)$`,
		`\S.*[:(]\d+[:,]\d+\)?: `, `\[?\s*\{\s*("|$)`, `<\?xml`, // an error with a position, or another tool's report
		`Binary files .* differ$`, `Files .* differ$`,
		`Diff\W+in\W`, `[-+](\w|\t|  )`, // a piece of a diff that could not be read
	)
	// harmless matches the remarks of any program, and what task runners print in a clean run.
	harmless = lazy.StartsWith(`(?i)warning\b`, `info: `, `[>$+] \S`, `g?make(\[\d+\])?: (Entering|Leaving) `)
)

// otherLines looks for signs of failure in the text around the diffs.
type otherLines struct {
	// unknown is the first line that a clean run is not known to print.
	unknown string
}

func (o *otherLines) add(in *decode.Input, text string) {
	text = strings.TrimSpace(strings.Trim(plain.StripColours(text), "\x00\x1a"))
	if text == "" {
		return
	}
	known := tool.AnyDiff()
	switch file := failedFile(text); {
	case file != "":
		in.Fail(report.Failure{File: report.File{Path: file}, Reason: text})
	case !crash.IsStop(text) && (harmless.Match(text) || known.Routine.Match(text)):
	case known.Announcements.Match(text):
		o.unknown = cmp.Or(o.unknown, text)
	case crash.IsFailure(text), known.Errors.Match(text), misplaced.Match(text):
		in.Fail(report.Failure{Reason: text})
	default:
		o.unknown = cmp.Or(o.unknown, text)
	}
}

// failedFile returns the one file that a formatter gives up on with this line, or "".
func failedFile(text string) string {
	for _, pattern := range slices.Concat(tool.AnyDiff().FileErrors, []lazy.Regexp{errorAtPlace}) {
		if m := pattern().FindStringSubmatch(text); m != nil {
			return m[1]
		}
	}
	return ""
}

// finish keeps a text with no diff, such as a list of unformatted files, from counting as a clean run.
func (o *otherLines) finish(in *decode.Input) {
	if o.unknown != "" && len(in.Report.Findings) == 0 && len(in.Report.Failures) == 0 {
		in.Fail(report.Failure{Reason: "there is no diff, but other text: " + o.unknown})
	}
}
