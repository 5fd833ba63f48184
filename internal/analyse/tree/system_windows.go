package tree

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/windows"
)

// Version tells a file from every other, and from what it was before it was written.
type Version struct {
	id, size          uint64
	modified, changed int64
}

// VersionOf returns the version of a file, or the zero value if there is none. The time of its creation stands in for its id.
func VersionOf(path string) Version {
	info, err := os.Lstat(path)
	if err != nil {
		return Version{}
	}
	created := info.Sys().(*syscall.Win32FileAttributeData).CreationTime.Nanoseconds()
	modified := info.ModTime().UnixNano()
	return Version{id: uint64(created), size: uint64(info.Size()), modified: modified, changed: max(created, modified)}
}

// Changed returns when the file was made or last written.
func (v Version) Changed() time.Time { return time.Unix(0, v.changed) }

// isPrivate reports whether a path is a folder. On Windows, it has the permissions of the folder around it.
func isPrivate(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

// isSameDevice reports whether two folders are on one drive.
func isSameDevice(one, other string) bool {
	return strings.EqualFold(filepath.VolumeName(one), filepath.VolumeName(other))
}

// tryLock locks a folder until the file is closed or the process ends. It returns errBusy if another process holds the lock.
// Windows cannot lock a folder itself, so an empty file elsewhere stands for it.
func tryLock(dir string, exclusive bool) (*os.File, error) {
	name := fmt.Sprintf("hunkgate-lock-%.8x", sha256.Sum256([]byte(strings.ToLower(dir))))
	file, err := os.OpenFile(filepath.Join(os.TempDir(), name), os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	flags := uint32(windows.LOCKFILE_FAIL_IMMEDIATELY)
	if exclusive {
		flags |= windows.LOCKFILE_EXCLUSIVE_LOCK
	}
	err = windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{})
	if err == nil {
		return file, nil
	}
	_ = file.Close()
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return nil, errBusy
	}
	return nil, err
}
