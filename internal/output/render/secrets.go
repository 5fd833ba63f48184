package render

import (
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// A comment is mailed out and outlives a force push, so it must not repeat a secret. These patterns
// would rather match too much, which only costs the reader a click.
var (
	secretWords = regexp.MustCompile(`(?i)secret|passw|passphrase|credential|token|bearer|authorization|entropy|hard.?coded|` +
		`(api|access|private|signing|encryption|ssh|auth).?key`)
	// secretShapes matches a password in a URL, and a long run of letters and digits.
	secretShapes   = regexp.MustCompile(`://[^/\s]+@|[[:alnum:]]{8}\d[[:alnum:]]{10}|[[:alnum:]]{10}\d[[:alnum:]]{8}|[[:alnum:]]{32}|\bAKIA[A-Z\d]{16}`)
	secretScanners = regexp.MustCompile(`(?i)leaks|trufflehog|ggshield|gitguardian|talisman|nosey.?parker|kingfisher|whispers|credscan|credsweeper|dotenv`)
	// secretRules are the ids that gosec, Bandit, Ruff, Sonar and the CWE have for secrets in code.
	secretRules = regexp.MustCompile(`(?i)\b(G101|[BS]10[567]|S2068|S6418|CWE-(259|321|798))\b`)
	secretFiles = regexp.MustCompile(`(?i)\.(env|pem|key|npmrc|netrc)(\.|$)`)
)

// MayHoldSecret reports whether a line of code or a command names a secret, or has something in the shape of one.
func MayHoldSecret(text string) bool {
	return secretWords.MatchString(text) || secretShapes.MatchString(text)
}

// isAboutSecret reports whether a finding may point at a secret.
func isAboutSecret(f *report.Finding) bool {
	help := helpOf(f)
	about := strings.Join([]string{f.Tool, f.Group, f.Rule, help.Title, help.Category, f.Message}, "\n")
	// "Unexpected token" is a parser's complaint.
	return !f.Syntax && secretWords.MatchString(about) || secretScanners.MatchString(f.Tool+"\n"+f.Group) || secretRules.MatchString(about)
}
