// Package process starts programs so that they can be ended together with all that they start.
package process

import (
	"context"
	"os/exec"
)

// Command is like exec.CommandContext, but the end of ctx also ends the program's children.
// The program has no terminal to ask questions on, so it cannot wait for an answer.
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.SysProcAttr = ownGroup()
	cmd.Cancel = func() error { return killGroup(cmd.Process.Pid) }
	return cmd
}
