package format

import (
	"io"

	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// Crash returns the first line of a command's output that says that a program crashed or was killed, or "".
// Findings, other errors and a build tool's words on a failed task do not count.
func Crash(output io.Reader) (string, error) {
	var first string
	err := plain.EachLine(output, func(line string) {
		if first == "" {
			first = lines.CrashIn(line)
		}
	})
	return first, err
}
