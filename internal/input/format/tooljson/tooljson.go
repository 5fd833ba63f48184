// Package tooljson reads the JSON that analysers write in shapes of their own. Each tool is a declaration: how to
// recognise its output, where the records lie in it, and what a record means.
package tooljson

import "github.com/hunkgate/hunkgate/internal/input/format/decode"

// A tool declares one analyser's JSON.
type tool struct {
	// format is what users write before the colon.
	format string
	// name is the one in the tool's SARIF, if it has any, so that either report can be the other's baseline.
	name string
	// command makes the tool write this JSON.
	command string
	// mismatch is the error for JSON of another shape. Without it, the error names the command.
	mismatch string
	// recordName is what errors call a record, as in "issue 3". It defaults to "record".
	recordName string
	// match tests a document. It must ask for members that no other tool has together.
	match func(*decode.Shape) bool
	// matchClean recognises a clean run's output, if that has no member to go by.
	matchClean func(text []byte) bool
	// document reads one JSON document.
	document step
	// emptyIsClean is set when a run without findings may write nothing.
	emptyIsClean bool
	// listsFiles is set when a report that names no file shows that none was analysed.
	listsFiles bool
	// amidText is set when the text beside the JSON may look like a record without being one, as quoted code does.
	amidText bool
}

var tools = []*tool{
	&biome, &cargo, &eslint, &gcc, &golangci, &goVet, &hadolint, &markdownlint, &mypy, &oxlint, &phpcs,
	&phpstan, &pylint, &pyright, &rubocop, &ruff, &rustc, &semgrep, &shellcheck, &staticcheck, &stylelint,
}

// Formats returns a format for each tool.
func Formats() []*decode.Format {
	formats := make([]*decode.Format, len(tools))
	for i, t := range tools {
		formats[i] = &decode.Format{
			Name: t.format, Tool: t.name, EmptyIsClean: t.emptyIsClean,
			MatchJSON: t.match, MatchClean: t.matchClean, Read: t.read,
		}
	}
	return formats
}
