//go:build unix

package fix

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives a file the owner and group of another, or returns errOwner.
func copyOwner(to *os.File, from fs.FileInfo) error {
	info, err := to.Stat()
	if err != nil {
		return err
	}
	has, wants := info.Sys().(*syscall.Stat_t), from.Sys().(*syscall.Stat_t)
	if has.Uid == wants.Uid && has.Gid == wants.Gid {
		return nil // a mount that has one owner for all its files may refuse any chown
	}
	if to.Chown(int(wants.Uid), int(wants.Gid)) != nil {
		return errOwner
	}
	return nil
}
