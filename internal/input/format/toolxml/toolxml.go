// Package toolxml reads the XML that analysers write in shapes of their own. Each tool is a declaration: its root
// element, and what the elements inside it mean.
package toolxml

import (
	"bytes"
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// A tool declares one analyser's XML.
type tool struct {
	// format is what users write before the colon.
	format string
	// name is the one in the tool's SARIF, if it has any, so that either report can be the other's baseline.
	name string
	// root is the name of the root element, and signature a pattern for the text that follows that name.
	root, signature string
	// finding is the path of the element that holds a finding. Anywhere else, an element of that name is an error,
	// because skipping it would lose a finding.
	finding string
	// remedy says how to get a report that has its findings there.
	remedy string
	// elements holds a handler for each path that matters. Paths start below the root, whose own is "".
	elements map[string]handler
	// shared is set for a format that many other tools write too, each a little differently. Its elements are known
	// by their names alone, in any letter case and at any depth.
	shared bool
}

// A handler is given the start of an element, and may read the rest of it.
type handler func(*reader, xml.StartElement) error

// Formats returns a format for each tool.
func Formats() []*decode.Format {
	var formats []*decode.Format
	for _, t := range []*tool{&checkstyle, &androidLint, &cpd, &cppcheck, &pmd, &spotBugs} {
		format := &decode.Format{Name: t.format, MatchText: t.match, Read: t.read}
		if !t.shared {
			format.Tool = t.name
		}
		formats = append(formats, format)
	}
	return formats
}

func (t *tool) match(head []byte) bool {
	flags := "(?m)"
	if t.shared {
		flags = "(?im)"
	}
	// The quick test spares a long log the slow one.
	for tag := range bytes.SplitSeq(head, []byte("<")) {
		if len(tag) >= len(t.root) && strings.EqualFold(string(tag[:len(t.root)]), t.root) {
			return regexp.MustCompile(flags + `(^|>)\s*<` + t.root + t.signature).Match(head)
		}
	}
	return false
}

// whole returns a handler that decodes all of an element.
func whole[E any](add func(*reader, *E) error) handler {
	return func(r *reader, start xml.StartElement) error {
		var element E
		if err := r.xml.Decode(start, &element); err != nil {
			return err
		}
		return add(r, &element)
	}
}
