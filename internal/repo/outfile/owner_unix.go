//go:build unix

package outfile

import (
	"os"
	"syscall"
)

func chownToWorkspaceOwner(name, workspace string) {
	info, err := os.Stat(workspace)
	if err != nil || os.Geteuid() != 0 {
		return
	}
	if owner, ok := info.Sys().(*syscall.Stat_t); ok {
		_ = os.Lchown(name, int(owner.Uid), int(owner.Gid)) // some mounts do not support changing the owner
	}
}
