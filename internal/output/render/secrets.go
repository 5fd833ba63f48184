package render

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// A comment is mailed out and outlives a force push, so it must not repeat a secret. These patterns
// would rather match too much, which only costs the reader a click.
var (
	secretWords = lazy.New(`(?i)secret|passw|passphrase|credential|token|bearer|authorization|entropy|hard.?coded|` +
		`(api|access|private|signing|encryption|ssh|auth).?key`)
	// secretShapes matches a password in a URL, and a long run of letters and digits.
	secretShapes = lazy.New(`://[^/\s]+@|[[:alnum:]]{8}\d[[:alnum:]]{10}|[[:alnum:]]{10}\d[[:alnum:]]{8}|[[:alnum:]]{32}|\bAKIA[A-Z\d]{16}`)
	// secretWeaknesses are the ids that the CWE has for secrets in code.
	secretWeaknesses = lazy.New(`(?i)\bCWE-(259|321|798)\b`)
	secretFiles      = lazy.New(`(?i)\.(env|pem|key|npmrc|netrc)(\.|$)`)
)

// MayHoldSecret reports whether a line of code or a command names a secret, or has something in the shape of one.
func MayHoldSecret(text string) bool {
	return secretWords.Match(text) || secretShapes.Match(text)
}

// isAboutSecret reports whether a finding may point at a secret.
func isAboutSecret(f *report.Finding) bool {
	help := helpOf(f)
	about := strings.Join([]string{f.Tool, f.Group, f.Rule, help.Title, help.Category, f.Message}, "\n")
	// "Unexpected token" is a parser's complaint.
	namesSecret := !f.Syntax && secretWords.Match(about)
	return namesSecret || secretWeaknesses.Match(about) || tool.FindsSecrets(f, about)
}
