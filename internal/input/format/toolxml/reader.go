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
	*decode.Input
	tool *tool
	xml  *decode.XML
	// root is the start of the current document, and name the tool that wrote it.
	root xml.StartElement
	name string
	// path is the file that the current elements are about, in a format that groups them by file.
	path string
}

func (t *tool) read(in *decode.Input) error {
	elements, err := decode.NewXML(in.Text)
	if err != nil {
		return err
	}
	r := &reader{Input: in, tool: t, xml: elements}
	for err == nil {
		err = r.next()
	}
	switch {
	case !errors.Is(err, io.EOF):
		return fmt.Errorf("line %d: %w", elements.Line(), err)
	case r.name == "":
		return decode.ErrNoXML
	}
	return nil
}

func (r *reader) next() error {
	element, err := r.xml.Next()
	if err != nil {
		return err
	}
	name, inside := element.Name.Local, r.xml.Path()[1:]
	if len(inside) == 0 {
		if name != r.tool.root {
			return fmt.Errorf("<%s> is not <%s>; check the analyser's output option", decode.Shorten(name), r.tool.root)
		}
		r.root, r.name = element, r.tool.name
		defer func() { r.AddTool(r.name) }() // the root's handler may correct the name
	}
	if len(inside) <= maxPathDepth {
		if handle := r.tool.elements[strings.Join(inside, "/")]; handle != nil {
			return handle(r, element)
		}
	}
	if name == path.Base(r.tool.finding) {
		return fmt.Errorf("<%s> is not where %s puts it; %s", name, r.name, r.tool.remedy)
	}
	return nil
}

// add adds a finding, and returns it for what only some tools have. The level is "" if the tool gives none.
func (r *reader) add(at report.Location, rule, level, message string) *report.Finding {
	f := r.NewFinding()
	f.Tool, f.Rule, f.Message, f.Location = r.name, r.Intern(rule), decode.Message(message, rule), at
	r.Rate(f, level)
	r.Report.Findings = append(r.Report.Findings, f)
	return f
}

// fail records that a file was not analysed or, without one, that any file may not have been.
func (r *reader) fail(file, reason string) {
	r.Fail(report.Failure{Tool: r.name, File: report.File{Path: file}, Reason: decode.Message(reason)})
}

// relate adds a place that explains f, if the place is in a file.
func relate(f *report.Finding, at report.Location, message string) {
	if at.Path != "" {
		detail := decode.Details(f)
		detail.Related = append(detail.Related, report.Place{Location: at, Message: message})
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
