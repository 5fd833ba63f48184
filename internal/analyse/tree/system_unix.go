//go:build unix

package tree

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// Version tells a file from every other, and from what it was before any change to it, even one that keeps its size and time.
type Version struct {
	id, size          uint64
	modified, changed int64
}

// VersionOf returns the version of a file, or the zero value if there is none. It follows no link.
func VersionOf(path string) Version {
	var stat unix.Stat_t
	if unix.Lstat(path, &stat) != nil {
		return Version{}
	}
	return Version{id: stat.Ino, size: uint64(stat.Size), modified: stat.Mtim.Nano(), changed: stat.Ctim.Nano()}
}

// Changed returns when the file was last written, renamed or given other permissions. No program can set that time.
func (v Version) Changed() time.Time { return time.Unix(0, v.changed) }

// isPrivate reports whether a path is a folder of this user's that no other can enter.
func isPrivate(path string) bool {
	var stat unix.Stat_t
	return unix.Lstat(path, &stat) == nil && stat.Mode&unix.S_IFMT == unix.S_IFDIR && stat.Mode&0o077 == 0 && int(stat.Uid) == os.Geteuid()
}

// isSameDevice reports whether two folders are on one file system.
func isSameDevice(one, other string) bool {
	var a, b unix.Stat_t
	return unix.Stat(one, &a) == nil && unix.Stat(other, &b) == nil && a.Dev == b.Dev
}

// tryLock locks a folder until the file is closed or the process ends. It returns errBusy if another process holds the lock.
func tryLock(dir string, exclusive bool) (*os.File, error) {
	file, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	kind := unix.LOCK_SH
	if exclusive {
		kind = unix.LOCK_EX
	}
	err = unix.Flock(int(file.Fd()), kind|unix.LOCK_NB)
	if err == nil {
		return file, nil
	}
	_ = file.Close()
	if errors.Is(err, unix.EWOULDBLOCK) {
		return nil, errBusy
	}
	return nil, err
}
