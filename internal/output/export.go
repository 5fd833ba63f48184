// Package output writes the reported findings to files that other tools read.
package output

import (
	"bytes"
	"fmt"
	"io"

	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

// Formats maps the name of each format to the function that renders it.
var Formats = map[string]func(io.Writer, *outcome.Outcome) error{"sarif": render.SARIF, "codeclimate": render.CodeClimate}

// Target is a file to be written in one of Formats.
type Target struct{ Format, File string }

// Write writes the targets, whose names are resolved like those of reports. Their text passes through redact, if that is set.
func Write(targets []Target, out *outcome.Outcome, in input.Reader, redact func(string) string) error {
	for _, target := range targets {
		var b bytes.Buffer
		err := Formats[target.Format](&b, out)
		data := b.Bytes()
		if redact != nil {
			data = []byte(redact(b.String()))
		}
		if err == nil {
			err = outfile.Write(in.Absolute(target.File), data, in.Dir)
		}
		if err != nil {
			return fmt.Errorf("export: cannot write %s: %w; name a file in a folder that can be written", target.File, err)
		}
	}
	return nil
}
