package tool

import (
	"maps"
	"slices"
	"sync"
)

// Ecosystem says what a language's dependencies are installed from, where to and how.
// Each manager's file adds its part under the key "ecosystem", since a project may go from one manager to another.
type Ecosystem struct {
	// Language names a file in languages/. It is "" for packages that can be of any language.
	Language string `yaml:"language"`
	// Shared is set if packages can also be installed outside the project's folder.
	Shared bool    `yaml:"shared"`
	Inputs []Input `yaml:"inputs"`
	Places []Place `yaml:"places"`
	// Installers are in order of preference.
	Installers []Installer `yaml:"installers"`
	// Patchers finish an install in place of a script that was not run.
	Patchers []Patcher `yaml:"patchers"`
}

// InputRole says what an input means for the folder that has it.
type InputRole string

const (
	// Lock makes its folder a project.
	Lock InputRole = "lock"
	// Manifest makes its folder a project, unless that is a member of an outer one.
	Manifest InputRole = "manifest"
	// List is a manifest that no lock file covers.
	List InputRole = "list"
	// Setting counts only in a folder that belongs to a project.
	Setting InputRole = "setting"
)

// Input is a kind of file that decides what is installed.
type Input struct {
	// Files are globs for paths from the project's folder.
	Files []string  `yaml:"files"`
	Role  InputRole `yaml:"role"`
	// Syntax says how a file becomes the text that is compared. Without it, the file is that text.
	// "lines" drops comments and blank lines, and "list" also sorts.
	// "json", "toml", "yaml" and "ini" give sorted lines such as `dependencies.left-pad = 1.3.0`.
	Syntax string `yaml:"syntax"`
	// Keys is a pattern for the start of the lines that count. Without it, all do.
	Keys string `yaml:"keys"`
	// Needs, if set, is a text without which nothing in the file counts.
	Needs string `yaml:"needs"`
	// Name is the key of the package's own name.
	Name   string `yaml:"name"`
	Ignore []Mask `yaml:"ignore"`
}

// Mask takes out of an input's text what a mere version bump alters. In its patterns, ^ and $ match at each line.
type Mask struct {
	// Pattern has one group, which is taken out. {own} stands for the name of a package that is in the project itself.
	Pattern string `yaml:"pattern"`
	// Within, if set, is a pattern for the parts of the text to look in.
	Within string `yaml:"within"`
	// Unless spares the matches that contain this text.
	Unless string `yaml:"unless"`
}

// Place is a file or a folder that an install writes.
type Place struct {
	// Path is a glob from the project's folder. Has, if set, is a glob for something that must be in it.
	Path string `yaml:"path"`
	Has  string `yaml:"has"`
	// InMembers is set if each member of a workspace may have one too.
	InMembers bool `yaml:"in-members"`
	// OnlyIgnored is set for one that is often committed.
	OnlyIgnored bool `yaml:"only-ignored"`
}

// Installer is a manager's frozen install.
type Installer struct {
	Title string `yaml:"title"`
	// Lock is a glob for the lock file's name. Contains, if set, is a text that the file must have.
	Lock     string `yaml:"lock"`
	Contains string `yaml:"contains"`
	// Record is a file that only this manager writes. It decides between several lock files in one folder.
	Record string `yaml:"record"`
	// OnlyInto, if set, is the one place that the manager can be made to fill.
	OnlyInto string `yaml:"only-into"`
	// Setup are commands that keep Run inside the tree. {into} stands for the place that the work tree's packages are in.
	Setup []string `yaml:"setup"`
	Run   string   `yaml:"run"`
}

// Patcher is a command that follows the install if the project's File matches the pattern When.
type Patcher struct {
	File string `yaml:"file"`
	When string `yaml:"when"`
	Run  string `yaml:"run"`
}

// Ecosystems returns one ecosystem for each language that has any, in a fixed order.
var Ecosystems = sync.OnceValue(func() (all []*Ecosystem) {
	byLanguage := map[string]*Ecosystem{}
	for _, name := range managersByPreference() {
		part := managers()[name].Ecosystem
		if part == nil {
			continue
		}
		whole := byLanguage[part.Language]
		if whole == nil {
			whole = &Ecosystem{Language: part.Language}
			byLanguage[part.Language] = whole
			all = append(all, whole)
		}
		whole.Shared = whole.Shared || part.Shared
		whole.Inputs = append(whole.Inputs, part.Inputs...)
		whole.Places = append(whole.Places, part.Places...)
		whole.Installers = append(whole.Installers, part.Installers...)
		whole.Patchers = append(whole.Patchers, part.Patchers...)
	}
	return all
})

// managersByPreference returns the managers in the order in which languages list them, and then the others.
func managersByPreference() (names []string) {
	for _, l := range Languages() {
		names = append(names, l.Managers...)
	}
	for _, name := range slices.Sorted(maps.Keys(managers())) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
