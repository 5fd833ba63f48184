package decode

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// ErrTruncated is the error for a report that ends too early.
var ErrTruncated = errors.New("the report is cut off; check that the analyser finished and that the disk is not full")

var lenientOptions = json.JoinOptions(jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))

// Object calls member for each member of the next object, and member consumes the value.
// Null counts as an empty object.
func Object(dec *jsontext.Decoder, member func(name string) error) error {
	return readContainer(dec, '{', '}', func() error {
		name, err := dec.ReadToken()
		if err != nil {
			return err
		}
		return member(name.String())
	})
}

// Array calls element for each element of the next array, and element consumes it.
// Null counts as an empty array.
func Array(dec *jsontext.Decoder, element func() error) error {
	return readContainer(dec, '[', ']', element)
}

func readContainer(dec *jsontext.Decoder, opening, closing jsontext.Kind, next func() error) error {
	token, err := dec.ReadToken()
	if err != nil || token.Kind() == 'n' {
		return err
	}
	if token.Kind() != opening {
		return wrongKind(dec.StackPointer(), token.Kind())
	}
	for dec.PeekKind() != closing {
		if err := next(); err != nil {
			return err
		}
	}
	_, err = dec.ReadToken()
	return err
}

func wrongKind(at jsontext.Pointer, kind jsontext.Kind) error {
	names := map[jsontext.Kind]string{
		'{': "an object", '[': "an array", '"': "a string", '0': "a number", 't': "true", 'f': "false",
	}
	what := cmp.Or(names[kind], "such a value")
	where := "here"
	if at != "" {
		where = "at " + Shorten(string(at))
	}
	return fmt.Errorf("the format does not allow %s %s; check the analyser's output option and the format's name", what, where)
}

// describeError rewrites a decoding error for the user and adds its byte position. The error arose at offset,
// in the document that begins at start.
func describeError(err error, start, offset int64) error {
	var (
		record *recordError
		syntax *jsontext.SyntacticError
	)
	switch {
	case errors.As(err, &record):
		return err
	case errors.Is(err, ErrValueTooLarge):
		err = ErrValueTooLarge
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = ErrTruncated
	case errors.As(err, &syntax) && fmt.Sprint(syntax.Err) == "exceeded max depth": // the library exports no such error
		err = errDepth
	case errors.As(err, &syntax):
		offset = start + syntax.ByteOffset
		err = fmt.Errorf("invalid JSON (%w); keep other output out of the report's file", syntax.Err)
	default:
		err = simplifyError(err)
	}
	return fmt.Errorf("byte %d: %w", offset, err)
}

// simplifyError removes Go type names and the JSON library's prefix from an error, as they mean nothing to
// users.
func simplifyError(err error) error {
	if semantic, ok := errors.AsType[*json.SemanticError](err); ok {
		return wrongKind(semantic.JSONPointer, semantic.JSONKind)
	}
	if cause := errors.Unwrap(err); cause != nil && strings.HasPrefix(err.Error(), "jsontext: ") {
		return cause
	}
	return err
}
