// Package format tells what kind of report a file is and reads it.
package format

import (
	"fmt"
	"io"

	"github.com/hunkgate/hunkgate/report"
)

// Options say how to read a report.
type Options struct {
	// Format is one of Names, or empty to tell the format from the content.
	Format string
	// Baseline is set when the report serves as a baseline.
	Baseline bool
}

// Names lists the formats that users may name, as in "sarif:FILE".
func Names() []string { return []string{"sarif", "codeclimate"} }

// Read reads one report. Its errors start with name.
func Read(name string, _ io.Reader, _ Options) (*report.Report, error) {
	return nil, fmt.Errorf("%s: no reader knows this format", name)
}
