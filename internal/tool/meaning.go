package tool

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// Effect is what a finding says about the analysis, as a set of flags.
type Effect uint8

const (
	// Unparsed means that the finding's file does not parse or compile.
	Unparsed Effect = 1 << iota
	// Skipped means that the finding's file was not analysed, for another reason.
	Skipped
	// Stopped means that other files were not analysed either.
	Stopped
)

var effects = map[string]Effect{
	"unparsed": Unparsed, "skipped": Skipped, "stopped": Stopped, "unparsed and stopped": Unparsed | Stopped,
}

func (e *Effect) UnmarshalText(text []byte) error {
	*e = effects[string(text)]
	if *e == 0 {
		return fmt.Errorf(`%q is no effect; use "unparsed", "skipped", "stopped" or "unparsed and stopped"`, text)
	}
	return nil
}

// A Meaning says which of an analyser's findings have an effect. A finding must meet every condition that is set.
type Meaning struct {
	Means Effect `yaml:"means"`
	// IDs are the ids of rules. In an id that has "#" for all its digits, each stands for any digit.
	IDs       []string `yaml:"ids"`
	ExceptIDs []string `yaml:"except-ids"`
	// Ambiguous is set if other analysers may use the ids for something else.
	Ambiguous bool `yaml:"ambiguous"`
	// Files are extensions, base names, "no-extension" or "no-file". ExceptFiles are extensions.
	Files        []string      `yaml:"files"`
	ExceptFiles  []string      `yaml:"except-files"`
	Starts       lazy.Prefixes `yaml:"starts"`
	Unless       lazy.Prefixes `yaml:"unless"`
	ErrorsOnly   bool          `yaml:"errors-only"`
	SeverityWord string        `yaml:"severity-word"`
}

// isForFile reports whether a finding in the file can have the meaning.
func (m *Meaning) isForFile(name string) bool {
	fileType := path.Ext(name)
	switch {
	case m.Files == nil:
		return !slices.Contains(m.ExceptFiles, fileType)
	case name == "" && slices.Contains(m.Files, "no-file"):
		return true
	case fileType == "":
		fileType = "no-extension"
	}
	return slices.Contains(m.Files, fileType) || slices.Contains(m.Files, path.Base(name))
}

// Fits reports whether a finding meets the conditions, other than those on its rule.
func (m *Meaning) Fits(f *report.Finding) bool {
	switch {
	case m.ErrorsOnly && f.Severity < report.Major:
		return false
	case m.SeverityWord != "" && f.SeverityWord != m.SeverityWord:
		return false
	}
	return (m.Starts == nil || m.Starts.Match(f.Message)) && !m.Unless.Match(f.Message) && m.isForFile(f.Path)
}

// An Origin is what is known of the analyser behind some findings of a report.
type Origin struct {
	Profile *Profile
	// Certain is set if the report itself names the analyser. A command or a label may stand for several.
	Certain bool
	// Nameless is set if the report names no analyser at all.
	Nameless bool
}

// RuleMeanings returns the meanings that a rule's id can have in findings from this origin.
func (o Origin) RuleMeanings(id string) (meanings []Meaning) {
	shape := strings.Map(maskDigit, id)
	if !strings.Contains(rulesText(), id) && (shape == id || !strings.Contains(rulesText(), shape)) {
		return nil
	}
	for _, e := range entries() {
		isOwn := e.name == o.Profile.Name || slices.Contains(o.Profile.Wraps, e.name)
		if o.Certain && !isOwn {
			continue
		}
		if !e.mayList("rules", id) && (shape == id || !e.mayList("rules", shape)) {
			continue
		}
		for _, m := range e.part("rules").Rules {
			hasID := slices.Contains(m.IDs, id) || slices.Contains(m.IDs, shape)
			switch {
			case !hasID || slices.Contains(m.ExceptIDs, id):
			case m.Ambiguous && o.Certain:
				m.ExceptFiles = nil // they only serve to tell the analyser from others
				meanings = append(meanings, m)
			case !m.Ambiguous, m.ExceptFiles != nil && (isOwn || o.Nameless):
				meanings = append(meanings, m)
			}
		}
	}
	return meanings
}

// rulesText returns the unparsed rules of all entries. A report may have hundreds of ids, and one search dismisses most.
var rulesText = sync.OnceValue(func() string {
	var text strings.Builder
	for _, e := range entries() {
		text.WriteString(e.section("rules"))
	}
	return text.String()
})

func maskDigit(r rune) rune {
	if '0' <= r && r <= '9' {
		return '#'
	}
	return r
}

// MessageMeanings returns the meanings that a finding without a rule can have in a file. They hold in every report,
// because analysers pass on the words of a language's compiler.
func MessageMeanings(file string) (meanings []Meaning) {
	for _, e := range entries() {
		text := e.section("messages")
		allNameFiles := strings.Count(text, "files:") == strings.Count(text, "means:")
		if allNameFiles && !e.mayList("messages", path.Ext(file)) {
			continue // another language's messages need not be parsed
		}
		for _, m := range e.part("messages").Messages {
			if m.isForFile(file) {
				meanings = append(meanings, m)
			}
		}
	}
	return meanings
}

// IncludedFiles returns the names of the files whose text a source file takes in. A syntax error in one of them may be
// noticed only in that source file.
func IncludedFiles(source []byte) (names []string) {
	for _, p := range partial("include-directive") {
		for _, match := range p.IncludeDirective().FindAllSubmatch(source, -1) {
			names = append(names, string(match[1]))
		}
	}
	return names
}
