package deps

import (
	"cmp"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// file is an input, with the folder to which it applies. The zero value stands for a file that one side lacks.
type file struct {
	path, folder string
	input        *tool.Input
}

// edit is a changed input as the base and as the work tree have it.
type edit struct{ old, new file }

// either returns the file of the work tree, or else that of the base.
func (e edit) either() file { return cmp.Or(e.new, e.old) }

func (e edit) hasMoved() bool {
	return e.old.path != "" && e.new.path != "" && e.old.folder != e.new.folder
}

// editsOf picks an ecosystem's inputs from the changed files, by their names alone. Lock files come first.
func editsOf(ecosystem *tool.Ecosystem, entries []*repo.Entry) []edit {
	var edits []edit
	for _, entry := range entries {
		e := edit{new: classify(ecosystem, entry.NewPath)}
		switch {
		case entry.OldPath == entry.NewPath:
			e.old = e.new
		case !entry.Copy:
			e.old = classify(ecosystem, entry.OldPath)
		}
		if e != (edit{}) {
			edits = append(edits, e)
		}
	}
	rank := func(e edit) int {
		return slices.Index([]tool.InputRole{tool.Lock, tool.Manifest, tool.Setting, tool.List}, e.either().input.Role)
	}
	slices.SortFunc(edits, func(a, b edit) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.either().path, b.either().path))
	})
	return edits
}

// classify returns the input at a path, or the zero value. The manifests of installed packages are no inputs.
func classify(ecosystem *tool.Ecosystem, name string) file {
	if name == "" {
		return file{}
	}
	for i := range ecosystem.Inputs {
		for _, glob := range ecosystem.Inputs[i].Files {
			if !doublestar.MatchUnvalidated(path.Base(glob), path.Base(name)) {
				continue
			}
			for folder := range upwards(path.Dir(name)) {
				if doublestar.MatchUnvalidated(glob, relative(folder, name)) && !passes(folder, tool.Footprints().DependencyFolders) {
					return file{name, folder, &ecosystem.Inputs[i]}
				}
			}
		}
	}
	return file{}
}

// upwards yields a path and the folders around it, with "." as the last.
func upwards(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for yield(name) && name != path.Dir(name) {
			name = path.Dir(name)
		}
	}
}

// relative returns a path as seen from a folder around it.
func relative(folder, name string) string { return strings.TrimPrefix(name, folder+"/") }

// passes reports whether a path has one of the names as a part.
func passes(name string, names []string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool { return slices.Contains(names, part) })
}
