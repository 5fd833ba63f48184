package render

import "strings"

const (
	// shortestSecret keeps what is no real token from matching ordinary words.
	shortestSecret = 8
	// tellingStart is how much of a secret gives it away as one when the rest has been cut off.
	tellingStart = 16
)

// Redactor returns a function that hides a secret: whole or cut short, as it is
// or as Markdown spells it, also inside JSON.
func Redactor(secret string) func(string) string {
	if len(secret) < shortestSecret {
		return func(s string) string { return s }
	}
	return func(s string) string {
		var b strings.Builder
		for {
			i := strings.IndexByte(s, secret[0])
			if i < 0 {
				return b.String() + s
			}
			if size, matched := spelled(s[i:], secret); matched >= min(len(secret), tellingStart) {
				b.WriteString(s[:i] + "***")
				s = s[i+size:]
			} else {
				b.WriteString(s[:i+1])
				s = s[i+1:]
			}
		}
	}
}

// spelled returns how many bytes at the start of s spell how many of secret, overlooking what prose puts in.
func spelled(s, secret string) (size, matched int) {
	for rest := s; matched < len(secret); matched++ {
		if rest = strings.TrimLeft(rest, `\`+zeroWidth); rest == "" || rest[0] != secret[matched] {
			break
		}
		rest = rest[1:]
		size = len(s) - len(rest)
	}
	return size, matched
}
