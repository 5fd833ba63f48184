package syntax

import (
	"path"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// rules holds the ids that have one meaning wherever they appear. A wrong entry fails a check for an old finding, so
// a rule belongs here only if the tool's other checks do not run when it fires.
var rules = map[string]effect{
	// flake8, pycodestyle, Ruff
	"E999": unparsed, "E901": unparsed, "io-error": skipped,
	// Pylint
	"F0001": stopped, "F0011": stopped, "config-parse-error": stopped,
	"F0002": skipped, "astroid-error": skipped,
	// Biome
	"parse": unparsed, "internalError/io": skipped, "internalError/panic": skipped,
	// Stylelint
	"CssSyntaxError": unparsed,
	// ShellCheck
	"SC1070": unparsed, "SC1072": unparsed, "SC1073": unparsed, "SC1088": unparsed, "SC1089": unparsed,
	// Hadolint
	"DL1000": unparsed,
	// RuboCop
	"Lint/Syntax": unparsed,
	// Cppcheck
	"syntaxError": unparsed, "unknownMacro": unparsed, "internalAstError": unparsed, "preprocessorErrorDirective": unparsed,
	"cppcheckError": skipped, "internalError": skipped,
	// clang-tidy
	"clang-diagnostic-error": unparsed,
	// MSVC
	"C1004": unparsed, "C1075": unparsed, "C1083": unparsed, "C2059": unparsed, "C2061": unparsed, "C2143": unparsed, "C2146": unparsed,
	// The C# compiler checks nothing else in a project that has a syntax error.
	"CS1001": unparsed | stopped, "CS1002": unparsed | stopped, "CS1003": unparsed | stopped, "CS1010": unparsed | stopped,
	"CS1022": unparsed | stopped, "CS1026": unparsed | stopped, "CS1035": unparsed | stopped, "CS1513": unparsed | stopped,
	"CS1514": unparsed | stopped, "CS1519": unparsed | stopped, "CS1525": unparsed | stopped, "CS8300": unparsed | stopped,
	// PHPStan, Psalm, PHP_CodeSniffer
	"phpstan.parse": unparsed | stopped, "ParseError": unparsed,
	"Generic.PHP.Syntax.PHPSyntax": unparsed, "Internal.Tokenizer.Exception": unparsed, "Internal.Exception": skipped,
	// Checkstyle, when it is told not to halt on an exception
	"Checker": skipped, "TreeWalker": unparsed,
	// SQLFluff
	"PRS": unparsed, "LXR": unparsed,
	// ansible-lint
	"yaml[syntax]": unparsed, "load-failure[yaml]": unparsed, "parser-error": unparsed,
}

// qualifiers are what writers of Checkstyle XML put before a rule's id.
var qualifiers = []string{"ShellCheck.", "stylelint.rules.", "com.puppycrawl.tools.checkstyle."}

// aboutAnnotation matches the errors that mypy calls syntax although it parsed the file and went on.
var aboutAnnotation = regexp.MustCompile(`(?i)\btype( comment| annotation| signature|: ignore)`)

func byRule(f *report.Finding) effect {
	id := f.Rule
	for _, q := range qualifiers {
		id = strings.TrimPrefix(id, q)
	}
	// These ids mean different things in different tools, or with different messages.
	switch id {
	case "E0001", "syntax-error", "parse-error": // Pylint repeats the error in each file that imports the broken one
		return when(!strings.Contains(f.Message, "Cannot import '"), unparsed)
	case "F0010": // Pylint goes on after a file that it cannot decode, but not into a package that it cannot load
		if strings.Contains(f.Message, "Unable to load file") {
			return stopped
		}
		return unparsed
	case "E0583", "E0584", "E0585", "E0586", "E0743", "E0748", "E0753", "E0758", "E0762", "E0763", "E0765", "E0766", "E0768": // rustc's lexer and parser
		return when(path.Ext(f.Path) == ".rs", unparsed|stopped)
	case "invalid-syntax": // Ruff and ty
		return when(!isTooNew(f), unparsed)
	case "ShellCheck": // without a code, for a file that it cannot read
		return skipped
	case "E902": // flake8 and Ruff, for a file that they cannot split into tokens or cannot read
		if strings.HasPrefix(f.Message, "TokenError") {
			return unparsed
		}
		if path.Ext(f.Path) == "" { // a folder to analyse is missing
			return stopped
		}
		return when(isPython(f.Path), skipped)
	case "syntax":
		if isPython(f.Path) { // mypy
			return when(!aboutAnnotation.MatchString(f.Message), unparsed|stopped)
		}
		return when(hasPrefixFold(f.Message, "syntax error"), unparsed) // yamllint
	case "syntax-check": // actionlint, which also uses it for unknown keys
		return when(strings.HasPrefix(f.Message, "could not parse as YAML"), unparsed)
	case "typecheck", "compile": // golangci-lint and Staticcheck
		return when(f.Path == "" || path.Ext(f.Path) == ".go" || path.Base(f.Path) == "go.mod", unparsed|stopped)
	case "E011": // Luacheck
		return when(path.Ext(f.Path) == ".lua", unparsed)
	}
	return rules[id]
}

func when(condition bool, e effect) effect {
	if condition {
		return e
	}
	return 0
}

// isTooNew reports whether a syntax error is about code that parses, but not in the oldest Python that is to run it.
func isTooNew(f *report.Finding) bool {
	return strings.Contains(f.Message, "(syntax was added in Python")
}

func isPython(file string) bool {
	ext := path.Ext(file)
	return ext == ".py" || ext == ".pyi" || ext == ".ipynb"
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}
