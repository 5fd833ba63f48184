// Package lazy has regular expressions that are compiled on first use. The program has hundreds, and a run needs few.
package lazy

import (
	"errors"
	"regexp"
	"sync"
)

// A Regexp returns a regular expression.
type Regexp func() *regexp.Regexp

// New declares a regular expression, which must be valid. It is only for package variables.
// Inlining it would put a copy of its closures into the program for each expression.
//
//go:noinline
func New(expression string) Regexp {
	declare(func() error {
		_, err := regexp.Compile(expression)
		return err
	})
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// UnmarshalText declares an expression of an embedded data file.
func (r *Regexp) UnmarshalText(text []byte) error {
	*r = New(string(text))
	return nil
}

// Match reports whether the expression matches text. A nil Regexp matches nothing.
func (r Regexp) Match(text string) bool {
	return r != nil && r().MatchString(text)
}

var declared struct {
	sync.Mutex
	checks []func() error
}

func declare(check func() error) {
	declared.Lock()
	defer declared.Unlock()
	declared.checks = append(declared.checks, check)
}

// CheckAll compiles all that has been declared so far, so that a test finds a mistake before a user does.
func CheckAll() error {
	declared.Lock()
	defer declared.Unlock()
	var errs []error
	for _, check := range declared.checks {
		errs = append(errs, check())
	}
	return errors.Join(errs...)
}
