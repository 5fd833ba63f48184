package diff

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// fileErrors match the lines with which a formatter gives up on one file, which is their first group.
	fileErrors = []*regexp.Regexp{
		regexp.MustCompile(`^error: (?:cannot format|Failed to (?:parse|format|read)) (.+?\.\w+):`), // Black, Ruff
		regexp.MustCompile(`^\[error\] (.+?\.\w+): `),                                               // Prettier
		regexp.MustCompile(`^(?:yapf: )?([^\s:]+\.\w+):\d+:(?:\d+:)? `),                             // gofmt, shfmt, YAPF
	}
	// failure matches the lines that may be about any file.
	failure = decode.StartsWith(
		`(?i)(│ |[^\s:]+: )?(fatal|error|panic)( error|\[\w+\])?:`, `Error (reading|writing) `, `Broken \d+ paths`,
		`Traceback \(most recent call last\)`, `thread '.*' .*panicked at `, `Exception in thread "`,
		`Killed$`, `Aborted\b`, `.*Segmentation fault`, `(?i)usage: `,
		`(?i).*: (command not found|not found|no such file or directory|permission denied)$`,
		`\S.*[:(]\d+[:,]\d+\)?: `, `\[?\s*\{\s*("|$)`, `<\?xml`, // an error with a position, or another tool's report
		`Binary files .* differ$`, `Files .* differ$`,
		`Diff\W+in\W`, `[-+](\w|\t|  )`, // a piece of a diff that could not be read
	)
	// unformatted matches the lines that announce a diff.
	unformatted = decode.StartsWith(`ERROR: .* Imports are incorrectly sorted`)
	// harmless matches what formatters and task runners print in a clean run.
	harmless = decode.StartsWith(
		`All done!`, `\d+ files? (would be left unchanged|left unchanged|already formatted)\.?$`, `No Python files are present`, // Black, Ruff
		`Skipped \d+ files?`, `Skipping \.ipynb files`, `You can fix this by running`, // isort, Black
		`no modified files to format`, `clang-format did not modify any files`,
		`Checking formatting\.\.\.`, `All matched files use `, `All checks passed`, `.* \d+ms( \(unchanged\))?$`, // Prettier, Ruff
		`(?i)warning\b`, `info: `, `[>$+] \S`, `g?make(\[\d+\])?: (Entering|Leaving) `,
	)
)

// otherLines looks for signs of failure in the text around the diffs.
type otherLines struct {
	// unknown is the first line that a clean run is not known to print.
	unknown string
}

func (o *otherLines) add(in *decode.Input, text string) {
	text = strings.TrimSpace(strings.Trim(plain.StripColours(text), "\x00\x1a"))
	for _, pattern := range fileErrors {
		if m := pattern.FindStringSubmatch(text); m != nil {
			in.Fail(report.Failure{File: report.File{Path: m[1]}, Reason: text})
			return
		}
	}
	switch {
	case text == "" || harmless.Match(text):
	case failure.Match(text) && !unformatted.Match(text):
		in.Fail(report.Failure{Reason: text})
	default:
		o.unknown = cmp.Or(o.unknown, text)
	}
}

// finish keeps a text with no diff, such as a list of unformatted files, from counting as a clean run.
func (o *otherLines) finish(in *decode.Input) {
	if o.unknown != "" && len(in.Report.Findings) == 0 && len(in.Report.Failures) == 0 {
		in.Fail(report.Failure{Reason: "there is no diff, but other text: " + o.unknown})
	}
}
