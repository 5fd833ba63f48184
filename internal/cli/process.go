// Package cli holds hunkgate's commands and their options.
package cli

import (
	"context"
	"io"
	"time"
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
}
