package decode

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

var (
	// ErrNoXML is the error for text in which no XML document starts.
	ErrNoXML = errors.New("it holds no XML report; pass the file that the analyser wrote, not its log")

	errXMLDepth = fmt.Errorf("%w: the XML is nested more than %d deep; check that this file is the report", ErrLimit, MaxDepth)

	// xmlStart captures the XML declaration so that it can be skipped, because encoding/xml rejects version
	// 1.1.
	xmlStart = lazy.New(`(?im)^\s*(<\?xml[^>]*>)|^\s*<(?:checkstyle|pmd|results|BugCollection|issues|file|error|!--|!DOCTYPE)\b`)
)

// XML reads the elements of XML documents, and enforces the limits on depth, value size and attribute count.
type XML struct {
	dec        *xml.Decoder
	tokens     *xmlTokens
	src        *bufio.Reader
	otherText  func(line []byte)
	path       []string
	tokenSize  int
	attributes int // an upper bound for the current token
}

// NewXML returns a reader that skips any text before the document, since that need not be valid XML.
func NewXML(in *Input) (*XML, error) {
	x := &XML{src: bufio.NewReaderSize(in.Text, MaxSurroundingText), otherText: in.OtherText}
	head, err := x.src.Peek(MaxSurroundingText)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	at := xmlStart().FindSubmatchIndex(head)
	if at == nil {
		return nil, ErrNoXML
	}
	banner := head[:max(at[0], at[3])]
	x.skip(banner)
	x.tokens = &xmlTokens{src: stickyErrorReader(x), linesBefore: bytes.Count(banner, []byte("\n"))}
	if _, err := x.src.Discard(len(banner)); err != nil {
		return nil, err
	}
	x.dec = xml.NewTokenDecoder(x.tokens)
	return x, nil
}

// skip passes on the lines of a text that lies outside the documents.
func (x *XML) skip(text []byte) {
	if x.otherText == nil {
		return
	}
	for line := range bytes.Lines(text) {
		x.otherText(bytes.TrimRight(line, "\r\n"))
	}
}

// Read passes the text on to the XML library, within the limits.
func (x *XML) Read(p []byte) (int, error) {
	if x.tokenSize > MaxValue {
		return 0, ErrValueTooLarge
	}
	if x.attributes > MaxEntries {
		return 0, TooManyEntries(MaxEntries)
	}
	n, err := x.src.Read(p)
	x.attributes += bytes.Count(p[:n], []byte("="))
	x.tokenSize += n
	return n, err
}

// Line returns the number of the line that has been reached.
func (x *XML) Line() int {
	return x.tokens.linesBefore + x.tokens.line
}

// Path returns the names of the open elements, the outermost first.
func (x *XML) Path() []string {
	return x.path
}

// Decode reads the rest of the element that Next returned into v. The limits on one value apply to all of it.
func (x *XML) Decode(element xml.StartElement, v any) error {
	x.path = x.path[:len(x.path)-1]
	return describeXMLError(x.dec.DecodeElement(v, &element))
}

// Next returns the start of the next element, or io.EOF after the last document.
func (x *XML) Next() (xml.StartElement, error) {
	for {
		x.tokenSize, x.attributes = 0, 0
		token, err := x.dec.Token()
		if err != nil {
			return xml.StartElement{}, describeXMLError(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			if len(x.path) == 0 {
				x.skip(token)
			}
		case xml.EndElement:
			x.path = x.path[:len(x.path)-1]
		case xml.StartElement:
			x.path = append(x.path, token.Name.Local)
			if len(x.path) > MaxDepth {
				return token, errXMLDepth
			}
			return token, nil
		}
	}
}

func describeXMLError(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return err
	case syntax.Msg == "unexpected EOF":
		return ErrTruncated
	}
	return fmt.Errorf("invalid XML (%s); keep other output out of the report's file", Shorten(syntax.Msg))
}

// Attribute returns the value of an element's attribute, whose name may be in any letter case.
func Attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if len(a.Name.Local) == len(name) && strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// UnmarshalXMLAttr implements xml.UnmarshalerAttr. JavaScript tools write "undefined" or "null" when there is no number.
func (i *Int) UnmarshalXMLAttr(attr xml.Attr) error {
	*i = Int{}
	text := strings.TrimSpace(attr.Value)
	if text == "" || text == "undefined" || text == "null" {
		return nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return fmt.Errorf("the %s %q is not a whole number; check the analyser's output option", attr.Name.Local, Shorten(text))
	}
	*i = Int{Clamp(n), n >= 0}
	return nil
}
