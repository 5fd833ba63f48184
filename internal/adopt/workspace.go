package adopt

import (
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// workspace is a way to declare that inner folders belong to a project.
type workspace struct {
	ecosystem *ecosystem
	file      string
	// members and excluded are keys that hold globs. With no key for members, all inner folders are members.
	members, excluded string
	// marker is the key that makes the file a workspace.
	marker string
}

var workspaces = []workspace{
	{ecosystem: node, file: "package.json", marker: "workspaces", members: "workspaces"},
	{ecosystem: node, file: "package.json", marker: "workspaces", members: "workspaces.packages"},
	{ecosystem: node, file: "pnpm-workspace.yaml", marker: "packages", members: "packages"},
	{ecosystem: python, file: "pyproject.toml", marker: "tool.uv.workspace", members: "tool.uv.workspace.members", excluded: "tool.uv.workspace.exclude"},
	// Cargo also takes in crates that members depend on, and refuses to build an inner crate that is neither a member nor excluded.
	{ecosystem: rust, file: "Cargo.toml", marker: "workspace", excluded: "workspace.exclude"},
}

// workspaceOf returns the root of the workspace that has a folder as a member, or else the folder.
func (t *tree) workspaceOf(e *ecosystem, dir string) string {
	for _, outer := range upwards(dir) {
		for _, w := range workspaces {
			if w.ecosystem != e {
				continue
			}
			name := t.find(outer, sign{file: w.file, key: w.marker})
			if name != "" && (outer == dir || w.has(t.manifest(name), strings.TrimPrefix(dir, outer+"/"))) {
				return outer
			}
		}
	}
	return dir
}

func (w workspace) has(m manifest, dir string) bool {
	fits := func(glob string) bool { return doublestar.MatchUnvalidated(path.Clean(glob), dir) }
	if slices.ContainsFunc(m[w.excluded], func(glob string) bool { return fits(glob) || isBelow(dir, path.Clean(glob)) }) {
		return false
	}
	member := w.members == ""
	for _, glob := range m[w.members] {
		if glob, negated := strings.CutPrefix(glob, "!"); fits(glob) {
			member = !negated
		}
	}
	return member
}

// references returns the configuration files that tsc --build checks along with the given one.
func (t *tree) references(config string) []string {
	files := []string{config}
	for i := 0; i < len(files); i++ {
		for _, target := range t.manifest(files[i])["references.path"] {
			if target = path.Join(path.Dir(files[i]), target); path.Ext(target) != ".json" {
				target = path.Join(target, "tsconfig.json")
			}
			if slices.Contains(t.inDir[path.Dir(target)], target) {
				files = appendNew(files, target)
			}
		}
	}
	return files[1:]
}
