// Package checkstyle reads Checkstyle XML, which many other analysers write too.
package checkstyle

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const name = "checkstyle"

// Format is Checkstyle's XML format.
var Format = decode.Format{Name: name, MatchText: root.Match, Read: read}

var root = regexp.MustCompile(`(?im)(^|>)\s*<checkstyle[\s/>]`)

type reader struct {
	*decode.Input
	xml  *tokenReader
	path string
}

func read(in *decode.Input) error {
	xml, err := newTokenReader(in.Text)
	if err != nil {
		return err
	}
	r := &reader{Input: in, xml: xml}
	if err := r.walk(); err != nil {
		return fmt.Errorf("line %d: %w", xml.line(), err)
	}
	return nil
}

func (r *reader) walk() error {
	for documents := 0; ; {
		element, err := r.xml.nextElement()
		switch {
		case errors.Is(err, io.EOF) && documents > 0:
			return nil
		case errors.Is(err, io.EOF):
			return errNoXML
		case err != nil:
			return err
		}
		switch tag := strings.ToLower(element.Name.Local); {
		case r.xml.depth == 1 && tag != name:
			return fmt.Errorf("<%s> is not <checkstyle>; check the analyser's output option", decode.Shorten(tag))
		case r.xml.depth == 1:
			documents++
		case r.xml.depth == 2 && tag == "file":
			r.path = r.Intern(attribute(element, "name"))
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
	if r.xml.depth > 2 {
		failure.Path = r.path
	}
	r.Fail(failure)
}

func (r *reader) add(element xml.StartElement) error {
	line, lineErr := number(element, "line")
	column, columnErr := number(element, "column")
	if attribute(element, "message")+attribute(element, "source")+attribute(element, "line") == "" {
		return fmt.Errorf("<error>: %w", decode.ErrEmptyFinding)
	}
	f := r.NewFinding()
	f.Tool, f.Rule = name, r.Intern(strings.TrimSpace(attribute(element, "source")))
	f.Message = decode.Message(attribute(element, "message"), f.Rule)
	r.Rate(f, attribute(element, "severity"))
	f.Suppressed = strings.EqualFold(f.SeverityWord, "ignore")
	if r.path != "" && r.xml.depth > 2 {
		f.Location = report.At(r.path, decode.Point(line, column, report.Characters))
	}
	f.Help = r.InternHelp(report.Help{URL: attribute(element, "link")})
	r.Report.Findings = append(r.Report.Findings, f)
	if lineErr != nil {
		return lineErr
	}
	return columnErr
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// number reads a line or column. JavaScript tools write "undefined" or "null" when there is none.
func number(element xml.StartElement, name string) (int32, error) {
	text := strings.TrimSpace(attribute(element, name))
	if text == "" || text == "undefined" || text == "null" {
		return 0, nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("the %s %q is not a whole number; check the analyser's output option", name, decode.Shorten(text))
	}
	return decode.Clamp(n), nil
}
