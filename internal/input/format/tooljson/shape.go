package tooljson

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const (
	// element stands for the first element of an array in the path of a member.
	element = "[]"
	// maxShapeDepth is the length of the longest path that a tool asks for.
	maxShapeDepth = 4
)

var errFound = errors.New("found the first record")

// A shape is the outline of a JSON value. Of an array it holds only the first element.
type shape struct {
	kind jsontext.Kind
	// text is that of a string or a number.
	text    string
	members map[string]*shape
}

// firstShape outlines the first document in head that is not empty, as far as head goes. If there is none, it
// reports whether head is the whole file and holds nothing but empty objects and routine lines.
func firstShape(head []byte) (first *shape, onlyEmptyObjects bool) {
	onlyEmptyObjects = len(head) < decode.MaxSurroundingText
	in := &decode.Input{Text: bytes.NewReader(head), Report: &report.Report{}}
	in.OtherText = func(line []byte) { onlyEmptyObjects = onlyEmptyObjects && routineLine.Match(line) }
	err := in.JSON(func(dec *jsontext.Decoder) error {
		first = &shape{}
		if err := first.read(dec, 0); err != nil || len(first.members) > 0 {
			return cmp.Or(err, errFound)
		}
		onlyEmptyObjects = onlyEmptyObjects && first.kind == '{'
		return nil
	}, nil)
	return cmp.Or(first, &shape{}), onlyEmptyObjects && err == nil
}

func (s *shape) read(dec *jsontext.Decoder, depth int) error {
	s.kind = dec.PeekKind()
	member := func(name string) error {
		if s.members[name] != nil || depth == maxShapeDepth {
			return dec.SkipValue()
		}
		if s.members == nil {
			s.members = map[string]*shape{}
		}
		s.members[name] = &shape{}
		return s.members[name].read(dec, depth+1)
	}
	switch s.kind {
	case '{':
		return decode.Object(dec, member)
	case '[':
		return decode.Array(dec, func() error { return member(element) })
	}
	token, err := dec.ReadToken()
	if err == nil {
		s.text = token.String()
	}
	return err
}

// at returns the value at a path such as "files.[].path", in which "*" is any member of an object. It returns nil if there is none.
func (s *shape) at(path string) *shape {
	if s == nil || path == "" {
		return s
	}
	name, rest, _ := strings.Cut(path, ".")
	if name != "*" || s.kind != '{' {
		return s.members[name].at(rest)
	}
	for _, member := range s.members {
		if found := member.at(rest); found != nil {
			return found
		}
	}
	return nil
}

// has reports whether there is a value at every path.
func (s *shape) has(paths ...string) bool {
	return !slices.ContainsFunc(paths, func(path string) bool { return s.at(path) == nil })
}

// is reports whether the value at path is of the given kind and matches pattern.
func (s *shape) is(path string, kind jsontext.Kind, pattern *regexp.Regexp) bool {
	value := s.at(path)
	return value != nil && value.kind == kind && pattern.MatchString(value.text)
}

// record returns the first record of a tool that writes an array, an object with the array in its member called
// list, or one record after another. The list may be "".
func (s *shape) record(list string) *shape {
	return cmp.Or(s.at(list).at(element), s.at(element), s)
}
