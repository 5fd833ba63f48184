package decode

import (
	"bytes"
	"cmp"
	"hash/maphash"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// Skimmer is a record with a shortcut for the members that nearly every one has.
// Its struct tags remain the definition: the result must be the same as theirs.
type Skimmer interface {
	// Skim replaces the record, and may keep its buffers.
	Skim(*Cursor)
}

// Cursor walks UTF-8 JSON that has been validated already, which lets it do so several
// times faster than the library. Methods that return false have consumed nothing.
type Cursor struct {
	data []byte
	at   int
	err  error
	// recent holds short strings that records tend to repeat.
	recent [256]string
}

// longestRepeated is above most paths, and below a SHA-256 in hex.
const longestRepeated = 63

var cursorSeed = maphash.MakeSeed()

func (c *Cursor) skim(data []byte, record Skimmer) error {
	c.data, c.at, c.err = data, 0, nil
	record.Skim(c)
	return c.err
}

// peek returns the next byte that is neither white space nor a separator.
func (c *Cursor) peek() byte {
	for ; ; c.at++ {
		if b := c.data[c.at]; b > ' ' && b != ',' && b != ':' {
			return b
		}
	}
}

// quoted consumes a string and returns it with its quotes.
func (c *Cursor) quoted() []byte {
	start := c.at
	for escaped := true; escaped; {
		c.at += 1 + bytes.IndexByte(c.data[c.at+1:], '"')
		escaped = false
		for i := c.at - 1; c.data[i] == '\\'; i-- {
			escaped = !escaped
		}
	}
	c.at++
	return c.data[start:c.at]
}

// Value consumes the next value. It is valid as long as the record is.
func (c *Cursor) Value() jsontext.Value {
	c.peek()
	start := c.at
	for depth := 0; ; {
		switch c.peek() {
		case '"':
			c.quoted()
		case '{', '[':
			c.at, depth = c.at+1, depth+1
		case '}', ']':
			c.at, depth = c.at+1, depth-1
		default:
			for c.at < len(c.data) && c.data[c.at] > ' ' && c.data[c.at] != ',' && c.data[c.at] != '}' && c.data[c.at] != ']' {
				c.at++
			}
		}
		if depth == 0 {
			return c.data[start:c.at:c.at]
		}
	}
}

// Skip consumes a value that is of no use.
func (c *Cursor) Skip() bool {
	c.Value()
	return true
}

// Object offers each member of an object to member. Those that it declines, and
// any value that is no object, are decoded into v by the library.
func (c *Cursor) Object(v any, member func(name []byte) bool) bool {
	if c.peek() != '{' {
		c.err = cmp.Or(c.err, json.Unmarshal(c.Value(), v, lenient))
		return true
	}
	var rest []byte
	for c.at++; c.peek() != '}'; {
		start := c.at
		if name := c.quoted(); !member(name[1 : len(name)-1]) {
			c.Value()
			rest = append(append(rest, ','), c.data[start:c.at]...)
		}
	}
	if c.at++; rest != nil {
		rest[0] = '{'
		c.err = cmp.Or(c.err, json.Unmarshal(append(rest, '}'), v, lenient))
	}
	return true
}

// Array calls element, which consumes one value, for each element of an array.
func (c *Cursor) Array(element func()) bool {
	if c.peek() != '[' {
		return false
	}
	for c.at++; c.peek() != ']'; {
		element()
	}
	c.at++
	return true
}

// String reads a string.
func String[T ~string](c *Cursor, to *T) bool {
	if c.peek() != '"' {
		return false
	}
	quoted := c.quoted()
	text := quoted[1 : len(quoted)-1]
	if bytes.IndexByte(text, '\\') >= 0 {
		text, _ = jsontext.AppendUnquote(nil, quoted) // it replaces a lone surrogate, as the library does for us
	}
	if len(text) > longestRepeated {
		*to = T(text)
		return true
	}
	slot := &c.recent[uint8(maphash.Bytes(cursorSeed, text))]
	if *slot != string(text) {
		*slot = string(text)
	}
	*to = T(*slot)
	return true
}

// Int reads a small whole number.
func (c *Cursor) Int(to *Int) bool {
	const maxDigits = 9
	c.peek()
	n, end := int32(0), c.at
	for ; end < len(c.data) && end-c.at < maxDigits && c.data[end]-'0' <= 9; end++ {
		n = 10*n + int32(c.data[end]-'0')
	}
	if end == c.at || end == len(c.data) || c.data[end] > ' ' && c.data[end] != ',' && c.data[end] != '}' {
		return false
	}
	*to, c.at = Int{n, true}, end
	return true
}
