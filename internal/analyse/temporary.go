package analyse

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// temporaryPattern names a temporary folder after its process, so that a later run can tell whether it was left behind.
const (
	temporaryPrefix  = "hunkgate-run-"
	temporaryPattern = temporaryPrefix + "%d-"
)

// temporaryFolder makes a folder that only this user can enter. Its path has no symbolic link, since analysers resolve them.
func temporaryFolder() (dir string, remove func(), err error) {
	if dir, err = os.MkdirTemp("", fmt.Sprintf(temporaryPattern, os.Getpid())); err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return "", nil, fmt.Errorf("cannot make a temporary folder: %w; set TMPDIR to a folder that can be written", err)
	}
	return dir, func() { removeAll(dir) }, nil
}

// removeLeftovers removes the temporary folders of runs that were killed.
func removeLeftovers() {
	// A process in another container may share the folder, and its id means nothing here.
	const youngest = time.Hour
	entries, _ := os.ReadDir(os.TempDir()) // without a list there is nothing to remove
	for _, entry := range entries {
		var pid int
		if _, err := fmt.Sscanf(entry.Name(), temporaryPattern, &pid); err != nil || pid <= 0 || !entry.IsDir() || isRunning(pid) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > youngest {
			removeAll(filepath.Join(os.TempDir(), entry.Name()))
		}
	}
}

// removeAll also removes read-only folders, such as those of Go's module cache. What remains is left to a later run.
func removeAll(dir string) {
	if os.RemoveAll(dir) == nil {
		return
	}
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			return os.Chmod(path, 0o700)
		}
		return err
	})
	_ = os.RemoveAll(dir)
}
