package syntax

import (
	"path"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// anyParser matches how tools of any language start the message of a syntax error.
var anyParser = decode.StartsWith(
	`Syntax ?[Ee]rror([:,.]|$)`, `syntax error([:,.]|$)`, `Pars(e|ing) ?[Ee]rror([:,.]|$)`, `pars(e|ing) error([:,.]|$)`,
	`IndentationError:`, `TabError:`, `invalid[- ]syntax\b`, `\[E0001\(syntax-error\), \w*\] Parsing failed`,
	`PHP (Parse|syntax) error`, `Not a valid Kotlin file`,
)

// anyFailure matches the messages with which a tool gives up.
var anyFailure = decode.StartsWith(
	`typecheck: `,       // golangci-lint 1, in Code Climate issues
	`\[F00(01|10|11)\(`, // Pylint's parseable lines
	`INTERNAL ERROR`,    // mypy
	`internal compiler error: `,
)

// A language holds the words of its compilers, whose errors have no rule.
type language struct {
	errors decode.Prefixes
	effect effect
	// noLevels is set if the compiler does not call its errors errors.
	noLevels bool
}

var (
	// A C compiler goes on with the next source file.
	c = &language{effect: unparsed, errors: decode.StartsWith(cErrors...)}
	// A broken header ends the compilation of source files that the error does not name.
	cHeader = &language{effect: unparsed | stopped, errors: c.errors}
	cErrors = []string{
		`expected (['‘"]|(primary-)?expression|declaration|identifier|unqualified-id|statement|initializer|function body|constructor|class-name|specifier)`,
		`unterminated `, `missing terminating `, `stray `, `extraneous closing brace`, `version control conflict marker`,
		`#(else|elif|endif) without #if`, `function definition is not allowed here`, `a function-definition is not allowed here`,
		`\S+: No such file or directory$`, `'\S+' file not found`,
	}
	// Go's tools analyse neither a package that does not compile, nor those that import it.
	golang = &language{effect: unparsed | stopped, noLevels: true, errors: decode.StartsWith(
		`syntax error: `, `expected .*, found `, `missing ',' `, `illegal character `, `string (literal )?not terminated`, `comment not terminated`, `newline in (string|rune)`,
		`undefined: `, `\S+ (undefined \(type |redeclared in this block)`, `declared and not used: `, `"\S+" imported (as \S+ )?and not used`, `missing return$`,
		`cannot use .* as .* value in `, `not enough (arguments in call|return values)`, `too many (arguments in call|return values|errors$)`,
		`assignment mismatch: `, `invalid operation: `, `could not import `, `no required module provides package `)}
	rust = &language{effect: unparsed | stopped, errors: decode.StartsWith(
		`this file contains an unclosed delimiter`, `(unexpected|mismatched) closing delimiter`, `expected .*, found `, `unknown start of token`, `encountered diff marker`)}
	java = &language{effect: unparsed | stopped, errors: decode.StartsWith(
		`('.+'|<identifier>|class, interface, .*) expected$`, `reached end of file while parsing`, `illegal (start of|character)`, `unclosed `, `not a statement$`)}
	kotlin = &language{effect: unparsed | stopped, errors: decode.StartsWith(`Expecting `, `Syntax error: `, `Unexpected tokens`)}
	swift  = &language{effect: unparsed, errors: decode.StartsWith(`expected ('|expression|declaration)`, `extraneous '}' at top level`, `unterminated `)}
	php    = &language{effect: unparsed | stopped, errors: decode.StartsWith(`Syntax error, unexpected .* on line \d+$`)} // PHPStan 1
	// Pyright, and mypy without error codes.
	python = &language{effect: unparsed, errors: decode.StartsWith(
		`["'][(\[{]["'] was (not|never) closed`, `(?i:expected (expression|(an )?indented block|["']:["'])|unexpected indent|unindent )`,
		`String literal is unterminated`, `unterminated `, `Statements must be separated`)}
	// Oxlint.
	script = &language{effect: unparsed, errors: decode.StartsWith(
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

func byMessage(f *report.Finding) effect {
	l := languages[path.Ext(f.Path)]
	switch {
	case l != nil && (l.noLevels || f.Severity >= report.Major) && l.errors.Match(f.Message):
		return l.effect
	case (l == c || l == cHeader) && f.SeverityWord == "fatal error":
		return l.effect
	case anyParser.Match(f.Message):
		return when(!isTooNew(f), unparsed)
	case strings.HasSuffix(f.Message, " (CssSyntaxError)"): // Stylelint's lines
		return unparsed
	}
	return when(anyFailure.Match(f.Message), stopped)
}
