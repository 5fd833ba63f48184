// Package tool is the catalogue of analysers. All that hunkgate knows of one analyser is in its data file, so that no
// other code needs to name it. README.md describes the files.
package tool

// Profile is what is known of one analyser.
type Profile struct {
	// Name is the name of its data file, without the extension. It is "" for Generic.
	Name string `yaml:"-"`
	// Title is the name as its makers write it.
	Title string `yaml:"title"`
	// Names are the further names that reports and labels have for it, in lower case.
	Names []string `yaml:"names"`
	Kind  Kind     `yaml:"kind"`
}

// Generic is the profile of an analyser that is not in the catalogue.
var Generic = &Profile{}

// Kind says what an analyser is for.
type Kind string

const (
	Linter    Kind = "linter"
	Formatter Kind = "formatter"
	// Compiler includes type checkers.
	Compiler Kind = "compiler"
	Scanner  Kind = "scanner"
)
