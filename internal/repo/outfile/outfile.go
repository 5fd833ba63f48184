// Package outfile writes the files that users ask for.
package outfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces a file atomically. If name is a symbolic link, the link stays and its target is replaced.
// The files and directories that it creates get the owner of the workspace directory, because the action's
// container runs as root and later steps could not change root's files.
func Write(name string, data []byte, workspace string) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(name, data, mode) // a pipe or a device cannot be replaced
	} else if err == nil {
		mode = info.Mode().Perm()
	}
	name, err := Target(name)
	if err != nil {
		return err
	}
	if err := makeDirs(filepath.Dir(name), workspace); err != nil {
		return err
	}
	temporary := name + "." + rand.Text()
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	err = errors.Join(err, file.Sync(), file.Close())
	if err == nil {
		chownToWorkspaceOwner(temporary, workspace)
		err = os.Rename(temporary, name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary))
	}
	return nil
}

// Target returns the file that writing to name replaces. Unlike with filepath.EvalSymlinks, it need not exist yet.
func Target(name string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		// The folder is resolved first, since ".." in a link starts from where the link really is.
		dir, base := filepath.Split(name)
		if resolved, err := filepath.EvalSymlinks(dir); err == nil {
			dir = resolved
		}
		name = filepath.Join(dir, base)
		if info, err := os.Lstat(name); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return name, nil //nolint:nilerr // a missing file is created, and any other error recurs when it is written
		}
		target, err := os.Readlink(name)
		if err != nil {
			return "", err
		}
		name = target
		if !filepath.IsAbs(target) {
			name = dir + string(filepath.Separator) + target
		}
	}
	return "", errors.New("its symbolic links form a loop")
}

func makeDirs(dir, workspace string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := makeDirs(filepath.Dir(dir), workspace); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil {
		return err
	}
	chownToWorkspaceOwner(dir, workspace)
	return nil
}
