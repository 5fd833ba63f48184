package tool

import (
	"cmp"
	"embed"
	"slices"
	"sync"
)

// Language is a file in languages/. It tells init how a workflow gets the language and its tools.
type Language struct {
	// Name is that of the file.
	Name string `yaml:"-"`
	// Title is its name in the middle of a sentence.
	Title string `yaml:"title"`
	// Order is its place in what init writes, lowest first.
	Order int `yaml:"order"`
	// Sources is a glob for the names of its files, and Advice says what to do if no analyser checks them.
	Sources string `yaml:"sources"`
	Advice  string `yaml:"advice"`
	// Module is the file that marks a module, for recipes with that reach.
	Module string `yaml:"module"`
	// Managers name files in managers/. If several fit one folder, the first wins.
	Managers []string `yaml:"managers"`
	// Install is the command that gets a {package} on which the project does not depend.
	Install string `yaml:"install"`
	// Toolchain lists the steps that can provide the language. The workflow gets the first that fits.
	Toolchain []ToolchainStep `yaml:"toolchain"`
}

// ToolchainStep is a step of a workflow: an action with its inputs, or a command that runs in the tool's folder.
type ToolchainStep struct {
	// When, if set, is a glob for a file that must lie in the tool's folder or in one around it.
	// In the inputs, {file} stands for that file's path and {folder} for its folder.
	When string            `yaml:"when"`
	Uses string            `yaml:"uses"`
	With map[string]string `yaml:"with"`
	Run  string            `yaml:"run"`
}

//go:embed languages/*.yml
var languageFiles embed.FS

// Languages returns all languages in their order.
var Languages = sync.OnceValue(func() (all []Language) {
	for _, e := range entriesIn(languageFiles, "languages") {
		l := mustDecode[Language](e.name, e.text)
		l.Name = e.name
		all = append(all, l)
	}
	slices.SortStableFunc(all, func(a, b Language) int { return compareOrder(a.Order, b.Order) })
	return slices.Clip(all)
})

// LanguageNamed returns a language, or the zero value for a recipe that has none.
func LanguageNamed(name string) Language {
	for _, l := range Languages() {
		if l.Name == name {
			return l
		}
	}
	return Language{}
}

// Projects returns the kinds of project that the language's managers have, in order of preference.
func (l Language) Projects() []Project {
	var preferred, fallbacks []Project
	for _, name := range l.Managers {
		for _, p := range managers()[name].Projects {
			if p.Fallback {
				fallbacks = append(fallbacks, p)
			} else {
				preferred = append(preferred, p)
			}
		}
	}
	return append(preferred, fallbacks...)
}

// Declares returns the signs that a project depends on a package, whichever manager it uses.
func (l Language) Declares(pkg string) (signs []Sign) {
	for _, name := range l.Managers {
		signs = append(signs, fill(managers()[name].Manifests, "{package}", pkg)...)
	}
	return signs
}

// Workspaces returns the ways in which the language's managers declare a workspace, each once.
func (l Language) Workspaces() (all []Workspace) {
	for _, name := range l.Managers {
		all = append(all, managers()[name].Workspaces...)
	}
	slices.SortFunc(all, func(a, b Workspace) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Members, b.Members))
	})
	return slices.Compact(all)
}
