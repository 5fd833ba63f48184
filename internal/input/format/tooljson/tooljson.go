// Package tooljson reads the JSON that analysers write in shapes of their own. Each tool is a declaration: how to
// recognise its output, where the records lie in it, and what a record means.
package tooljson

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// A tool declares one analyser's JSON.
type tool struct {
	// format is what users write before the colon.
	format string
	// name is the one in the tool's SARIF, if it has any, so that either report can be the other's baseline.
	name string
	// command makes the tool write this JSON.
	command string
	// match tests the first record that is not empty. It must ask for members that no other tool has together.
	match func(*shape) bool
	// document reads one JSON document.
	document step
	// emptyIsClean is set when a run without findings may write nothing.
	emptyIsClean bool
}

var tools = []*tool{
	&biome, &cargo, &gcc, &goVet, &hadolint, &markdownlint, &mypy, &oxlint, &phpcs, &phpstan,
	&pylint, &pyright, &rubocop, &ruff, &rustc, &semgrep, &shellcheck, &staticcheck, &stylelint,
}

// Formats returns a format for each tool. Only Detect recognises them.
func Formats() []*decode.Format {
	formats := make([]*decode.Format, len(tools))
	for i, t := range tools {
		formats[i] = t.asFormat()
	}
	return formats
}

// Detect returns the format of the file that starts with head, or nil. It must be asked before the general formats,
// which look only at the outermost members and would take Oxlint's "diagnostics" for those of rdjson.
func Detect(head []byte) *decode.Format {
	first, onlyEmptyObjects := firstShape(head)
	if onlyEmptyObjects {
		return goVet.asFormat() // it writes "{}" for each clean package
	}
	for _, t := range tools {
		if t.match(first) {
			return t.asFormat()
		}
	}
	return nil
}

func (t *tool) asFormat() *decode.Format {
	return &decode.Format{Name: t.format, Tool: t.name, EmptyIsClean: t.emptyIsClean, Read: t.read}
}
