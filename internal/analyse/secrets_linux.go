package analyse

import "syscall"

// hideOwnEnvironment keeps other processes of the same user from reading this one's environment and memory in /proc.
func hideOwnEnvironment() {
	_, _, _ = syscall.RawSyscall(syscall.SYS_PRCTL, syscall.PR_SET_DUMPABLE, 0, 0) // it cannot fail with these arguments
}
