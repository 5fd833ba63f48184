// Package checkstyle reads Checkstyle XML, which many other analysers write too.
package checkstyle

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "checkstyle"

// Format is Checkstyle's XML format.
var Format = decode.Format{Name: name, MatchText: match, Read: read}

var root = regexp.MustCompile(`(?im)(^|>)\s*<checkstyle[\s/>]`)

func match(head []byte) bool {
	// The quick test spares a long log the slow one.
	for part := range bytes.SplitSeq(head, []byte("<")) {
		if len(part) >= len(name) && bytes.EqualFold(part[:len(name)], []byte(name)) {
			return root.Match(head)
		}
	}
	return false
}

type reader struct {
	*decode.Input
	xml  *decode.XML
	path string
}

func read(in *decode.Input) error {
	xml, err := decode.NewXML(in.Text)
	if err != nil {
		return err
	}
	r := &reader{Input: in, xml: xml}
	if err := r.walk(); err != nil {
		return fmt.Errorf("line %d: %w", xml.Line(), err)
	}
	return nil
}

func (r *reader) walk() error {
	for documents := 0; ; {
		element, err := r.xml.Next()
		switch {
		case errors.Is(err, io.EOF) && documents > 0:
			return nil
		case errors.Is(err, io.EOF):
			return decode.ErrNoXML
		case err != nil:
			return err
		}
		switch tag := strings.ToLower(element.Name.Local); {
		case len(r.xml.Path()) == 1 && tag != name:
			return fmt.Errorf("<%s> is not <checkstyle>; check the analyser's output option", decode.Shorten(tag))
		case len(r.xml.Path()) == 1:
			documents++
		case len(r.xml.Path()) == 2 && tag == "file":
			r.path = r.Intern(decode.Attribute(element, "name"))
		case tag == "error":
			err = r.add(element)
		case tag == "exception":
			r.addException()
		}
		if err != nil {
			return err
		}
	}
}

// addException records a failure of the enclosing file, or of the whole analysis if there is none.
func (r *reader) addException() {
	failure := report.Failure{Tool: name, Reason: "it threw an exception"}
	if len(r.xml.Path()) > 2 {
		failure.Path = r.path
	}
	r.Fail(failure)
}

func (r *reader) add(element xml.StartElement) error {
	line, lineErr := number(element, "line")
	column, columnErr := number(element, "column")
	message, source := decode.Attribute(element, "message"), decode.Attribute(element, "source")
	if message == "" && source == "" && decode.Attribute(element, "line") == "" {
		return fmt.Errorf("<error>: %w", decode.ErrEmptyFinding)
	}
	f := r.NewFinding()
	f.Tool, f.Rule = name, r.Intern(strings.TrimSpace(source))
	f.Message = decode.Message(message, f.Rule)
	r.Rate(f, decode.Attribute(element, "severity"))
	f.Suppressed = strings.EqualFold(f.SeverityWord, "ignore")
	if r.path != "" && len(r.xml.Path()) > 2 {
		f.Location = report.At(r.path, decode.Point(line, column, report.Characters))
	}
	f.Help = r.InternHelp(report.Help{URL: decode.Attribute(element, "link")})
	r.Report.Findings = append(r.Report.Findings, f)
	if lineErr != nil {
		return lineErr
	}
	return columnErr
}

func number(element xml.StartElement, name string) (int32, error) {
	var n decode.Int
	err := n.UnmarshalXMLAttr(xml.Attr{Name: xml.Name{Local: name}, Value: decode.Attribute(element, name)})
	return n.N, err
}
