package decode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// element stands for the first element of an array in the path of a member.
const element = "[]"

// Bounds on what a shape remembers.
const (
	maxShapeDepth   = 4
	maxShapeMembers = 1000
	maxShapeText    = 256
)

// A Shape is the outline of a JSON value, by which formats are recognised. Of an array it holds only the first
// element. Its methods take paths such as "files.[].path", in which "*" is any member of an object. A nil Shape
// stands for a missing value.
type Shape struct {
	kind jsontext.Kind
	// text is that of a short string or a number.
	text    string
	members map[string]*Shape
	// complete is set once the value has ended, so that a member that is not listed is absent.
	complete bool
}

// InArray returns the shape of an array that starts with s.
func (s *Shape) InArray() *Shape {
	return &Shape{kind: '[', members: map[string]*Shape{element: s}}
}

// Read outlines the next value. After an error, s holds what came before it.
func (s *Shape) Read(dec *jsontext.Decoder) error {
	return s.read(dec, 0)
}

func (s *Shape) read(dec *jsontext.Decoder, depth int) (err error) {
	s.kind = dec.PeekKind()
	switch s.kind {
	case '{':
		err = Object(dec, func(name string) error { return s.readMember(dec, name, depth) })
	case '[':
		err = Array(dec, func() error { return s.readMember(dec, element, depth) })
	default:
		var token jsontext.Token
		token, err = dec.ReadToken()
		if err == nil && len(token.String()) <= maxShapeText {
			s.text = token.String()
		}
	}
	s.complete = err == nil
	return err
}

func (s *Shape) readMember(dec *jsontext.Decoder, name string, depth int) error {
	// Far into a document only the outermost members are kept, so that memory does not grow with the file.
	tooDeep := depth == maxShapeDepth || depth > 0 && dec.InputOffset() > MaxSurroundingText
	if tooDeep || s.members[name] != nil || len(s.members) == maxShapeMembers || len(name) > maxShapeText {
		return dec.SkipValue()
	}
	if s.members == nil {
		s.members = map[string]*Shape{}
	}
	s.members[name] = &Shape{}
	return s.members[name].read(dec, depth+1)
}

// At returns the value at path, or nil if there is none.
func (s *Shape) At(path string) *Shape {
	if s == nil || path == "" {
		return s
	}
	name, rest, _ := strings.Cut(path, ".")
	if name != "*" || s.kind != '{' {
		return s.members[name].At(rest)
	}
	for _, member := range s.members {
		if found := member.At(rest); found != nil {
			return found
		}
	}
	return nil
}

// Record returns the first record of a tool that writes an array, an object with the array in its member called
// list, or one record after another. The list may be "".
func (s *Shape) Record(list string) *Shape {
	return cmp.Or(s.At(list).At(element), s.At(element), s)
}

// Has reports whether there is a value at every path.
func (s *Shape) Has(paths ...string) bool {
	return !slices.ContainsFunc(paths, func(path string) bool { return s.At(path) == nil })
}

// HasOnly reports whether the value has ended, and has no members other than those named.
func (s *Shape) HasOnly(names ...string) bool {
	for name := range s.members {
		if !slices.Contains(names, name) {
			return false
		}
	}
	return s.complete
}

// Is reports whether there is a value of the given kind at path.
func (s *Shape) Is(path string, kind jsontext.Kind) bool {
	value := s.At(path)
	return value != nil && value.kind == kind
}

// Text returns the short string or the number at path, or "" if there is none.
func (s *Shape) Text(path string) string {
	if value := s.At(path); value != nil {
		return value.text
	}
	return ""
}
