package toolxml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var checkstyle = tool{
	format: "checkstyle", name: "checkstyle", root: "checkstyle", signature: `[\s/>]`, shared: true,
	elements: map[string]handler{"file": startCheckstyleFile, "error": addCheckstyle, "exception": addCheckstyleException},
}

// fileDepth is the depth of Checkstyle's <file>. What lies deeper is about that file, and the rest about the whole run.
const fileDepth = 2

func startCheckstyleFile(r *reader, file xml.StartElement) error {
	if len(r.xml.Path()) == fileDepth {
		r.path = decode.Attribute(file, "name")
	}
	return nil
}

// checkstyleFile returns the file that the current element is about, or "".
func (r *reader) checkstyleFile() string {
	if len(r.xml.Path()) > fileDepth {
		return r.path
	}
	return ""
}

func addCheckstyle(r *reader, e xml.StartElement) error {
	message, source := decode.Attribute(e, "message"), decode.Attribute(e, "source")
	if message == "" && source == "" && decode.Attribute(e, "line") == "" {
		return fmt.Errorf("<error>: %w", decode.ErrEmptyFinding)
	}
	line, lineErr := number(e, "line")
	column, columnErr := number(e, "column")
	f := r.Add(decode.Entry{
		Path: r.checkstyleFile(), Region: decode.Point(line, column, report.Characters),
		Rule: strings.TrimSpace(source), Level: decode.Attribute(e, "severity"), Message: message,
		Help: report.Help{URL: decode.Attribute(e, "link")},
	})
	f.Suppressed = strings.EqualFold(f.SeverityWord, "ignore")
	return cmp.Or(lineErr, columnErr)
}

func addCheckstyleException(r *reader, _ xml.StartElement) error {
	r.FailAt(r.checkstyleFile(), "it threw an exception")
	return nil
}

func number(element xml.StartElement, name string) (int32, error) {
	var n decode.Int
	err := n.UnmarshalXMLAttr(xml.Attr{Name: xml.Name{Local: name}, Value: decode.Attribute(element, name)})
	return n.N, err
}
