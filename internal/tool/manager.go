package tool

import (
	"embed"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/bmatcuk/doublestar/v4"
)

// manager is a package manager's file in managers/. The file generic.yml has the names that belong to no other entry.
type manager struct {
	// Manifests are the signs that a project depends on a {package}.
	Manifests []Sign `yaml:"manifests"`
	// Hooks are the signs that a manager of git hooks runs the analyser {name}.
	Hooks      []Sign      `yaml:"hooks"`
	Workspaces []Workspace `yaml:"workspaces"`
	// Projects count only if a language lists the manager. The first that fits a folder wins.
	Projects  []Project  `yaml:"projects"`
	Ecosystem *Ecosystem `yaml:"ecosystem"`
	Footprint `yaml:",inline"`
}

// Project is one way in which a folder can use a package manager.
type Project struct {
	When Sign `yaml:"when"`
	// Fallback is set for a weak sign, which counts only if no manager of the language has a strong one in the folder.
	Fallback bool `yaml:"fallback"`
	// Exec goes before the name of an installed program to start it, so it usually ends in a space.
	// It must never download one. {project} stands for the way up to the project's folder, such as "../".
	Exec string `yaml:"exec"`
	// OuterFlag follows Exec for a program on which only an outer folder depends.
	OuterFlag string `yaml:"outer-flag"`
	// FindsUndeclared is set if Exec also finds a global program, or one that another package brings along.
	FindsUndeclared bool `yaml:"finds-undeclared"`
	// SetupStep is the workflow's command that gets the manager itself.
	SetupStep string `yaml:"setup-step"`
	// InstallStep gets the project's dependencies. If it has {file}, it is repeated for each file that fits When.
	InstallStep string `yaml:"install-step"`
}

// Workspace is a way to declare that inner folders belong to a project.
type Workspace struct {
	File string `yaml:"file"`
	// Marker is the key that makes the file a workspace.
	Marker string `yaml:"marker"`
	// Members and Excluded are keys that hold globs. Without Members, all inner folders are members.
	Members  string `yaml:"members"`
	Excluded string `yaml:"excluded"`
}

// Includes reports whether a folder, as seen from the workspace's root, belongs to it, given the values of the keys in File.
// The last glob that fits decides.
func (w Workspace) Includes(values map[string][]string, dir string) bool {
	fits := func(glob string) bool { return doublestar.MatchUnvalidated(path.Clean(glob), dir) }
	for _, glob := range values[w.Excluded] {
		if fits(glob) || fits(glob+"/**") {
			return false
		}
	}
	member := w.Members == ""
	for _, pattern := range values[w.Members] {
		glob, negated := strings.CutPrefix(pattern, "!")
		if fits(glob) {
			member = !negated
		}
	}
	return member
}

// Footprint is what a tool leaves in a work tree, in commands and in the environment.
type Footprint struct {
	// LockFiles are globs, in any case, for the names of files that pin dependencies or a toolchain.
	LockFiles []string `yaml:"lock-files"`
	// InstallRecords are files in a project that each installation rewrites.
	InstallRecords []string `yaml:"install-records"`
	// LocationFiles are files that say where packages are, by quoted paths from their own folder.
	LocationFiles []string `yaml:"location-files"`
	// DependencyFolders hold installed code, and so does any folder that contains one of the DependencyMarkers.
	DependencyFolders []string `yaml:"dependency-folders"`
	DependencyMarkers []string `yaml:"dependency-markers"`
	// DependencyFiles are names of files that an installation writes beside those folders.
	DependencyFiles []string `yaml:"dependency-files"`
	// ForeignFolders hold other people's code, or code that is wrong on purpose. Init does not look into them.
	ForeignFolders []string `yaml:"foreign-folders"`
	// Caches are names of files and folders that their tool makes again.
	Caches []string `yaml:"caches"`
	// CacheVariables each name the folder of a cache that two copies of a repository must not share.
	CacheVariables []string `yaml:"cache-variables"`
	// BuildFolderVariables are like CacheVariables, but by default the folder is inside the repository.
	// So they are replaced only if they are set.
	BuildFolderVariables []string `yaml:"build-folder-variables"`
	// BoundMarkers are names of files and folders that tie the folder which holds them to the work tree by absolute
	// paths, so that a build in a copy of it would work on the original.
	BoundMarkers []string `yaml:"bound-markers"`
	// DaemonFiles are the status files that a daemon writes where it is started, in JSON with its pid. DaemonOptions put them elsewhere.
	DaemonFiles   []string `yaml:"daemon-files"`
	DaemonOptions []string `yaml:"daemon-options"`
	// PackageManifests are the files that give the version of an installed package.
	PackageManifests []string `yaml:"package-manifests"`
	// InstalledVariables are settings that keep a launcher from installing again.
	InstalledVariables []string `yaml:"installed-variables"`
	// DirectLaunchers start the program that follows, never a script, and exit with its code. They may have a subcommand.
	DirectLaunchers []string `yaml:"direct-launchers"`
	// LauncherFlags are their options that take no value.
	LauncherFlags []string `yaml:"launcher-flags"`
	// Launchers are words that come before an analyser's own name in a command.
	Launchers []string `yaml:"launchers"`
	// ToolchainVariables can change what an analyser finds, so a cached result holds only for the same values.
	ToolchainVariables []string `yaml:"toolchain-variables"`
}

//go:embed managers/*.yml
var managerFiles embed.FS

var managers = sync.OnceValue(func() map[string]manager {
	all := map[string]manager{}
	for _, e := range entriesIn(managerFiles, "managers") {
		all[e.name] = mustDecode[manager](e.name, e.text)
	}
	return all
})

// Hooks returns the signs that a git hook runs an analyser.
func Hooks(analyser string) (signs []Sign) {
	for _, name := range slices.Sorted(maps.Keys(managers())) {
		signs = append(signs, fill(managers()[name].Hooks, "{name}", analyser)...)
	}
	return signs
}

// Footprints returns those of all package managers, build tools and analysers as one. Each list has a fixed order.
var Footprints = sync.OnceValue(func() *Footprint {
	all := &Footprint{}
	for _, m := range managers() {
		add(&all.LockFiles, m.LockFiles)
		add(&all.InstallRecords, m.InstallRecords)
		add(&all.LocationFiles, m.LocationFiles)
		add(&all.DependencyFolders, m.DependencyFolders)
		add(&all.DependencyMarkers, m.DependencyMarkers)
		add(&all.DependencyFiles, m.DependencyFiles)
		add(&all.ForeignFolders, m.ForeignFolders)
		add(&all.Caches, m.Caches)
		add(&all.CacheVariables, m.CacheVariables)
		add(&all.PackageManifests, m.PackageManifests)
		add(&all.InstalledVariables, m.InstalledVariables)
		add(&all.BuildFolderVariables, m.BuildFolderVariables)
		add(&all.DirectLaunchers, m.DirectLaunchers)
		add(&all.LauncherFlags, m.LauncherFlags)
		add(&all.Launchers, m.Launchers)
		add(&all.ToolchainVariables, m.ToolchainVariables)
	}
	for _, b := range builders() {
		add(&all.Caches, b.Caches)
		add(&all.CacheVariables, b.CacheVariables)
		add(&all.BuildFolderVariables, b.BuildFolderVariables)
		add(&all.BoundMarkers, b.BoundMarkers)
	}
	for _, e := range entries() {
		add(&all.Caches, e.usage("caches").Caches)
		add(&all.CacheVariables, e.usage("cache-variables").CacheVariables)
		add(&all.BuildFolderVariables, e.usage("build-folder-variables").BuildFolderVariables)
		add(&all.DaemonFiles, e.usage("daemon-files").DaemonFiles)
		add(&all.DaemonOptions, e.usage("daemon-options").DaemonOptions)
	}
	for i, glob := range all.LockFiles {
		all.LockFiles[i] = strings.ToLower(glob)
	}
	return all
})

// add keeps a list sorted and free of repeats.
func add(list *[]string, names []string) {
	*list = append(*list, names...)
	slices.Sort(*list)
	*list = slices.Compact(*list)
}

// IsLockFile reports whether the file at a path pins dependencies or a toolchain.
func IsLockFile(file string) bool {
	name := strings.ToLower(path.Base(file))
	return slices.ContainsFunc(Footprints().LockFiles, func(glob string) bool {
		return doublestar.MatchUnvalidated(glob, name)
	})
}
