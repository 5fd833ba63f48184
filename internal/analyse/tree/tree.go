// Package tree makes a work tree of another commit, for analysers to run in. A made tree has nothing writable in
// common with the user's: its files are clones or copies, and it has a git folder of its own.
package tree

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// Provider makes trees, in a folder elsewhere or at the work tree's own path.
type Provider interface {
	// Make returns a tree that the caller must remove. After an error there is nothing to remove.
	Make(ctx context.Context, contents Contents) (*Tree, error)
}

// Contents says what goes into a tree.
type Contents struct {
	Commit *Commit
	// Head is the commit that the tree's HEAD names, if that is not Commit. What differs between the two is then staged.
	Head string
	// Taken are files that the tree has as the work tree has them, or lacks if that lacks them.
	Taken []string
	// TakenLater are like Taken, but only once TakeRest has been called.
	TakenLater []string
	// Added are untracked files and folders of which some may be code. They are copied, and count as newer than all build output.
	Added []string
	// Untracked are the files and folders that are copied from the work tree, except where the commit has something.
	Untracked []string
	// Bound are those of Untracked and Added that are of use only at the work tree's own path. A tree elsewhere goes without them.
	Bound []string
	// Edits is set if the files that Commit and HEAD have alike are as the work tree has them, even if they are edited.
	Edits bool
	// Caches is set if the caches among and inside Untracked are copied too.
	Caches bool
	// Renamed gives the commit's name of each file that has another in the work tree.
	Renamed map[string]string
}

// laterSuffix ends the name under which a file of TakenLater waits beside its place.
const laterSuffix = ".hunkgate-taken"

// TakeRest puts the files of TakenLater in their places, in a tree with these contents.
func (c Contents) TakeRest(t *Tree) error {
	for _, name := range c.TakenLater {
		target := filepath.Join(t.Root, name)
		if isBehindLink(t.Root, name) {
			continue // an installation has replaced its folder
		}
		if err := os.RemoveAll(target); err != nil {
			return err
		}
		if err := os.Rename(target+laterSuffix, target); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// Tree is a made tree.
type Tree struct {
	// Root is the tree's folder. It is the work tree's own if the tree has taken its place.
	Root string
	// workTree is where the work tree's files are meanwhile.
	workTree string
	remove   func(context.Context) error
}

// Remove removes the tree. It fails only if the work tree cannot be put back in its place.
// Once ctx has ended, it leaves to a later run what would take long to delete.
func (t *Tree) Remove(ctx context.Context) error { return t.remove(ctx) }

// step runs one operation that changes the disk. Tests replace it, to fail each operation in turn.
var step = func(operation func() error) error { return operation() }

func rename(from, to string) error {
	return step(func() error { return os.Rename(from, to) })
}

func makeFolders(dir string, mode fs.FileMode) error {
	return step(func() error { return os.MkdirAll(dir, mode) })
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func isWithin(dir, path string) bool {
	_, inside := repo.Workspace{Root: dir}.Relative(path)
	return inside
}

// IsDiskFull reports whether an error, ours or git's, says that there is no room left.
func IsDiskFull(err error) bool {
	text := strings.ToLower(fmt.Sprint(err))
	return slices.ContainsFunc([]string{"no space left", "quota exceeded", "not enough space"}, func(sign string) bool { return strings.Contains(text, sign) })
}

// orDiskFull adds to an error of git's that the disk of dir is full, if it is. Git does not say why it cannot write a file.
func orDiskFull(err error, dir string) error {
	const trialSize = 64 << 10
	trial := step(func() error { return os.WriteFile(Scratch(dir).NewName("trial-"), make([]byte, trialSize), 0o600) })
	if IsDiskFull(trial) && !IsDiskFull(err) {
		return fmt.Errorf("%w: %w", err, cmp.Or(errors.Unwrap(trial), trial))
	}
	return err
}
