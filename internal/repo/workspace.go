package repo

import "path/filepath"

// Workspace says where the repository is on this machine. Its paths are absolute.
type Workspace struct {
	// Root is the repository's folder, and Dir the working directory.
	Root, Dir string
	// Aliases are other paths under which analysers may have seen Root.
	Aliases []string
	// Untrusted is set when the job may have unpacked a stranger's files over the checkout. Baselines are then read from the commit.
	Untrusted bool
}

// Relative returns an absolute path as a path of the repository, and whether it lies inside.
func (w Workspace) Relative(name string) (path string, inside bool) {
	rel, err := filepath.Rel(w.Root, name)
	return filepath.ToSlash(rel), name != "" && err == nil && filepath.IsLocal(rel)
}
