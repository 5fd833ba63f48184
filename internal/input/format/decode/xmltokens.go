package decode

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"sync"
)

const (
	xmlChunkSize   = 32 << 10
	xmlChunksAhead = 4
)

// xmlTokens gives the raw tokens of a text, in order. Making them is most of the cost of reading XML, so it cuts
// the text into chunks before a "<", and has the XML library read several at once.
//
// A chunk that the library reads without error has ended between two tokens. Any other may have been cut inside one,
// such as a comment, so the text is read in one piece from its start on. Only that last reading reports errors.
type xmlTokens struct {
	src io.Reader
	// uncut has been read from src, and is in no chunk yet.
	uncut       []byte
	doneCutting bool
	chunks      []*xmlChunk // oldest first
	// rest reads all that follows the last good chunk, once that is used up.
	rest *xml.Decoder
	// linesBefore counts the line breaks before the current chunk or the rest, and line is the line reached in that.
	linesBefore, line int
}

type xmlChunk struct {
	text []byte
	// wait reads the tokens once, and reports whether that succeeded.
	wait   func() bool
	tokens []tokenOnLine
}

type tokenOnLine struct {
	token xml.Token
	line  int
}

// Token implements xml.TokenReader.
func (t *xmlTokens) Token() (xml.Token, error) {
	for t.rest == nil {
		for !t.doneCutting && len(t.chunks) < xmlChunksAhead {
			t.cutChunk()
		}
		if len(t.chunks) == 0 || !t.chunks[0].wait() {
			t.openRest()
			break
		}
		c := t.chunks[0]
		if len(c.tokens) > 0 {
			next := c.tokens[0]
			c.tokens = c.tokens[1:]
			t.line = next.line
			return next.token, nil
		}
		t.linesBefore += t.line - 1
		t.chunks = t.chunks[1:]
	}
	token, err := t.rest.RawToken()
	t.line, _ = t.rest.InputPos()
	return token, err
}

func (t *xmlTokens) cutChunk() {
	text := append(make([]byte, 0, len(t.uncut)+xmlChunkSize), t.uncut...)
	n, err := io.ReadFull(t.src, text[len(text):cap(text)]) // src repeats an error to the reader of the rest
	text = text[:len(text)+n]
	end := bytes.LastIndexByte(text, '<')
	if err != nil || end <= 0 {
		t.uncut, t.doneCutting = text, true
		return
	}
	c := &xmlChunk{text: text[:end]}
	c.wait = sync.OnceValue(c.read)
	t.uncut = text[end:]
	t.chunks = append(t.chunks, c)
	go c.wait()
}

func (t *xmlTokens) openRest() {
	var parts []io.Reader
	for _, c := range t.chunks {
		parts = append(parts, bytes.NewReader(c.text))
	}
	parts = append(parts, bytes.NewReader(t.uncut), t.src)
	t.rest = newXMLDecoder(io.MultiReader(parts...))
	t.chunks = nil
}

func (c *xmlChunk) read() (ok bool) {
	dec := newXMLDecoder(bytes.NewReader(c.text))
	c.tokens = make([]tokenOnLine, 0, 3*bytes.Count(c.text, []byte("<"))) // a start, an end and the text after it
	for {
		token, err := dec.RawToken()
		if err != nil {
			return errors.Is(err, io.EOF)
		}
		switch token.(type) {
		case xml.StartElement, xml.EndElement:
		default:
			token = xml.CopyToken(token) // its bytes are the decoder's buffer
		}
		line, _ := dec.InputPos()
		c.tokens = append(c.tokens, tokenOnLine{token, line})
	}
}

func newXMLDecoder(r io.Reader) *xml.Decoder {
	dec := xml.NewDecoder(r)
	dec.Entity = xml.HTMLEntity
	dec.CharsetReader = func(_ string, utf8 io.Reader) (io.Reader, error) { return utf8, nil }
	return dec
}
