package analyse

import (
	"bytes"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// fixWhatItPrints is the remedy where only the analyser's own output says what is wrong.
const fixWhatItPrints = "fix the error that it prints below"

// broke describes an analyser's breakdown. What continues a sentence that starts with its name.
func (j *job) broke(what, remedy string, out output) problem.Problem {
	printed := append(j.tail(out.Stdout), j.tail(out.Stderr)...)
	if len(printed) == 0 {
		remedy = strings.Replace(remedy, fixWhatItPrints, "it printed nothing, so run it by hand to find the cause", 1)
	}
	return problem.Problem{Kind: problem.Broken, Text: j.Name + " " + maskSecrets(what, j.env), Remedy: remedy, Output: printed}
}

// tail returns the last lines of an analyser's output, made safe to show.
func (j *job) tail(stream stored) (lines []string) {
	const maxLines, maxLength, maxBytes = 15, 300, 64 << 10
	text := bytes.TrimSpace(stream.end(maxBytes))
	for line := range strings.Lines(maskSecrets(plain.StripColours(string(text)), j.env)) {
		// The bar and the space keep a runner from taking the line for a workflow command.
		lines = append(lines, "  | "+strings.ReplaceAll(plain.Cut(plain.Line(strings.TrimRight(line, "\r\n")), maxLength), "##[", "## ["))
	}
	return lines[max(len(lines)-maxLines, 0):]
}
