package toolxml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// maxPathDepth is how far below the root handlers lie.
const maxPathDepth = 3

// reader turns one tool's elements into findings.
type reader struct {
	decode.ToolRun
	tool *tool
	xml  *decode.XML
	// root is the start of the current document.
	root xml.StartElement
	// path is the file that the current elements are about, in a format that groups them by file.
	path string
}

func (t *tool) read(in *decode.Input) error {
	elements, err := decode.NewXML(in)
	if err != nil {
		return err
	}
	r := &reader{ToolRun: decode.ToolRun{Input: in}, tool: t, xml: elements}
	for err == nil {
		err = r.next()
	}
	switch {
	case !errors.Is(err, io.EOF):
		return fmt.Errorf("line %d: %w", elements.Line(), err)
	case r.Tool == "":
		return decode.ErrNoXML
	}
	return nil
}

func (r *reader) next() error {
	element, err := r.xml.Next()
	if err != nil {
		return err
	}
	name := element.Name.Local
	if r.tool.shared {
		name = strings.ToLower(name)
	}
	inside := r.xml.Path()[1:]
	if len(inside) == 0 {
		return r.startDocument(name, element)
	}
	key := name
	if !r.tool.shared {
		key = strings.Join(inside[:min(len(inside), maxPathDepth+1)], "/")
	}
	if handle := r.tool.elements[key]; handle != nil {
		return handle(r, element)
	}
	if name == path.Base(r.tool.finding) {
		return fmt.Errorf("<%s> is not where %s puts it; %s", name, r.Tool, r.tool.remedy)
	}
	return nil
}

func (r *reader) startDocument(name string, root xml.StartElement) error {
	if name != r.tool.root {
		return fmt.Errorf("<%s> is not <%s>; check the analyser's output option", decode.Shorten(name), r.tool.root)
	}
	r.root = root
	r.Tool = r.tool.name
	if handle := r.tool.elements[""]; handle != nil { // it may correct the tool's name
		if err := handle(r, root); err != nil {
			return err
		}
	}
	r.AddTool(r.Tool)
	return nil
}

// location is a point in a file, under the names that several tools use.
type location struct {
	Path   string     `xml:"file,attr"`
	Line   decode.Int `xml:"line,attr"`
	Column decode.Int `xml:"column,attr"`
}

// addPlace adds one of the locations that a tool lists for f. The first is f's own, and the others explain it.
func (r *reader) addPlace(f *report.Finding, index int, l location, unit report.Unit, message string) {
	region := decode.Point(l.Line.N, l.Column.N, unit)
	if index == 0 {
		f.Location = r.Locate(l.Path, region)
	} else {
		r.Relate(f, l.Path, region, message)
	}
}

// lines returns the region from line first through line last.
func lines(first, last decode.Int) report.Region {
	if first.N < 1 {
		return report.Region{}
	}
	return report.Region{Line: first.N, EndLine: max(first.N, last.N)}
}

// needsAttribute returns the handler for a root element whose name is too common to identify the tool by itself.
func needsAttribute(name string) handler {
	return func(r *reader, root xml.StartElement) error {
		if decode.Attribute(root, name) == "" {
			return fmt.Errorf("<%s> has no %s; %s", root.Name.Local, name, r.tool.remedy)
		}
		return nil
	}
}
