package fix

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
)

// The reasons for which replace leaves a file as it is.
var (
	errChanged = errors.New("the file has changed since it was read")
	errOwner   = errors.New("the file's owner cannot be kept")
)

// file is a file of the work tree as it was read.
type file struct {
	root *os.Root
	path string
	info fs.FileInfo
	data []byte
}

// readWritable reads a file. It returns nil for one that is missing, read-only or not a regular file.
func readWritable(root *os.Root, path string) (*file, error) {
	info, err := root.Lstat(path)
	if err == nil && (!info.Mode().IsRegular() || info.Mode()&0o200 == 0) {
		return nil, nil
	}
	f := &file{root: root, path: path, info: info}
	if err == nil {
		f.data, err = root.ReadFile(path)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return f, err
}

// replace writes the file atomically. Unlike outfile.Write it cannot leave the root, and the umask does not narrow the mode.
func (f *file) replace(data []byte) error {
	name := f.path + "." + rand.Text()[:8]
	temporary, err := f.root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	err = errors.Join(f.fill(temporary, data), temporary.Close())
	if err == nil {
		err = f.checkUnchanged()
	}
	if err == nil {
		err = f.root.Rename(name, f.path)
	}
	if err != nil {
		return errors.Join(err, f.root.Remove(name))
	}
	return nil
}

// fill gives the file's successor its content, owner and mode.
func (f *file) fill(successor *os.File, data []byte) error {
	if _, err := successor.Write(data); err != nil {
		return err
	}
	// The owner comes before the mode, since changing it clears the set-user-ID bit.
	if err := copyOwner(successor, f.info); err != nil {
		return err
	}
	return errors.Join(successor.Chmod(f.info.Mode()), successor.Sync())
}

// checkUnchanged returns errChanged unless the path still leads to the file that was read.
// It compares the content too, since some file systems keep times only to the second.
func (f *file) checkUnchanged() error {
	now, err := readWritable(f.root, f.path)
	if err != nil {
		return err
	}
	if now == nil || !bytes.Equal(now.data, f.data) {
		return errChanged
	}
	// This comes last and looks afresh, so that it also sees a save during the comparison.
	info, err := f.root.Lstat(f.path)
	if err != nil || !isSameVersion(info, f.info) {
		return errChanged
	}
	return nil
}

func isSameVersion(a, b fs.FileInfo) bool {
	return os.SameFile(a, b) && a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size() && a.Mode() == b.Mode()
}
