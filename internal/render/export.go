package render

import (
	"bytes"
	"fmt"
	"io"

	"github.com/hunkgate/hunkgate/internal/outfile"
	"github.com/hunkgate/hunkgate/internal/pipeline"
)

// Exporters write the reported findings in a format that other tools read.
var Exporters = map[string]func(io.Writer, *pipeline.Outcome) error{"sarif": SARIF, "codeclimate": CodeClimate}

// Export is a file to be written by one of the Exporters.
type Export struct{ Format, File string }

// WriteExports writes files, whose relative names start where those of the inputs do. Their text passes through redact, if that is set.
func WriteExports(exports []Export, out *pipeline.Outcome, in pipeline.Inputs, redact func(string) string) error {
	for _, export := range exports {
		var b bytes.Buffer
		err := Exporters[export.Format](&b, out)
		data := b.Bytes()
		if redact != nil {
			data = []byte(redact(b.String()))
		}
		if err == nil {
			err = outfile.Write(in.Absolute(export.File), data, in.Dir)
		}
		if err != nil {
			return fmt.Errorf("export: cannot write %s: %w; name a file in a folder that can be written", export.File, err)
		}
	}
	return nil
}
