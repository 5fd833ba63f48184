// Package errorformat reads any text with Vim's errorformat patterns, in reviewdog's dialect.
package errorformat

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	efm "github.com/reviewdog/errorformat"
	"github.com/reviewdog/errorformat/fmts"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// Name is the name of the format and of its option.
const Name = "errorformat"

// Patterns is a compiled list of patterns.
type Patterns struct {
	// tool is the name of the preset if there is exactly one, and otherwise Name.
	tool string
	list []*compiled
}

// kind is the role of a pattern, which its prefix gives.
type kind int

const (
	wholeFinding   kind = iota // no prefix
	firstLine                  // %A, %E, %W, %I
	nextLine                   // %C
	lastLine                   // %Z
	general                    // %G
	enterFile                  // %P
	leaveFile                  // %Q
	skipFile                   // %O
	enterDirectory             // %D
	leaveDirectory             // %X
)

var kinds = map[byte]kind{
	'A': firstLine, 'E': firstLine, 'W': firstLine, 'I': firstLine, 'C': nextLine, 'Z': lastLine, 'G': general,
	'P': enterFile, 'Q': leaveFile, 'O': skipFile, 'D': enterDirectory, 'X': leaveDirectory,
}

// compiled is one pattern. The library matches it; the other fields are what the library does not export.
type compiled struct {
	*efm.Efm
	kind kind
	// ignores and keepsLine are the flags in "%-G" and "%+C".
	ignores, keepsLine bool
	// catchAll is set when the pattern matches any line, so that a match says nothing about it.
	catchAll bool
	hasFile  bool
	// level is what %E, %W or %I gives, and levelSuffix is the "rror" of "%trror".
	level, levelSuffix string
	// code finds a rule such as TS2304 or C0114 in a line, since %n gives only the number.
	code *regexp.Regexp
}

// item matches one part of a pattern: a conversion with the letters that follow it, or literal text.
var item = lazy.New(`%\*(?:\[[^\]]*\]|\\.)|%\\.|%([+-]?)([AEWICZGPQODX])|%t([A-Za-z]*)|%[^*]|\\.|[A-Za-z]+|[^%]`)

// Compile compiles texts that hold one pattern, or the name of a preset, on each line.
func Compile(texts []string) (*Patterns, error) {
	p := &Patterns{tool: Name}
	var presets []string
	for line := range strings.Lines(strings.Join(texts, "\n")) {
		sources := []string{strings.TrimRight(line, "\r\n")}
		if word := strings.TrimSpace(line); word == "" {
			continue
		} else if !strings.Contains(word, "%") {
			preset := fmts.DefinedFmts()[strings.ToLower(word)]
			if preset == nil {
				return nil, fmt.Errorf(`%q is neither a pattern, such as "%%f:%%l: %%m", nor one of the presets: %s`,
					decode.Shorten(word), strings.Join(slices.Sorted(maps.Keys(fmts.DefinedFmts())), ", "))
			}
			sources = preset.Errorformat
			presets = append(presets, preset.Name)
		}
		for _, source := range sources {
			c, err := compile(source)
			if err != nil {
				return nil, fmt.Errorf("%q is not valid: %w", source, err)
			}
			// Ignoring every other line is what happens anyway, and it would hide the patterns that follow.
			if c.kind != general || !c.catchAll {
				p.list = append(p.list, c)
			}
		}
	}
	if len(presets) == 1 {
		p.tool = presets[0]
	}
	if !p.canFind() {
		return nil, errors.New(`these patterns cannot give a finding in a file; one must take the file's name with %f, as in "%f:%l: %m"`)
	}
	return p, nil
}

func compile(source string) (*compiled, error) {
	c := &compiled{}
	length := 0
	previous := ""
	var conversions []string
	for _, m := range item().FindAllStringSubmatch(source, -1) {
		switch text := m[0]; {
		case m[2] != "":
			c.kind = kinds[m[2][0]]
			c.ignores = c.ignores || m[1] == "-"
			c.keepsLine = c.keepsLine || m[1] == "+"
			if c.kind == firstLine && m[2] != "A" {
				c.level = m[2]
			}
		case strings.HasPrefix(text, "%t"):
			c.levelSuffix = m[3]
		case text == "%n":
			c.code = codeAfter(previous)
		case text == "%f" || text == "%l" || text == "%m":
			if slices.Contains(conversions, text) {
				return nil, fmt.Errorf("it has %s twice; put each pattern on a line of its own, since commas do not separate them", text)
			}
			conversions = append(conversions, text)
		}
		length += len(m[0])
		previous = m[0]
	}
	if length < len(source) { // the library would read past the end
		return nil, errors.New(`it has an unfinished conversion; write %% for a percent sign, and %* only as in "%*[a-z]" or "%*\d"`)
	}
	var err error
	c.Efm, err = efm.NewEfm(source)
	if err != nil {
		return nil, fmt.Errorf("%w; see docs/patterns.md for the conversions", err)
	}
	c.hasFile = slices.Contains(conversions, "%f")
	c.catchAll = c.Match("\x01 \x02") != nil
	return c, nil
}

var letters = lazy.New(`^[A-Za-z]+$`)

// codeAfter returns the expression for a rule whose number follows the given item of a pattern.
func codeAfter(item string) *regexp.Regexp {
	switch {
	case item == "%t":
		return regexp.MustCompile(`\b[A-Za-z](\d+)\b`)
	case letters.Match(item):
		return regexp.MustCompile(item + `(\d+)`)
	}
	return nil
}

// canFind reports whether some pattern starts a finding, and the finding can get a file.
func (p *Patterns) canFind() bool {
	var starts, continues, startHasFile, continuationHasFile bool
	for _, c := range p.list {
		switch {
		case c.kind == enterFile:
			startHasFile = startHasFile || c.hasFile
		case c.kind == nextLine || c.kind == lastLine:
			continuationHasFile = continuationHasFile || c.hasFile
		case c.startsFinding():
			starts = true
			continues = continues || c.kind == firstLine
			startHasFile = startHasFile || c.hasFile
		}
	}
	return starts && startHasFile || continues && continuationHasFile
}

func (c *compiled) startsFinding() bool {
	return !c.ignores && (c.kind == wholeFinding || c.kind == firstLine || c.kind == general && c.hasFile)
}
