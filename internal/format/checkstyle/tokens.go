package checkstyle

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/hunkgate/hunkgate/internal/format/decode"
)

var (
	errNoXML = errors.New("it holds no Checkstyle report; pass the file that the analyser wrote, not its log")
	errDepth = fmt.Errorf("%w: the XML is nested more than %d deep; check that this file is the report", decode.ErrLimit, decode.MaxDepth)

	// documentStart captures the XML declaration so that it can be skipped, because encoding/xml rejects version
	// 1.1.
	documentStart = regexp.MustCompile(`(?im)^\s*(<\?xml[^>]*>)|^\s*<(?:checkstyle|file|error|!--|!DOCTYPE)\b`)
)

// tokenReader reads XML tokens and enforces the limits on depth, value size and attribute count.
type tokenReader struct {
	dec         *xml.Decoder
	src         *bufio.Reader
	depth       int
	tokenSize   int
	attributes  int // an upper bound for the current token
	bannerLines int
}

// newTokenReader skips any text before the document, since that need not be valid XML.
func newTokenReader(text io.Reader) (*tokenReader, error) {
	t := &tokenReader{src: bufio.NewReaderSize(text, decode.MaxSurroundingText)}
	head, err := t.src.Peek(decode.MaxSurroundingText)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	at := documentStart.FindSubmatchIndex(head)
	if at == nil {
		return nil, errNoXML
	}
	banner := head[:max(at[0], at[3])]
	t.bannerLines = bytes.Count(banner, []byte("\n"))
	if _, err := t.src.Discard(len(banner)); err != nil {
		return nil, err
	}
	t.dec = xml.NewDecoder(t)
	t.dec.Entity = xml.HTMLEntity
	t.dec.CharsetReader = func(_ string, utf8 io.Reader) (io.Reader, error) { return utf8, nil }
	return t, nil
}

func (t *tokenReader) Read(p []byte) (int, error) {
	if t.tokenSize > decode.MaxValue {
		return 0, decode.ErrValueTooLarge
	}
	if t.attributes > decode.MaxEntries {
		return 0, decode.TooManyEntries(decode.MaxEntries)
	}
	n, err := t.src.Read(p)
	t.attributes += bytes.Count(p[:n], []byte("="))
	t.tokenSize += n
	return n, err
}

func (t *tokenReader) line() int {
	line, _ := t.dec.InputPos()
	return t.bannerLines + line
}

func (t *tokenReader) nextElement() (xml.StartElement, error) {
	for {
		t.tokenSize, t.attributes = 0, 0
		token, err := t.dec.Token()
		if err != nil {
			return xml.StartElement{}, describeError(err)
		}
		switch token := token.(type) {
		case xml.EndElement:
			t.depth--
		case xml.StartElement:
			if t.depth++; t.depth > decode.MaxDepth {
				return token, errDepth
			}
			return token, nil
		}
	}
}

func describeError(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return err
	case syntax.Msg == "unexpected EOF":
		return decode.ErrTruncated
	}
	return fmt.Errorf("invalid XML (%s); keep other output out of the report's file", decode.Shorten(syntax.Msg))
}
