//go:build unix

package analyse

import (
	"os/exec"
	"syscall"
)

// commandLineRoom is how many bytes of file names one command gets. It is far below every system's limit.
const commandLineRoom = 100_000

func findBash() (string, error) { return exec.LookPath("bash") }

// startGroup makes the command the leader of a process group of its own.
func startGroup(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killGroup(cmd *exec.Cmd) error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }

// isRunning reports whether a process exists.
func isRunning(pid int) bool { return syscall.Kill(pid, 0) != syscall.ESRCH }
