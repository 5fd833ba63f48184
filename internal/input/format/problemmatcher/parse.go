// Package problemmatcher reads any text with the problem matchers of GitHub Actions.
package problemmatcher

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// Name is the name of the format and of its option.
const Name = "problem-matcher"

// maxFileSize is far above that of any real file of matchers.
const maxFileSize = 1 << 20

// Matchers are compiled problem matchers, in the order in which they are tried.
type Matchers []*matcher

type matcher struct {
	Owner string `json:"owner"`
	// Severity and FromPath apply when the patterns capture none.
	Severity string `json:"severity"`
	FromPath string `json:"fromPath"`
	// Patterns match consecutive lines.
	Patterns []linePattern `json:"pattern"`
}

// linePattern gives, for each property that it sets, the number of a group in its expression.
type linePattern struct {
	Regexp   string     `json:"regexp"`
	File     decode.Int `json:"file"`
	FromPath decode.Int `json:"fromPath"`
	Line     decode.Int `json:"line"`
	Column   decode.Int `json:"column"`
	Severity decode.Int `json:"severity"`
	Code     decode.Int `json:"code"`
	Message  decode.Int `json:"message"`
	Loop     bool       `json:"loop"`

	expression *regexp.Regexp
	// groups maps each property that is set to the index of its submatch.
	groups map[property]int
}

type property int

const (
	file property = iota
	fromPath
	line
	column
	severity
	code
	message
	propertyCount
)

var propertyNames = [propertyCount]string{"file", "fromPath", "line", "column", "severity", "code", "message"}

// With returns the matchers of a file followed by ms. As on the runner, the newer ones are tried first, and replace
// those of the same owner.
func (ms Matchers) With(r io.Reader) (Matchers, error) {
	added, err := decodeFile(r)
	if err != nil {
		return nil, err
	}
	for i, m := range added {
		switch {
		case m == nil || strings.TrimSpace(m.Owner) == "":
			return nil, fmt.Errorf(`matcher %d has no "owner"; give it the tool's name`, i+1)
		case slices.ContainsFunc(added[:i], m.hasSameOwner):
			return nil, fmt.Errorf("two matchers have the owner %q; rename one", decode.Shorten(m.Owner))
		}
		if err := m.compile(); err != nil {
			return nil, fmt.Errorf("matcher %q: %w", decode.Shorten(m.Owner), err)
		}
	}
	if !slices.ContainsFunc(added, func(m *matcher) bool { return m.sets(file) }) {
		return nil, errors.New(`no pattern sets "file", so no finding could be placed; give the number of the group that holds the file's name`)
	}
	for _, m := range ms {
		if !slices.ContainsFunc(added, m.hasSameOwner) {
			added = append(added, m)
		}
	}
	return added, nil
}

func decodeFile(r io.Reader) (Matchers, error) {
	text, err := decode.NewSource(r).Open()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(text, maxFileSize))
	if err != nil {
		return nil, err
	}
	var content struct {
		Matchers Matchers `json:"problemMatcher"`
	}
	err = json.Unmarshal(data, &content, json.MatchCaseInsensitiveNames(true), jsontext.AllowDuplicateNames(true))
	if invalid, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		number := 1 + bytes.Count(data[:min(int(invalid.ByteOffset), len(data))], []byte("\n"))
		return nil, fmt.Errorf("line %d: invalid JSON (%w); double each backslash, and leave out comments and trailing commas", number, invalid.Err)
	}
	const shape = `write it as in {"problemMatcher": [{"owner": "tool", "pattern": [{"regexp": "^(.+): (.+)$", "file": 1, "message": 2}]}]}`
	if mistyped, ok := errors.AsType[*json.SemanticError](err); ok {
		return nil, fmt.Errorf("the value at %q has the wrong type; %s", decode.Shorten(string(mistyped.JSONPointer)), shape)
	}
	if err == nil && len(content.Matchers) == 0 {
		err = errors.New("it holds no matcher; " + shape)
	}
	return content.Matchers, err
}

func (m *matcher) hasSameOwner(other *matcher) bool {
	return strings.EqualFold(m.Owner, other.Owner)
}

func (m *matcher) sets(p property) bool {
	return slices.ContainsFunc(m.Patterns, func(lp linePattern) bool {
		_, ok := lp.groups[p]
		return ok
	})
}

func (m *matcher) compile() error {
	m.Owner = strings.TrimSpace(m.Owner)
	if _, known := report.ParseSeverity(m.Severity); !known && m.Severity != "" {
		return fmt.Errorf("the severity %q is not valid; use error, warning or notice", decode.Shorten(m.Severity))
	}
	for i := range m.Patterns {
		if err := m.compilePattern(i); err != nil {
			return fmt.Errorf("pattern %d: %w", i+1, err)
		}
	}
	if !m.sets(message) {
		return errors.New(`no pattern sets "message"; give the number of the group that holds it`)
	}
	return nil
}

func (m *matcher) compilePattern(i int) (err error) {
	p := &m.Patterns[i]
	if p.Loop && (i == 0 || i < len(m.Patterns)-1 || !p.Message.Set) {
		return errors.New(`"loop" is only for the last of two or more patterns, which must set "message"`)
	}
	p.expression, err = compileExpression(p.Regexp)
	if err != nil {
		return err
	}
	submatches := submatchesByGroup(p.expression)
	p.groups = map[property]int{}
	for i, group := range [propertyCount]decode.Int{p.File, p.FromPath, p.Line, p.Column, p.Severity, p.Code, p.Message} {
		switch {
		case !group.Set:
		case m.sets(property(i)):
			return fmt.Errorf("%q is also set by an earlier pattern; keep one of the two", propertyNames[i])
		case int(group.N) >= len(submatches):
			return fmt.Errorf("%q is group %d, but the last group of the expression is %d; correct the number", propertyNames[i], group.N, len(submatches)-1)
		default:
			p.groups[property(i)] = submatches[group.N]
		}
	}
	return nil
}

var escapeSequence = lazy.New(`\\(?:u[[:xdigit:]]{4}|.)`)

// compileExpression compiles one of .NET's expressions, as far as Go's syntax has an equivalent.
func compileExpression(source string) (*regexp.Regexp, error) {
	if source == "" {
		return nil, errors.New(`it has no "regexp"; give the expression that matches a line`)
	}
	expression, err := regexp.Compile(escapeSequence().ReplaceAllStringFunc(source, func(escape string) string {
		switch {
		case escape == `\e`:
			return `\x1b`
		case len(escape) == len(`\u001b`):
			return `\x{` + escape[2:] + `}`
		}
		return escape
	}))
	if invalid, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, fmt.Errorf("the expression does not compile in Go: %s in %#q; rewrite it in RE2 syntax, which has no lookaround and no backreferences",
			invalid.Code, decode.Shorten(invalid.Expr))
	}
	return expression, err
}

// submatchesByGroup returns the index of each group's submatch. .NET numbers the named groups after all others.
func submatchesByGroup(expression *regexp.Regexp) []int {
	var unnamed, named []int
	for i, name := range expression.SubexpNames() {
		if name == "" {
			unnamed = append(unnamed, i)
		} else {
			named = append(named, i)
		}
	}
	return append(unnamed, named...)
}
