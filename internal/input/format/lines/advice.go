package lines

import "strings"

const generalAdvice = "have the analyser write SARIF, or describe its lines with errorformat"

// advice holds, for output that is not read, a text that gives its tool away and what to run instead.
var advice = []struct{ marker, remedy string }{
	{"<testsuite", "JUnit XML has no places for its failures, so have the analyser write SARIF, Checkstyle XML or its default output"},
	{"Task/Handler: ", "run ansible-lint with -f codeclimate"},
	{">> Issue: [B", "run Bandit with -f custom"},
	{"== Brakeman Report ==", "run Brakeman with -f sarif"},
	{"Check: CKV", "run Checkov with -o sarif"},
	{" mods/funs", "run Credo with --format flycheck"},
	{"potentially fixable with the `--fix`", "run ESLint with -f json"},
	{"(Confidence: ", "run gosec with -fmt sarif"},
	{" files, found ", "run HTMLHint with -f unix"},
	{"FILE: ...", "run PHP_CodeSniffer with --report=checkstyle"},
	{"┆", "run Semgrep with --sarif"},
	{"/tflint-ruleset-", "run TFLint with -f checkstyle"},
	{".kt: (", `set errorformat to the two patterns "%t: %f: (%l, %c): %m" and "[%t%*[A-Z]] %f: (%l, %c) %m"`},
}

// adviceFor returns the remedy for the tool that wrote a line, or "" if the line does not tell.
func adviceFor(line string) string {
	for _, a := range advice {
		if strings.Contains(line, a.marker) {
			return a.remedy
		}
	}
	return ""
}
