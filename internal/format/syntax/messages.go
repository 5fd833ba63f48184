package syntax

import (
	"path"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// anyParser matches how tools of any language start the message of a syntax error.
var anyParser = start(`(?i:(syntax|parse|parsing) ?error)([:,.]|$)`, `(Indentation|Tab)Error:`, `invalid[- ]syntax\b`,
	`\[E0001\(syntax-error\), \w*\] Parsing failed`, `PHP (Parse|syntax) error`, `Not a valid Kotlin file`)

// anyFailure matches golangci-lint 1's Code Climate issues and Pylint's parseable lines, whose rule is in the message.
var anyFailure = start(`typecheck: `, `\[F00(01|10|11)\(`)

// A language holds the words of its compilers, whose errors have no rule.
type language struct {
	errors *regexp.Regexp
	effect effect
	// noLevels is set if the compiler does not call its errors errors.
	noLevels bool
}

var (
	// A C compiler goes on with the next source file.
	c = &language{effect: unparsed, errors: start(cErrors...)}
	// A broken header ends the compilation of source files that the error does not name.
	cHeader = &language{effect: unparsed | stopped, errors: c.errors}
	cErrors = []string{
		`expected (['‘"]|(primary-)?expression|declaration|identifier|unqualified-id|statement|initializer|function body|constructor|class-name|specifier)`,
		`unterminated `, `missing terminating `, `stray `, `extraneous closing brace`, `version control conflict marker`,
		`#(else|elif|endif) without #if`, `function definition is not allowed here`, `a function-definition is not allowed here`,
		`\S+: No such file or directory$`, `'\S+' file not found`,
	}
	// Go's tools analyse neither a package that does not compile, nor those that import it.
	golang = &language{effect: unparsed | stopped, noLevels: true, errors: start(
		`syntax error: `, `expected .*, found `, `missing ',' `, `illegal character `, `\w+( \w+)* not terminated$`, `newline in (string|rune)`,
		`undefined: `, `\S+ undefined \(type `, `declared and not used: `, `"\S+" imported (as \S+ )?and not used`, `missing return$`,
		`cannot use .* as .* value in `, `(not enough|too many) (arguments in call|return values)`, `assignment mismatch: `, `invalid operation: `,
		`\S+ redeclared in this block`, `could not import `, `no required module provides package `, `too many errors$`)}
	rust = &language{effect: unparsed | stopped, errors: start(
		`this file contains an unclosed delimiter`, `(unexpected|mismatched) closing delimiter`, `expected .*, found `, `unknown start of token`, `encountered diff marker`)}
	java = &language{effect: unparsed | stopped, errors: start(
		`('.+'|<identifier>|class, interface, .*) expected$`, `reached end of file while parsing`, `illegal (start of|character)`, `unclosed `, `not a statement$`)}
	kotlin = &language{effect: unparsed | stopped, errors: start(`Expecting `, `Syntax error: `, `Unexpected tokens`)}
	swift  = &language{effect: unparsed, errors: start(`expected ('|expression|declaration)`, `extraneous '}' at top level`, `unterminated `)}
	php    = &language{effect: unparsed | stopped, errors: start(`Syntax error, unexpected .* on line \d+$`)} // PHPStan 1
	// Pyright, and mypy without error codes.
	python = &language{effect: unparsed, errors: start(
		`["'][(\[{]["'] was (not|never) closed`, `(?i:expected (expression|(an )?indented block|["']:["'])|unexpected indent|unindent )`,
		`String literal is unterminated`, `unterminated `, `Statements must be separated`)}
	// Oxlint.
	script = &language{effect: unparsed, errors: start(
		"Expected `.+` but found `", `Unexpected token`, `Unterminated `, `Invalid Character `, `Expected a semicolon or an implicit semicolon`)}
)

var languages = map[string]*language{
	".c": c, ".cc": c, ".cpp": c, ".cxx": c, ".cu": c, ".m": c, ".mm": c,
	".h": cHeader, ".hh": cHeader, ".hpp": cHeader, ".hxx": cHeader, ".inl": cHeader,
	".js": script, ".jsx": script, ".mjs": script, ".cjs": script, ".ts": script, ".tsx": script, ".mts": script, ".cts": script,
	".vue": script, ".svelte": script, ".astro": script,
	".go": golang, ".rs": rust, ".java": java, ".kt": kotlin, ".kts": kotlin, ".swift": swift, ".php": php,
	".py": python, ".pyi": python,
}

// start compiles a pattern for the messages that start with any of the alternatives.
func start(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:` + strings.Join(alternatives, "|") + `)`)
}

func byMessage(f *report.Finding) effect {
	l := languages[path.Ext(f.Path)]
	switch {
	case l != nil && (l.noLevels || f.Severity >= report.Major) && l.errors.MatchString(f.Message):
		return l.effect
	case (l == c || l == cHeader) && f.SeverityWord == "fatal error":
		return l.effect
	case anyParser.MatchString(f.Message):
		return unparsed
	}
	return when(anyFailure.MatchString(f.Message), stopped)
}
