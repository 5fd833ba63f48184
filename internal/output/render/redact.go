package render

import "strings"

const (
	// minSecretLength keeps a short placeholder token from redacting ordinary words.
	minSecretLength = 8
	// minPrefixLength is the shortest prefix that is redacted, for secrets that were truncated.
	minPrefixLength = 16
)

// Redactor returns a function that replaces secret with "***". It also finds the secret when
// it is truncated, or escaped for Markdown or JSON.
func Redactor(secret string) func(string) string {
	if len(secret) < minSecretLength {
		return func(s string) string { return s }
	}
	return func(s string) string {
		var b strings.Builder
		for {
			i := strings.IndexByte(s, secret[0])
			if i < 0 {
				return b.String() + s
			}
			if size, matched := matchSecretPrefix(s[i:], secret); matched >= min(len(secret), minPrefixLength) {
				b.WriteString(s[:i] + "***")
				s = s[i+size:]
			} else {
				b.WriteString(s[:i+1])
				s = s[i+1:]
			}
		}
	}
}

// matchSecretPrefix matches the start of s against secret, skipping the backslashes and zero-width spaces that
// escaping inserts. It returns the bytes consumed from s and the bytes matched in secret.
func matchSecretPrefix(s, secret string) (size, matched int) {
	for rest := s; matched < len(secret); matched++ {
		rest = strings.TrimLeft(rest, `\`+zeroWidth)
		if rest == "" || rest[0] != secret[matched] {
			break
		}
		rest = rest[1:]
		size = len(s) - len(rest)
	}
	return size, matched
}
