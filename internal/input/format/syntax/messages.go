package syntax

import (
	"path"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// anyParser matches how tools of any language start the message of a syntax error.
var anyParser = decode.StartsWith(
	`Syntax ?[Ee]rror([:,.]|$)`, `syntax error([:,.]|$)`, `Pars(e|ing) ?[Ee]rror([:,.]|$)`, `pars(e|ing) error([:,.]|$)`,
	`IndentationError:`, `TabError:`, `invalid[- ]syntax\b`,
	`\[E999\] `, `\[E902\] TokenError`, // flake8 in Pylint's layout
	`\[E0001\(syntax-error\).*\] Parsing failed`, `PHP (Parse|syntax) error`, `Not a valid Kotlin file`,
)

// anyFailure matches the messages with which a tool gives up.
var anyFailure = decode.StartsWith(
	`typecheck: `,    // golangci-lint 1, in Code Climate issues
	`INTERNAL ERROR`, // mypy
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
		`['‘]else['’] without a previous `, `(case|['‘]default['’]) label not within a switch`, `['‘](case|default)['’] statement not in switch`,
		`(break|continue) statement not within `, `empty character constant`, `invalid preprocessing directive`,
		`\S+: No such file or directory$`, `'\S+' file not found`,
	}
	// Go's tools analyse neither a package that does not compile, nor those that import it.
	golang = &language{effect: unparsed | stopped, noLevels: true, errors: decode.StartsWith(
		`syntax error: `, `expected .*, found `, `missing ',' `, `illegal character `, `string (literal )?not terminated`, `raw string (literal )?not terminated`, `rune literal not terminated`, `comment not terminated`, `newline in (string|rune)`,
		`undefined: `, `\S+ (undefined \(type |redeclared in this block)`, `declared and not used: `, `"\S+" imported (as \S+ )?and not used`, `missing return$`,
		`cannot use .* as .* value in `, `not enough (arguments in call|return values)`, `too many (arguments in call|return values|errors$)`,
		`assignment mismatch: `, `invalid operation: `, `could not import `, `no required module provides package `)}
	rust = &language{effect: unparsed | stopped, errors: decode.StartsWith(
		`this file contains an unclosed delimiter`, `(unexpected|mismatched) closing delimiter`, `expected .*, found `, `unknown start of token`, `encountered diff marker`,
		`unterminated `, `unexpected token`, `expected (one of|item|expression|identifier) `, `unknown (character escape|prefix)`, `prefix .* is unknown`, `character literal may only`, `missing `+"`(fn|struct|in)`")}
	java = &language{effect: unparsed | stopped, errors: decode.StartsWith(
		`('.+'|<identifier>|class, .*|case, default, .*|[=>(\[]|-> ?) expected$`, `reached end of file while parsing`, `illegal (start of|character)`, `unclosed `, `not a statement$`,
		`'(try|catch|finally|else)' without '`, `orphaned `, `invalid method declaration`, `empty character literal`, `illegal (escape|line end|unicode escape)`)}
	kotlin = &language{effect: unparsed | stopped, errors: decode.StartsWith(`Expecting `, `Syntax error: `, `Unexpected tokens`)}
	swift  = &language{effect: unparsed, errors: decode.StartsWith(`expected ('|expression|declaration)`, `extraneous '}' at top level`, `unterminated `)}
	php    = &language{effect: unparsed | stopped, errors: decode.StartsWith(`Syntax error, unexpected .* on line \d+$`)} // PHPStan 1
	// Pyright's own words, and Python's as Pyflakes passes them on.
	python = &language{effect: unparsed, noLevels: true, errors: decode.StartsWith(
		`"[(\[{]" was not closed`, `Expected (expression|indented block|":")`, `Unexpected indent`, `Unindent `,
		`String literal is unterminated`, `Statements must be separated`,
		`'[(\[{]' was never closed`, `unmatched '`, `closing parenthesis '`, `unterminated `, `EO[FL] while scanning `,
		`expected (an indented block|'.+'|else after)`, `unexpected (indent|unindent|EOF|character after line)`, `unindent `, `inconsistent use of tabs`,
		`invalid (syntax|character|non-printable character|\w+ literal)`, `cannot (assign to|delete) `, `f-string( expression part cannot|: )`,
		`Missing parentheses in call to `, `positional argument follows `, `non-default argument follows `, `parameter without a default follows `,
		`leading zeros in decimal `, `multiple exception types must `, `Generator expression must be `, `illegal target for annotation`,
		`\(unicode error\) `, `source code (string )?cannot contain null`, `problem decoding source`)}
	// Oxlint.
	script = &language{effect: unparsed, errors: decode.StartsWith(
		"Expected `.+` but found `", `Unexpected token`, `Unterminated `, `Invalid Character `, `Expected a semicolon or an implicit semicolon`)}
)

// mypyBlockers are the errors after which mypy checks nothing. They have no code, and only its summary says that it stopped.
var mypyBlockers = decode.StartsWith(
	`"(break|continue|yield|yield from|await)" (outside|inside) `, `'(break|continue|yield|yield from|await)' (outside|inside) `,
	`Duplicate (module named|argument|parameter) `, `Source file found twice `, `No parent module -- `, `Relative import climbs `,
	`'[(\[{]' was never closed`, `unmatched '`, `invalid syntax`, `unexpected indent`, `expected an indented block`, `unterminated `,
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
	case l == python && f.Severity >= report.Major && mypyBlockers.Match(f.Message):
		return unparsed | stopped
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
