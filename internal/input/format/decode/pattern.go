package decode

import (
	"regexp"
	"sync"
)

// A Pattern returns a regular expression, which it compiles on first use. The readers have hundreds, and a run needs few.
type Pattern func() *regexp.Regexp

// declared holds every pattern, so that a test can compile them all.
var declared []Pattern

// NewPattern declares a pattern, which must be valid. It is only for initialising package variables.
// Inlining it would put a copy of its closures into the program for each pattern.
//
//go:noinline
func NewPattern(expression string) Pattern {
	p := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
	declared = append(declared, p)
	return p
}
