package position

import (
	"path"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// IsNotebook reports whether a path is that of a Jupyter notebook.
func IsNotebook(name string) bool { return strings.EqualFold(path.Ext(name), ".ipynb") }

// translateNotebook handles the line of a notebook. Unless an analyser is known to count through the code of all
// cells, it may also count within a cell, or in the JSON text. The last is certain only for a line beyond the code.
func (f *File) translateNotebook(counting tool.Positions, finding *report.Finding, l *report.Location) {
	switch last := max(l.Line, l.EndLine); {
	case counting.CountsThroughCells && last <= len(f.codeLines):
		move(finding, l, f.codeLines[l.Line-1], f.codeLines[last-1])
	case counting.CountsThroughCells || l.Line <= len(f.codeLines):
		l.WholeFile = true
	}
}

// codeLines returns, for each line of a notebook's code cells, the line of the JSON text that holds it.
// It returns nil for a text that is no notebook.
func codeLines(text string) (lines []int) {
	text = strings.TrimPrefix(text, "\ufeff")
	dec := jsontext.NewDecoder(strings.NewReader(text), jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))
	var cell []int
	isCode := false
	atLineStart := true
	// line is the line of the JSON text at the offset counted.
	line, counted := 1, 0
	for {
		token, err := dec.ReadToken()
		if err != nil {
			return nil
		}
		end := int(dec.InputOffset())
		line += strings.Count(text[counted:end], "\n")
		counted = end
		// A pointer such as /cells/3/source/0 splits into "", "cells", "3", "source" and "0".
		at := strings.Split(string(dec.StackPointer()), "/")
		kind, length := dec.StackIndex(dec.StackDepth())
		isName := kind == '{' && length%2 == 1
		switch {
		case dec.StackDepth() == 0:
			return lines
		case len(at) < 3 || at[1] != "cells" || isName:
		case len(at) == 3 && token.Kind() == '}':
			// A cell that is empty or ends in a line break has one more, empty line.
			if atLineStart {
				cell = append(cell, line)
			}
			if isCode {
				lines = append(lines, cell...)
			}
			cell = nil
			isCode = false
			atLineStart = true
		case len(at) == 3 || token.Kind() != '"':
		case at[3] == "cell_type":
			isCode = token.String() == "code"
		case at[3] == "source":
			for part := range strings.Lines(token.String()) {
				if atLineStart {
					cell = append(cell, line)
				}
				atLineStart = strings.HasSuffix(part, "\n")
			}
		}
	}
}
