package tree

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/repo/process"
)

const (
	// ownPrefix starts the name of a temporary folder. The id of its process follows, so that a later run can tell whether it was left behind.
	ownPrefix      = "hunkgate-run-"
	scratchPattern = ownPrefix + "%d-"
)

// Scratch is the temporary folder of one run, which only this user can enter. Its path has no symbolic link, since analysers resolve them.
type Scratch string

// NewScratch makes a temporary folder outside the work tree at root, whose entries may be renamed while the folder is in use.
func NewScratch(ctx context.Context, root string) (Scratch, error) {
	parent, err := filepath.EvalSymlinks(os.TempDir())
	if err == nil && isWithin(root, parent) {
		parent, err = filepath.EvalSymlinks(cmp.Or(os.Getenv("RUNNER_TEMP"), "/tmp"))
	}
	var dir string
	if err == nil {
		removeLeftovers(ctx, parent)
		dir, err = os.MkdirTemp(parent, fmt.Sprintf(scratchPattern, os.Getpid()))
	}
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder: %w; set TMPDIR to a folder outside the repository that can be written", err)
	}
	return Scratch(dir), nil
}

// NewName returns a path in the folder that nothing has yet.
func (s Scratch) NewName(prefix string) string {
	return filepath.Join(string(s), prefix+strings.ToLower(rand.Text()[:10]))
}

// Remove removes the folder. Once ctx has ended, it leaves gigabytes of output to a later run, since a process cannot
// exit in the middle of deleting a file.
func (s Scratch) Remove(ctx context.Context) {
	const mostInAHurry = 1 << 30
	if ctx.Err() == nil || s.filesSize() <= mostInAHurry {
		discard(ctx, string(s))
	}
}

// filesSize returns how many bytes the files directly in the folder hold.
func (s Scratch) filesSize() (total int64) {
	entries, _ := os.ReadDir(string(s)) // a folder that is gone holds nothing
	for _, entry := range entries {
		total += sizeOf(filepath.Join(string(s), entry.Name()))
	}
	return total
}

// removeLeftovers removes the temporary folders of runs that were killed.
func removeLeftovers(ctx context.Context, parent string) {
	// A process in another container may share the folder, and its id means nothing here.
	const youngest = time.Hour
	entries, _ := os.ReadDir(parent) // without a list there is nothing to remove
	for _, entry := range entries {
		if ctx.Err() != nil {
			return
		}
		var pid int
		if _, err := fmt.Sscanf(entry.Name(), scratchPattern, &pid); err != nil || pid <= 0 || !entry.IsDir() || process.IsRunning(pid) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > youngest {
			discard(ctx, filepath.Join(parent, entry.Name()))
		}
	}
}
