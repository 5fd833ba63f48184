package tool

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
)

// Recipe tells init how to see that a repository uses an analyser, and how to run it there.
// An analyser's file lists them under "recipes". Where two of them fit one folder, the first wins.
type Recipe struct {
	// Name is that of the analyser's file. It becomes the tool's key in the settings.
	Name string `yaml:"-"`
	// Title tells the analyser's recipes apart in docs/init.md. The default is the analyser's own title.
	Title string `yaml:"title"`
	// Tried is set once init and run have been used, unedited, with the real analyser.
	Tried bool `yaml:"tried"`
	// Language names the file in languages/ for the code that it checks. It may be left out.
	Language string `yaml:"language"`
	// Order is its place among the language's recipes, lowest first. Those without one come last, by name.
	Order int `yaml:"order"`

	// Configs is a glob for its own configuration files, in the form of Sign.File. Such a file shows that it is used.
	Configs string `yaml:"configs"`
	// Sections are its places in shared files, which also show that it is used.
	Sections []Sign `yaml:"sections"`
	// AlsoReads is a glob for further configuration files, which do not show that.
	AlsoReads string `yaml:"also-reads"`
	// ConfigsAreCode is set if its configuration says how the code is built, so that an edit to it can break the code.
	// The base then keeps its own, and init writes no config-files.
	ConfigsAreCode bool `yaml:"configs-are-code"`
	// HasDefaults is set if it needs no configuration, so that a dependency or a hook shows that it is used.
	HasDefaults bool `yaml:"has-defaults"`
	// BuiltIn is set for a part of the language's toolchain, which every module gets.
	BuiltIn bool `yaml:"built-in"`
	// TypedAs is how it appears in a user's own command, if not as its name.
	TypedAs string `yaml:"typed-as"`
	// Unless names an analyser that does the same job, and that is preferred in a folder which has both.
	Unless string `yaml:"unless"`
	Reach  Reach  `yaml:"reach"`
	// Includes names a reader in package adopt, which finds the other configurations that a run covers.
	// The only one is "tsconfig-references".
	Includes string `yaml:"includes"`

	// Run is its command, in which {exec} stands for the package manager's way to start a program.
	Run string `yaml:"run"`
	// Variants replace Run. The first whose sign is in the tool's folder, or beside its configuration, wins.
	Variants []Variant `yaml:"variants"`
	// Files is a glob. The command runs only if such a file has changed, and gets those files if it has {files}.
	Files string `yaml:"files"`
	// Format is that of its output, where detection is not enough. It is "diff" for a formatter.
	Format string `yaml:"format"`
	// FailOn is set if the analyser itself fails on findings that it rates below an error.
	FailOn string `yaml:"fail-on"`

	// Package provides it through the language's package managers.
	Package string `yaml:"package"`
	// Install is the workflow's command that gets an analyser with no Package.
	Install string `yaml:"install"`
	// Toolchain names the language that the workflow must set up for Install, if that is not Language.
	Toolchain string `yaml:"toolchain"`
}

// Variant is another command for a Recipe.
type Variant struct {
	// Title and Tried give it a mention of its own in docs/init.md.
	Title string `yaml:"title"`
	Tried bool   `yaml:"tried"`
	When  Sign   `yaml:"when"`
	Run   string `yaml:"run"`
	// Install, if set, replaces the recipe's.
	Install string `yaml:"install"`
	// Caveat is what init must tell the user about the command.
	Caveat string `yaml:"caveat"`
}

// Reach says how much of a repository one run covers.
type Reach string

const (
	// Folder, the default, is a folder with a configuration, without the inner ones that have their own.
	Folder Reach = ""
	// Subtree includes those inner folders, since the analyser looks up the configuration for each file.
	Subtree Reach = "subtree"
	// Module is one of the language's modules or workspaces. The configuration may lie in a folder around it.
	Module Reach = "module"
	// Repository is the whole of it. Only the root is searched for a configuration.
	Repository Reach = "repository"
)

// Sign is evidence in a folder: a file and, optionally, something in it.
type Sign struct {
	// File is a glob for the file's name. It may start with a literal subfolder, as in ".config/x.{yml,yaml}".
	File string `yaml:"file"`
	// Key is a glob for a key that the file must have. Nested keys are joined with dots, as in "tool.x".
	Key string `yaml:"key"`
	// Word must be the first word of one of the key's values.
	Word string `yaml:"word"`
	// Syntax names the reader in package adopt, for a file whose extension does not tell: "json", "toml", "yaml",
	// "xml" (the keys are the elements' names), "lines" (the key is "line"), "gemfile" (the key is "gem") or "ini",
	// which is also used for an unknown extension.
	Syntax string `yaml:"syntax"`
}

// fill returns the signs with a value in the place of a placeholder.
func fill(signs []Sign, placeholder, value string) (filled []Sign) {
	for _, s := range signs {
		s.Key = strings.ReplaceAll(s.Key, placeholder, value)
		s.Word = strings.ReplaceAll(s.Word, placeholder, value)
		filled = append(filled, s)
	}
	return filled
}

// usage is the part of an analyser's file that only init and run need. It is no part of the Profile, so that a check
// does not parse it.
type usage struct {
	Recipes []Recipe `yaml:"recipes"`
	// The others are added to those of Footprints.
	Caches               []string `yaml:"caches"`
	CacheVariables       []string `yaml:"cache-variables"`
	BuildFolderVariables []string `yaml:"build-folder-variables"`
	DaemonFiles          []string `yaml:"daemon-files"`
	DaemonOptions        []string `yaml:"daemon-options"`
}

// withoutUsage returns an analyser's file without the keys of usage.
func (e *entry) withoutUsage() string {
	text := e.text
	for _, key := range []string{"recipes", "caches", "cache-variables", "build-folder-variables", "daemon-files", "daemon-options"} {
		text = strings.Replace(text, e.section(key), "", 1)
	}
	return text
}

// usage parses one key of the entry's usage.
func (e *entry) usage(key string) (u usage) {
	if text := e.section(key); text != "" {
		u = mustDecode[usage](e.name, text)
	}
	return u
}

func mustDecode[T any](name, text string) (value T) {
	if err := decodeStrictly(text, &value); err != nil {
		panic(fmt.Errorf("%s.yml: %w", name, err))
	}
	return value
}

// Recipes returns all recipes, in the order in which init names them.
var Recipes = sync.OnceValue(func() (all []Recipe) {
	for _, e := range entries() {
		for _, r := range e.usage("recipes").Recipes {
			r.Name = e.name
			all = append(all, r)
		}
	}
	slices.SortStableFunc(all, func(a, b Recipe) int {
		byLanguage := compareOrder(LanguageNamed(a.Language).Order, LanguageNamed(b.Language).Order)
		return cmp.Or(byLanguage, compareOrder(a.Order, b.Order))
	})
	return all
})

// compareOrder compares two values of the key "order", of which a missing one comes last.
func compareOrder(a, b int) int {
	return cmp.Compare(cmp.Or(a, math.MaxInt), cmp.Or(b, math.MaxInt))
}
