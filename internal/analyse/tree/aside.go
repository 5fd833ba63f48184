package tree

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

// aside is the folder beside a workspace that makes it safe to put a tree in the place of a work tree. It holds:
//
//	tree/      the tree while it is made, and again once it has been used
//	head/      the work tree's entries while they are away
//	journal    while entries are away, and all that the work tree's folder holds is its own
//	swapped    the same file under another name, while all that the folder holds is the tree's
//
// Each step is one rename, so wherever a run stops, putBack can go on from there. Nothing is deleted before the journal is.
// A new layout gets a new name, and must still put back what this one left.
type aside struct{ dir, workspace string }

func asideOf(workspace string) aside {
	return aside{dir: filepath.Join(filepath.Dir(workspace), ".hunkgate-aside-v1-"+filepath.Base(workspace)), workspace: workspace}
}

func (a aside) tree() string    { return filepath.Join(a.dir, "tree") }
func (a aside) head() string    { return filepath.Join(a.dir, "head") }
func (a aside) journal() string { return filepath.Join(a.dir, "journal") }
func (a aside) swapped() string { return filepath.Join(a.dir, "swapped") }

func (a aside) create() error { return os.Mkdir(a.dir, 0o700) }

// journal says whose entries are aside.
type journal struct {
	// Root is the work tree's folder, from the workspace.
	Root string `json:"root"`
	// Workspace is the id of the workspace's folder. It keeps a journal that came from somewhere else from being obeyed.
	Workspace uint64 `json:"workspace"`
}

// treeMarker is a file that only the repositories of a tree in place have.
var treeMarker = filepath.Join(".git", "hunkgate-tree")

// swap puts the tree in the place of the work tree at root. After an error, finish undoes what it has done.
func (a aside) swap(root string) error {
	if err := step(func() error { return a.begin(root) }); err != nil {
		return err
	}
	if err := moveEntries(root, a.head()); err != nil {
		return err
	}
	if err := rename(a.journal(), a.swapped()); err != nil {
		return err
	}
	return moveEntries(a.tree(), root)
}

// begin writes the journal.
func (a aside) begin(root string) error {
	name, _ := filepath.Rel(a.workspace, root) // it lies inside
	text, err := json.Marshal(journal{Root: name, Workspace: VersionOf(a.workspace).id})
	if err != nil {
		return err
	}
	if err := os.Mkdir(a.head(), 0o700); err != nil {
		return err
	}
	return outfile.Write(a.journal(), text, a.dir)
}

// entryNames lists a folder, with .git first or else last. A work tree's .git is the first to leave and the last to return.
func entryNames(dir string, gitFirst bool) (names []string, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.Name() == ".git" {
			names = slices.Insert(names, 0, ".git")
		} else {
			names = append(names, entry.Name())
		}
	}
	if !gitFirst {
		slices.Reverse(names)
	}
	return names, err
}

// moveEntries renames all entries of one folder into another, which must have none of their names.
func moveEntries(from, to string) error {
	names, err := entryNames(from, true)
	if err != nil {
		return err
	}
	for _, name := range names {
		if err := rename(filepath.Join(from, name), filepath.Join(to, name)); err != nil {
			return err
		}
	}
	return nil
}

// finish puts the work tree back, and then removes the folder.
func (a aside) finish(ctx context.Context, root string) error {
	if err := a.putBack(root); err != nil {
		return problem.Problem{
			Kind:   problem.Unusable,
			Text:   fmt.Sprintf("cannot put the checkout back after analysing the base: %v", err),
			Remedy: "its files are safe in " + a.head() + ", and the next hunkgate command in this workspace tries again",
		}
	}
	discard(ctx, a.dir)
	return nil
}

func (a aside) putBack(root string) error {
	if exists(a.swapped()) {
		names, err := entryNames(root, false)
		if err != nil {
			return err
		}
		for _, name := range names {
			if err := a.takeOut(root, name); err != nil {
				return err
			}
		}
		if err := rename(a.swapped(), a.journal()); err != nil {
			return err
		}
	}
	if !exists(a.journal()) {
		return nil
	}
	names, err := entryNames(a.head(), false)
	if err != nil {
		return err
	}
	for _, name := range names {
		// A daemon of the base's analysis may have made one of that name again.
		if err := a.takeOut(root, name); err != nil {
			return err
		}
		if err := rename(filepath.Join(a.head(), name), filepath.Join(root, name)); err != nil {
			return err
		}
	}
	return step(func() error { return os.Remove(a.journal()) })
}

// takeOut takes one of the tree's entries, if it is there, out of the work tree's folder. Renaming is quick, and deleting needs no room.
func (a aside) takeOut(root, name string) error {
	path := filepath.Join(root, name)
	if !exists(path) || rename(path, filepath.Join(a.tree(), name)) == nil {
		return nil
	}
	return removeAll(path)
}
