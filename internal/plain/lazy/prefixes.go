package lazy

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Prefixes is a set of regular expressions for the start of a text. It is many times faster than one expression with
// alternatives, because an expression is neither compiled nor run unless the text has its literal start.
type Prefixes []prefix

type prefix struct {
	literal string
	// anywhere is set if ".*" comes before the literal.
	anywhere bool
	pattern  Regexp
}

// StartsWith declares a set of expressions, as New does one. Alternatives must be in parentheses.
func StartsWith(expressions ...string) Prefixes {
	set := make(Prefixes, len(expressions))
	for i, expression := range expressions {
		set[i] = newPrefix(expression)
	}
	return set
}

func newPrefix(expression string) prefix {
	rest, anywhere := strings.CutPrefix(expression, ".*")
	literal := literalStart(rest)
	declare(func() error {
		compiled, err := regexp.Compile(rest)
		if err != nil {
			return err
		}
		if exact, _ := compiled.LiteralPrefix(); !strings.HasPrefix(exact, literal) {
			return fmt.Errorf("`%s` has alternatives outside parentheses", expression)
		}
		return nil
	})
	return prefix{literal: literal, anywhere: anywhere, pattern: New(`^(?:` + expression + `)`)}
}

// literalStart returns a text with which every match of the expression starts.
func literalStart(expression string) string {
	const special = `\.+*?()|[]{}^$`
	var literal []byte
	for i := 0; i < len(expression); i++ {
		c := expression[i]
		switch {
		case c == '\\' && i+1 < len(expression) && strings.IndexByte(special, expression[i+1]) >= 0:
			i++
			literal = append(literal, expression[i])
		case c == '?' || c == '*' || c == '{':
			_, optional := utf8.DecodeLastRune(literal)
			return string(literal[:len(literal)-optional])
		case strings.IndexByte(special, c) >= 0:
			return string(literal)
		default:
			literal = append(literal, c)
		}
	}
	return string(literal)
}

// UnmarshalText declares an expression of an embedded data file.
func (p *prefix) UnmarshalText(text []byte) error {
	*p = newPrefix(string(text))
	return nil
}

// Match reports whether text starts with any of the expressions.
func (set Prefixes) Match(text string) bool {
	for i := range set {
		if p := &set[i]; p.hasLiteral(text) && p.pattern.Match(text) {
			return true
		}
	}
	return false
}

// Group returns the first group of the first expression that text starts with, or "".
func (set Prefixes) Group(text string) string {
	for i := range set {
		if p := &set[i]; p.hasLiteral(text) {
			if groups := p.pattern().FindStringSubmatch(text); len(groups) > 1 {
				return groups[1]
			}
		}
	}
	return ""
}

func (p *prefix) hasLiteral(text string) bool {
	return strings.HasPrefix(text, p.literal) || p.anywhere && strings.Contains(text, p.literal)
}
