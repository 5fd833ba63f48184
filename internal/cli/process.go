// Package cli holds hunkgate's commands and their options.
package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// Process is everything that a command takes from the outside world.
type Process struct {
	// Args are the arguments after the program's name.
	Args []string
	// Env holds NAME=value pairs.
	Env []string
	// Dir is the working directory, as an absolute path.
	Dir            string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Sleep replaces real waiting between API requests, if set.
	Sleep func(context.Context, time.Duration) error

	started time.Time
}

func (p Process) getenv(name string) string {
	for _, pair := range slices.Backward(p.Env) {
		if value, ok := strings.CutPrefix(pair, name+"="); ok {
			return value
		}
	}
	return ""
}

func (p Process) reader() input.Reader {
	return input.Reader{Dir: p.Dir, Stdin: p.Stdin, Progress: p.progress(), Tally: &format.Tally{}}
}

func (p Process) isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && p.getenv("TERM") != "dumb"
}

// pipedInput returns standard input if something is piped in, and nil for a terminal or an empty input.
func (p Process) pipedInput() io.Reader {
	if file, ok := p.Stdin.(*os.File); p.Stdin == nil || ok && term.IsTerminal(int(file.Fd())) {
		return nil
	}
	r := bufio.NewReader(p.Stdin)
	if _, err := r.Peek(1); err != nil {
		return nil
	}
	return r
}

func (p Process) warn(warnings []string) {
	for _, warning := range warnings {
		_, _ = fmt.Fprintln(p.Stderr, "hunkgate: warning:", plain.Line(warning)) // there is nowhere else to say it
	}
}
