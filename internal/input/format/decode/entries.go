package decode

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// An entry is an array element, or an object member beyond the first maxFields. Entries are limited separately
// from size, because three bytes of JSON can decode to a struct of hundreds of bytes.
const (
	// MaxEntries is how many entries one finding or other value may hold, at any depth.
	MaxEntries = 200_000
	// MaxBulkEntries is the limit for values that grow with the project, such as a list of its files.
	MaxBulkEntries = 1_000_000

	maxFields = 64
)

// ErrEmptyFinding is the error for a finding with no message, rule or location.
var ErrEmptyFinding = errors.New("it has no message, rule or location; check the analyser's output option")

// TooManyEntries returns the error for a value with more than limit entries.
func TooManyEntries(limit int) error {
	return fmt.Errorf("%w: one value holds more than %d entries; split the report into several", ErrLimit, limit)
}

// CheckEntries returns an error if raw, which must be valid JSON, has more than limit entries.
func CheckEntries(raw []byte, limit int) error {
	if len(raw) > 2*limit && (&Cursor{data: raw}).countEntries() > limit {
		return TooManyEntries(limit)
	}
	return nil
}

// countEntries consumes the next value and counts its entries.
func (c *Cursor) countEntries() (n int) {
	switch c.peek() {
	case '[':
		c.Array(func() { n += 1 + c.countEntries() })
	case '{':
		members := 0
		c.Object(nil, func([]byte) bool {
			members++
			n += c.countEntries()
			return true
		})
		n += max(0, members-maxFields)
	default:
		c.Value()
	}
	return n
}

// Value decodes the next value into v, if it is within MaxEntries.
func Value(dec *jsontext.Decoder, v any) error {
	raw, err := dec.ReadValue()
	if err != nil {
		return err
	}
	if err := CheckEntries(raw, MaxEntries); err != nil {
		return err
	}
	return unmarshalAt(dec, raw, v)
}

// Field decodes the next value into the field of the struct v that holds the member called name, if there is one.
// The value may hold MaxBulkEntries.
func Field(dec *jsontext.Decoder, name string, v any) error {
	raw, err := dec.ReadValue()
	if err != nil {
		return err
	}
	if err := CheckEntries(raw, MaxBulkEntries); err != nil {
		return err
	}
	quoted, _ := jsontext.AppendQuote(nil, name) // the name came from the decoder, and is valid
	return json.Unmarshal(slices.Concat([]byte("{"), quoted, []byte(":"), raw, []byte("}")), v, lenientOptions)
}

// List decodes the next array an element at a time, so that only each element must be within MaxValue.
// The list as a whole may hold limit entries.
func List[T any](dec *jsontext.Decoder, list *[]T, limit int) error {
	var c Cursor
	entries := len(*list)
	return Array(dec, func() error {
		raw, err := dec.ReadValue()
		if err != nil {
			return err
		}
		c.data, c.pos = raw, 0
		entries += 1 + c.countEntries()
		if entries > limit {
			return TooManyEntries(limit)
		}
		*list = append(*list, *new(T))
		return unmarshalAt(dec, raw, &(*list)[len(*list)-1])
	})
}

// unmarshalAt decodes the value that dec has just read. An error's JSON pointer is relative to the whole
// document.
func unmarshalAt(dec *jsontext.Decoder, raw []byte, v any) error {
	err := json.Unmarshal(raw, v, lenientOptions)
	if semantic, ok := errors.AsType[*json.SemanticError](err); ok {
		semantic.JSONPointer = dec.StackPointer() + semantic.JSONPointer
	}
	return err
}
