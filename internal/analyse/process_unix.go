//go:build unix

package analyse

import (
	"os/exec"
)

// commandLineRoom is how many bytes of file names one command gets. It is far below every system's limit.
const commandLineRoom = 100_000

// mangledArguments is set where a shell cannot be trusted to get its arguments as they were given.
const mangledArguments = false

func findBash() (string, error) { return exec.LookPath("bash") }
