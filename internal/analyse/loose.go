package analyse

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// divide splits untracked or edited paths into those that every side gets, and the others. The tool's own reports are neither.
func (j *job) divide(root string, names []string) (shared, others []string) {
	for _, name := range names {
		file := strings.TrimSuffix(name, "/")
		switch {
		case j.shares(file) && !j.inWorkflow && isBound(root, name):
			others = append(others, name) // it would show the base the work tree's code
		case j.shares(file) || j.matches(j.ConfigFiles, file):
			shared = append(shared, name)
		case j.matches(j.Reports, file):
		case name != file && j.mayMatchBelow(name):
			inside, rest := j.divide(root, entriesOf(root, name))
			shared = append(shared, inside...)
			if len(inside) == 0 && len(rest) > 0 {
				rest = []string{name}
			}
			others = append(others, rest...)
		default:
			others = append(others, name)
		}
	}
	return shared, others
}

// mayMatchBelow reports whether a folder has to be searched for what the entry names.
// Config files are looked for only in a folder that a glob spells out, since build output may hold files of the same names.
func (e entry) mayMatchBelow(folder string) bool {
	for _, glob := range e.share {
		start, _ := doublestar.SplitPattern(path.Clean(glob))
		startsAtRoot := start == "." && strings.Contains(glob, "/")
		startsAbove := strings.HasPrefix(folder, start+"/")
		startsInside := strings.HasPrefix(start+"/", folder)
		if startsAtRoot || startsAbove || startsInside {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(e.ConfigFiles, e.Reports), func(glob string) bool {
		return strings.HasPrefix(path.Join(e.Directory, glob), folder)
	})
}

// entriesOf returns what a folder holds, with a slash at the end of each folder.
func entriesOf(root, folder string) (names []string) {
	entries, _ := os.ReadDir(filepath.Join(root, folder)) // analysers cannot list it either
	for _, entry := range entries {
		name := folder + entry.Name()
		if entry.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	return names
}

// isBound reports whether a folder is tied to the work tree by absolute paths, or holds one that is.
// A build in a copy of it would work on the original.
func isBound(root, folder string) bool {
	const deepest = 3 // as in out/build/debug/CMakeCache.txt
	for _, marker := range tool.Footprints().BoundMarkers {
		for depth := range deepest + 1 {
			found, _ := fs.Glob(os.DirFS(filepath.Join(root, folder)), strings.Repeat("*/", depth)+marker) // the pattern is valid
			if len(found) > 0 {
				return true
			}
		}
	}
	return slices.Contains(tool.Footprints().BoundMarkers, path.Base(folder))
}
