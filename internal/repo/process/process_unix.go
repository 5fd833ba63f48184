//go:build unix

package process

import "syscall"

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }

func killGroup(pid int) error { return syscall.Kill(-pid, syscall.SIGKILL) }

// IsRunning reports whether a process exists.
func IsRunning(pid int) bool { return syscall.Kill(pid, 0) != syscall.ESRCH }
