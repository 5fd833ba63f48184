package tool

import "testing"

func TestSoleProgram(t *testing.T) {
	for want, commands := range map[string][]string{
		"eslint": {
			"eslint {files}", "npx --no-install eslint .", "npx -y eslint@9 .", "cd web && pnpm exec eslint . > out.json 2>&1",
			"CI=1 ./node_modules/.bin/eslint 'a|b;c'\n", "env CI=1 npm exec -- eslint . # all", "eslint $(git ls-files | grep js)",
		},
		"ruff":        {"uv run --frozen ruff check .", ".venv/bin/python -m ruff check"},
		"ruff-format": {"ruff format --diff"},
		"clippy":      {"cargo clippy -- -D warnings"},
		"": {
			"", "npx", "CI=1", "eslint . | tee log", "eslint . || true", "eslint a; eslint b", "eslint a && eslint b", "! eslint .",
			"eslint . &", "git ls-files | xargs eslint", "xargs eslint", "npm run eslint", "yarn eslint", "sh eslint", "./eslint.sh",
			"make lint", "go run ./cmd/govulncheck", "uv run --with ruff other", "$LINT .", "eslint 'unclosed",
		},
	} {
		for _, command := range commands {
			if got := SoleProgram(command); got == Generic || got.Or(Generic).Name != want {
				t.Errorf("%q: got %+v, want %q", command, got, want)
			}
		}
	}
}

func TestAnOptionMayChooseTheExitCode(t *testing.T) {
	if got := SoleProgram("cppcheck --error-exitcode=7 ."); got.Name != "cppcheck" || got.ExitCodes != nil {
		t.Errorf("got the codes %v of %q", got.ExitCodes, got.Name)
	}
	if SoleProgram("cppcheck .").ExitCodes == nil {
		t.Error("the codes are unknown without the option too")
	}
}
