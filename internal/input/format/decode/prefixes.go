package decode

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Prefixes is a set of regular expressions for the start of a text. It is many times faster than one expression with
// alternatives, because it compares each pattern's literal start before it runs the pattern.
type Prefixes []prefix

type prefix struct {
	literal func() string
	pattern Pattern
}

// StartsWith declares a set of patterns, as NewPattern does one.
func StartsWith(patterns ...string) Prefixes {
	set := make(Prefixes, len(patterns))
	for i, pattern := range patterns {
		set[i].pattern = NewPattern(`^(?:` + pattern + `)`)
		set[i].literal = sync.OnceValue(func() string {
			literal, _ := regexp.MustCompile(pattern).LiteralPrefix()
			return literal
		})
	}
	return set
}

// Match reports whether text starts with any of the patterns.
func (set Prefixes) Match(text string) bool {
	return slices.ContainsFunc(set, func(p prefix) bool {
		return strings.HasPrefix(text, p.literal()) && p.pattern().MatchString(text)
	})
}
