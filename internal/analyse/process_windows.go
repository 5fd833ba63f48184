package analyse

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
)

// commandLineRoom is how many bytes of file names one command gets. Scripts such as npx run through cmd.exe, which takes 8,191.
const commandLineRoom = 6000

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

func startGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killGroup(cmd *exec.Cmd) error {
	return exec.Command("taskkill", "/t", "/f", "/pid", strconv.Itoa(cmd.Process.Pid)).Run()
}

// isRunning reports whether a process exists.
func isRunning(pid int) bool {
	process, err := os.FindProcess(pid)
	return err == nil && process.Release() == nil
}
