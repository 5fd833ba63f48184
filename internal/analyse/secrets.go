package analyse

import (
	"regexp"
	"slices"
	"strings"
)

// runnerVariables give access to GitHub, or to the files through which a step sends commands to the runner.
var runnerVariables = []string{
	"GITHUB_TOKEN", "GH_TOKEN", "ACTIONS_RUNTIME_TOKEN", "ACTIONS_ID_TOKEN_REQUEST_TOKEN",
	"GITHUB_ENV", "GITHUB_OUTPUT", "GITHUB_PATH", "GITHUB_STATE", "GITHUB_STEP_SUMMARY",
}

// Withhold returns an environment without a workflow's token and the step's inputs. It also keeps analysers from reading this process's own.
func Withhold(env []string, token string) []string {
	hideOwnEnvironment()
	return slices.DeleteFunc(slices.Clone(env), func(pair string) bool {
		name, value, _ := strings.Cut(pair, "=")
		return slices.Contains(runnerVariables, name) || strings.HasPrefix(name, "INPUT_") || token != "" && strings.Contains(value, token)
	})
}

var (
	secretName     = regexp.MustCompile(`(?i)secret|token|passw|passphrase|credential|key($|_)|(^|_)(auth|authorization|pat|pass|dsn)($|_)`)
	urlCredentials = regexp.MustCompile(`://[^/\s]+@`)
)

// maskSecrets hides the credentials in URLs, and the values of variables that are named like secrets.
// A failing program often prints them, and the runner masks them only in its log, not in a comment.
func maskSecrets(text string, env []string) string {
	const shortest = 6 // a shorter value is a switch, such as true
	var secrets []string
	for _, pair := range env {
		if name, value, _ := strings.Cut(pair, "="); secretName.MatchString(name) {
			secrets = append(secrets, strings.Fields(value)...)
		}
	}
	slices.SortFunc(secrets, func(a, b string) int { return len(b) - len(a) }) // one may contain another
	for _, secret := range secrets {
		if len(secret) >= shortest {
			text = strings.ReplaceAll(text, secret, "***")
		}
	}
	return urlCredentials.ReplaceAllString(text, "://***@")
}
