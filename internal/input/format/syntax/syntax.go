// Package syntax recognises the findings with which analysers say that they could not parse a file, or could not
// go on. An analyser has the same rule ids and messages in every format, so this serves all readers.
package syntax

import (
	"path"
	"slices"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// anyTool holds the messages that mean the same from any analyser of any language.
var anyTool = []tool.Meaning{
	{
		Means: tool.Unparsed,
		Starts: lazy.StartsWith(
			`Syntax ?[Ee]rror([:,.]|$)`, `syntax error([:,.]|$)`, `Pars(e|ing) ?[Ee]rror([:,.]|$)`, `pars(e|ing) error([:,.]|$)`,
			`IndentationError:`, `TabError:`, `invalid[- ]syntax\b`),
		// Code that is too new for the oldest Python that is to run it still parses.
		Unless: lazy.StartsWith(`.*\(syntax was added in Python`),
	},
	{Means: tool.Stopped, Starts: lazy.StartsWith(`internal compiler error: `)},
}

// A Marker marks the findings of one origin.
type Marker struct {
	origin tool.Origin
	// byRule holds the meanings that each rule can have.
	byRule map[string][]tool.Meaning
	// byFileType holds the meanings that a finding without a rule can have, for each extension.
	byFileType map[string][]tool.Meaning
}

// NewMarker returns a marker for the findings of origin.
func NewMarker(origin tool.Origin) *Marker {
	return &Marker{origin: origin, byRule: map[string][]tool.Meaning{}, byFileType: map[string][]tool.Meaning{}}
}

// Mark sets Syntax on a finding that is a syntax error, and records the failure that it reveals, if any.
func (m *Marker) Mark(in *decode.Input, f *report.Finding) {
	effect := m.effectOf(f)
	f.Syntax = f.Syntax || effect&tool.Unparsed != 0
	if f.Suppressed || effect&(tool.Skipped|tool.Stopped) == 0 {
		return
	}
	failure := report.Failure{Tool: f.Tool, File: report.File{Run: f.Run}, Reason: f.Message}
	switch {
	case effect&tool.Stopped == 0:
		failure.Path = f.Path
	case f.Path != "":
		failure.Reason = f.Path + ": " + f.Message
	}
	in.Fail(failure)
}

// effectOf goes by the message only if there is no rule, because any rule's message may quote a syntax error.
func (m *Marker) effectOf(f *report.Finding) (effect tool.Effect) {
	var meanings []tool.Meaning
	if f.Rule == "" {
		meanings = m.forFile(f.Path)
	} else {
		meanings = m.forRule(f.Rule)
	}
	for i := range meanings {
		if meanings[i].Fits(f) {
			effect |= meanings[i].Means
		}
	}
	return effect
}

func (m *Marker) forRule(id string) []tool.Meaning {
	meanings, known := m.byRule[id]
	if !known {
		meanings = m.origin.RuleMeanings(id)
		m.byRule[id] = meanings
	}
	return meanings
}

func (m *Marker) forFile(name string) []tool.Meaning {
	fileType := path.Ext(name)
	meanings, known := m.byFileType[fileType]
	if !known {
		meanings = slices.Concat(anyTool, tool.MessageMeanings(name))
		m.byFileType[fileType] = meanings
	}
	return meanings
}
