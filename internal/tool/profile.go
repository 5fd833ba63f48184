// Package tool is the catalogue of analysers. All that hunkgate knows of one analyser is in its data file, so that no
// other code needs to name it. README.md describes the files.
package tool

import (
	"fmt"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// Profile is what is known of one analyser. README.md explains each key.
type Profile struct {
	// Name is the name of its data file, without the extension. It is "" for Generic.
	Name string `yaml:"-"`
	// number is what report.Finding.Profile holds for it.
	number uint8

	Title    string   `yaml:"title"`
	Kind     Kind     `yaml:"kind"`
	Names    []string `yaml:"names"`
	Commands []string `yaml:"commands"`
	// RulePrefix is the letters before the digits of its rule ids, if no other analyser uses them.
	RulePrefix string `yaml:"rule-prefix"`
	// Wraps names the entries whose findings it passes on.
	Wraps []string `yaml:"wraps"`

	// EachFile is set if a file's findings depend on no other source file.
	EachFile bool `yaml:"each-file"`
	// ExitCodes are those of a run that finished, with or without findings. They are nil if they are not known.
	ExitCodes []int `yaml:"exit-codes"`
	// ExitCodeOptions match the arguments with which ExitCodes do not hold.
	ExitCodeOptions lazy.Prefixes `yaml:"exit-code-options"`

	Rules    []Meaning `yaml:"rules"`
	Messages []Meaning `yaml:"messages"`
	Output   Output    `yaml:"output"`
	Diff     Diff      `yaml:"diff"`
	SARIF    SARIF     `yaml:"sarif"`
	// IncludeDirective matches source that takes in the text of another file, whose name is the first group.
	IncludeDirective lazy.Regexp `yaml:"include-directive"`

	RulePages []RulePage `yaml:"rule-pages"`
	Positions Positions  `yaml:"positions"`
	Secrets   Secrets    `yaml:"secrets"`
	Manual    Manual     `yaml:"manual"`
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

// SARIF says where an analyser's SARIF departs from the standard.
type SARIF struct {
	// ErrorsHaveNoLevel is set if a notification without a level is an error.
	ErrorsHaveNoLevel bool `yaml:"errors-have-no-level"`
	// GoesOnAfterErrors is set if it calls a run unsuccessful for an error in one file, although it analysed the others.
	GoesOnAfterErrors bool `yaml:"goes-on-after-errors"`
	// NotifiesOfFindings is set if it writes findings without a rule as errors in its configuration.
	NotifiesOfFindings bool `yaml:"notifies-of-findings"`
}

// A RulePage says where rules are explained. The URL may refer to the groups of IDs, as in $1, or to the whole id as $0.
type RulePage struct {
	IDs lazy.Regexp `yaml:"ids"`
	URL string      `yaml:"url"`
}

// RuleURL returns the address of the first page that fits a rule, or "".
func (p *Profile) RuleURL(id string) string {
	for _, page := range p.RulePages {
		if groups := page.IDs().FindStringSubmatchIndex(id); groups != nil {
			return string(page.IDs().ExpandString(nil, page.URL, id, groups))
		}
	}
	return ""
}

// Positions says how an analyser counts lines and columns.
type Positions struct {
	// LineBreaks are the characters besides the line feed at which it ends a line. They are "" if they are not known.
	LineBreaks string `yaml:"line-breaks"`
	// CountsThroughCells is set if a notebook's lines are numbered through the code of all cells.
	CountsThroughCells bool `yaml:"counts-through-cells"`
	// ExactFirstLine is set if line 1 of a manifest or a configuration file means that line, and not the whole file.
	ExactFirstLine bool `yaml:"exact-first-line"`
	// Columns holds its unit for each format in which that is not the format's default.
	Columns map[string]Unit `yaml:"columns"`
}

// ColumnUnit returns what the analyser counts in the columns of a format, given what the format prescribes.
func (p *Profile) ColumnUnit(format string, standard report.Unit) report.Unit {
	if unit, ok := p.Positions.Columns[format]; ok {
		return unit.Unit
	}
	return standard
}

// Unit is what an analyser counts in columns.
type Unit struct{ report.Unit }

func (u *Unit) UnmarshalText(text []byte) error {
	switch string(text) {
	case "bytes":
		u.Unit = report.Bytes
	case "characters":
		u.Unit = report.Characters
	default:
		return fmt.Errorf("%q is no unit; use bytes or characters", text)
	}
	return nil
}

// Manual is an analyser's row in the manual's table of commands.
type Manual struct {
	Command  string `yaml:"command"`
	Reports  string `yaml:"reports"`
	AlsoRead string `yaml:"also-read"`
	// Tried is the version whose real output was put through hunkgate.
	Tried string `yaml:"tried"`
}
