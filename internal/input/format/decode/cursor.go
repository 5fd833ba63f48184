package decode

import (
	"bytes"
	"cmp"
	"hash/maphash"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// FastDecoder is a record with a hand-written fast path for its most common members. The fast path must give
// the same result as decoding by the struct tags.
type FastDecoder interface {
	// DecodeFast overwrites the record, and may reuse its buffers.
	DecodeFast(*Cursor)
}

// Cursor reads UTF-8 JSON that has already been validated. Skipping validation makes it several times faster
// than the JSON library. Methods that return false have consumed nothing.
type Cursor struct {
	data []byte
	pos  int
	err  error
	// stringCache avoids allocating the short strings that records tend to repeat.
	stringCache [256]string
	// unescaped is the buffer that Text reuses.
	unescaped []byte
}

// maxCachedString is long enough for most paths, but excludes SHA-256 hex digests, which rarely repeat.
const maxCachedString = 63

var cursorSeed = maphash.MakeSeed()

func (c *Cursor) decodeFast(data []byte, record FastDecoder) error {
	c.data, c.pos, c.err = data, 0, nil
	record.DecodeFast(c)
	return c.err
}

// peek returns the next byte that is neither white space nor a separator.
func (c *Cursor) peek() byte {
	for ; ; c.pos++ {
		if b := c.data[c.pos]; b > ' ' && b != ',' && b != ':' {
			return b
		}
	}
}

// quoted consumes a string and returns it with its quotes.
func (c *Cursor) quoted() []byte {
	start := c.pos
	for escaped := true; escaped; {
		c.pos += 1 + bytes.IndexByte(c.data[c.pos+1:], '"')
		escaped = false
		for i := c.pos - 1; c.data[i] == '\\'; i-- {
			escaped = !escaped
		}
	}
	c.pos++
	return c.data[start:c.pos]
}

// Value consumes and returns the next value. The result aliases the record's input and must not outlive it.
func (c *Cursor) Value() jsontext.Value {
	c.peek()
	start := c.pos
	for depth := 0; ; {
		switch c.peek() {
		case '"':
			c.quoted()
		case '{', '[':
			c.pos++
			depth++
		case '}', ']':
			c.pos++
			depth--
		default:
			for c.pos < len(c.data) && !endsLiteral(c.data[c.pos]) {
				c.pos++
			}
		}
		if depth == 0 {
			return c.data[start:c.pos:c.pos]
		}
	}
}

// endsLiteral reports whether b can follow a number, true, false or null.
func endsLiteral(b byte) bool { return b <= ' ' || b == ',' || b == '}' || b == ']' }

// Skip discards the next value. It always returns true, so that an Object callback can return its result.
func (c *Cursor) Skip() bool {
	c.Value()
	return true
}

// Object calls member for each member of an object. The JSON library decodes into v the members for which it
// returns false, or the whole value if that is not an object.
func (c *Cursor) Object(v any, member func(name []byte) bool) bool {
	if c.peek() != '{' {
		c.err = cmp.Or(c.err, json.Unmarshal(c.Value(), v, lenientOptions))
		return true
	}
	var rest []byte
	for c.pos++; c.peek() != '}'; {
		start := c.pos
		if name := c.quoted(); !member(name[1 : len(name)-1]) {
			c.Value()
			rest = append(append(rest, ','), c.data[start:c.pos]...)
		}
	}
	c.pos++
	if rest != nil {
		rest[0] = '{'
		c.err = cmp.Or(c.err, json.Unmarshal(append(rest, '}'), v, lenientOptions))
	}
	return true
}

// Array calls element, which consumes one value, for each element of an array.
func (c *Cursor) Array(element func()) bool {
	if c.peek() != '[' {
		return false
	}
	for c.pos++; c.peek() != ']'; {
		element()
	}
	c.pos++
	return true
}

// Text reads a string without allocating. The result is valid only until the next call.
func (c *Cursor) Text() (text []byte, ok bool) {
	if c.peek() != '"' {
		return nil, false
	}
	quoted := c.quoted()
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1], true
	}
	// The only possible error is a lone surrogate. It is replaced, as it is with lenientOptions.
	c.unescaped, _ = jsontext.AppendUnquote(c.unescaped[:0], quoted)
	return c.unescaped, true
}

// String reads a string.
func String[T ~string](c *Cursor, to *T) bool {
	text, ok := c.Text()
	if !ok {
		return false
	}
	if len(text) > maxCachedString {
		*to = T(text)
		return true
	}
	slot := &c.stringCache[uint8(maphash.Bytes(cursorSeed, text))]
	if *slot != string(text) {
		*slot = string(text)
	}
	*to = T(*slot)
	return true
}

// Int reads a non-negative integer of up to nine digits, and returns false for any other value.
func (c *Cursor) Int(to *Int) bool {
	const maxDigits = 9
	c.peek()
	n, end := int32(0), c.pos
	for ; end < len(c.data) && end-c.pos < maxDigits && c.data[end]-'0' <= 9; end++ {
		n = 10*n + int32(c.data[end]-'0')
	}
	if end == c.pos || end == len(c.data) || c.data[end] > ' ' && c.data[end] != ',' && c.data[end] != '}' {
		return false
	}
	*to = Int{n, true}
	c.pos = end
	return true
}
