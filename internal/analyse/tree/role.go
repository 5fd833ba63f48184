package tree

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// Role says what a file that git does not track is for.
type Role int

const (
	// Loose is anything that has no other role: build output, generated code, local settings.
	Loose Role = iota
	// Dependency is what a package manager installed.
	Dependency
	// Cache is what its tool makes again when it is missing.
	Cache
)

// IsCacheName reports whether files or folders of that name are caches wherever they are.
func IsCacheName(name string) bool { return slices.Contains(tool.Footprints().Caches, name) }

// RoleOf returns the role of a file or a folder, given that of the folder around it.
func RoleOf(path string, isFolder bool, around Role) Role {
	has := func(marker string) bool { return exists(filepath.Join(path, marker)) }
	name := filepath.Base(path)
	switch {
	case IsCacheName(name):
		return Cache
	case around == Loose && !isFolder && slices.Contains(tool.Footprints().DependencyFiles, name):
		return Dependency
	case around != Loose || !isFolder:
		return around
	case slices.Contains(tool.Footprints().DependencyFolders, name) || slices.ContainsFunc(tool.Footprints().DependencyMarkers, has):
		return Dependency
	case has("CACHEDIR.TAG"):
		return Cache
	}
	return Loose
}

// RoleAround returns the role that a path below root has from the folders around it, which git may track in part.
func RoleAround(root, name string) Role {
	role := Loose
	folder := root
	for part := range strings.SplitSeq(path.Dir(path.Clean(name)), "/") {
		if part != "." {
			folder = filepath.Join(folder, part)
			role = RoleOf(folder, true, role)
		}
	}
	return role
}
