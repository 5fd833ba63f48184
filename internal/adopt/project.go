package adopt

import (
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// project is a folder whose dependencies are installed together. Without a package manager, only dir is set.
type project struct {
	dir string
	tool.Project
}

// projectOf returns the nearest project around a folder, or the workspace of which that is a member.
func (t *tree) projectOf(language tool.Language, dir string) project {
	for _, outer := range upwards(t.workspaceOf(language, dir)) {
		for _, kind := range language.Projects() {
			if t.find(outer, kind.When) == "" {
				continue
			}
			if root := t.workspaceOf(language, outer); root != outer {
				return t.projectOf(language, root)
			}
			return project{outer, kind}
		}
	}
	return project{dir: dir}
}

// moduleFile returns the file that makes a folder a module or a workspace, or "" if there is none to analyse.
// A member is analysed with its workspace. A module without sources only pins tools, and analysers fail in it.
func (t *tree) moduleFile(language tool.Language, dir string) string {
	marker := tool.Sign{File: language.Module}
	isOwnSource := func(file string) bool {
		if !isBelow(file, dir) || !hasName(language.Sources, file) {
			return false
		}
		module := path.Dir(t.findAround(path.Dir(file), marker))
		return t.workspaceOf(language, module) == dir
	}
	name := t.find(dir, marker)
	if name == "" || t.workspaceOf(language, dir) != dir || !slices.ContainsFunc(t.files, isOwnSource) {
		return ""
	}
	return name
}

// workspaceOf returns the root of the workspace that has a folder as a member, or else the folder.
func (t *tree) workspaceOf(language tool.Language, dir string) string {
	for _, outer := range upwards(dir) {
		for _, w := range language.Workspaces() {
			name := t.find(outer, tool.Sign{File: w.File, Key: w.Marker})
			if name == "" {
				continue
			}
			if outer == dir || w.Includes(t.manifest(name, ""), strings.TrimPrefix(dir, outer+"/")) {
				return outer
			}
		}
	}
	return dir
}

// includeReaders are what a recipe's "includes" can name. Each returns the other configuration files that a run with
// the given one covers.
var includeReaders = map[string]func(t *tree, config string) []string{
	"tsconfig-references": (*tree).tsconfigReferences,
}

func (t *tree) tsconfigReferences(config string) []string {
	files := []string{config}
	for i := 0; i < len(files); i++ {
		for _, reference := range t.manifest(files[i], "")["references.path"] {
			target := path.Join(path.Dir(files[i]), reference)
			if path.Ext(target) != ".json" {
				target = path.Join(target, "tsconfig.json")
			}
			if slices.Contains(t.inDir[path.Dir(target)], target) {
				files = appendNew(files, target)
			}
		}
	}
	return files[1:]
}
