// Package deps tells whether a change alters the project's dependencies, and how to install those of the base.
package deps

import (
	"cmp"
	"context"
	"path"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// Installation is a set of dependencies that the change alters.
type Installation struct {
	// Source is the changed lock file or manifest, from the repository's root. It is for messages.
	Source string
	// Folder is where Command runs, "." for the root.
	Folder string
	// Into are the paths, from the root, that hold what is installed in the work tree. The base's tree is made without them.
	Into []string
	// Command is the frozen install that belongs to the base's lock file, without package scripts, as a shell command.
	// It is "" if there is none, or if it would not stay inside the tree.
	Command string
}

// Changed compares what the base and the work tree at root install from.
// since leads from the base to the work tree, and ignored is git's list of ignored paths, in which folders end in a slash.
func Changed(_ context.Context, _ string, since *repo.Comparison, _ []string) (all []Installation, _ error) {
	for _, e := range since.Entries() {
		if file := cmp.Or(e.OldPath, e.NewPath); tool.IsLockFile(file) {
			all = append(all, Installation{Source: file, Folder: path.Dir(file)})
		}
	}
	return all, nil
}

// Concerns reports whether findings in these files may depend on the installation.
func (i Installation) Concerns([]string) bool { return true }
