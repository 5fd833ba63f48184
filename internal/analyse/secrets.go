package analyse

import (
	"slices"
	"strings"
)

// runnerVariables give access to GitHub, or to the files through which a step sends commands to the runner.
var runnerVariables = []string{
	"GITHUB_TOKEN", "GH_TOKEN", "ACTIONS_RUNTIME_TOKEN", "ACTIONS_ID_TOKEN_REQUEST_TOKEN",
	"GITHUB_ENV", "GITHUB_OUTPUT", "GITHUB_PATH", "GITHUB_STATE", "GITHUB_STEP_SUMMARY",
}

// Withhold keeps a workflow's token and the step's inputs from the analysers.
func (r *Runner) Withhold(token string) {
	r.Env = slices.DeleteFunc(slices.Clone(r.Env), func(pair string) bool {
		name, value, _ := strings.Cut(pair, "=")
		return slices.Contains(runnerVariables, name) || strings.HasPrefix(name, "INPUT_") || token != "" && strings.Contains(value, token)
	})
	hideOwnEnvironment()
}
