package analyse

import (
	"bytes"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// Error is the breakdown of an analyser.
type Error struct {
	// Summary says what happened and what to do, in one line.
	Summary string
	// Tail holds the last lines of the analyser's output, made safe for a terminal and a job's log.
	Tail []string
}

func (e *Error) Error() string {
	if len(e.Tail) == 0 {
		return e.Summary
	}
	return e.Summary + ". Its output ends:\n" + strings.Join(e.Tail, "\n")
}

func (j *job) broke(what string, out output) error {
	return &Error{Summary: j.Name + " " + maskSecrets(what, j.env), Tail: append(j.tail(out.Stdout), j.tail(out.Stderr)...)}
}

func (j *job) tail(text []byte) (lines []string) {
	const maxLines, maxLength, maxBytes = 15, 300, 64 << 10
	text = bytes.TrimSpace(text[max(len(text)-maxBytes, 0):])
	for line := range strings.Lines(maskSecrets(plain.StripColours(string(text)), j.env)) {
		// The bar and the space keep a runner from taking the line for a workflow command.
		lines = append(lines, "  | "+strings.ReplaceAll(plain.Cut(plain.Line(strings.TrimRight(line, "\r\n")), maxLength), "##[", "## ["))
	}
	return lines[max(len(lines)-maxLines, 0):]
}
