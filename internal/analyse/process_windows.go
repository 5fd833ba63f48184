package analyse

import (
	"os/exec"
	"path/filepath"
)

// commandLineRoom is how many bytes of file names one command gets. Scripts such as npx run through cmd.exe, which takes 8,191.
const commandLineRoom = 6000

// mangledArguments is set where a shell cannot be trusted to get its arguments as they were given.
const mangledArguments = true

// findBash returns Git's bash. The one on the PATH may be that of WSL, which sees other files.
func findBash() (string, error) {
	git, err := exec.LookPath("git")
	if err != nil {
		return "", err
	}
	if bash, err := exec.LookPath(filepath.Join(git, "..", "..", "bin", "bash")); err == nil {
		return bash, nil
	}
	return exec.LookPath(filepath.Join(git, "..", "..", "..", "bin", "bash"))
}
