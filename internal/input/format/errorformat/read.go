package errorformat

import (
	"cmp"
	"path"
	"strconv"
	"strings"

	efm "github.com/reviewdog/errorformat"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/pattern"
	"github.com/hunkgate/hunkgate/report"
)

// maxMessage is the size in bytes at which a message stops growing with further lines.
const maxMessage = 4 << 10

// maxDirectory is the size in bytes beyond which nested %D patterns cannot have named a real directory.
// Without a limit, a log that enters directories and never leaves them would cost the square of its size.
const maxDirectory = 1 << 10

// tooDeep stands for a directory beyond maxDirectory. No path has this character.
const tooDeep = "\x00"

// reader applies the patterns line by line. The library's own Scanner is not used, because it does not say which
// lines it ignored, stops silently at a long line, and loses a multi-line finding that an unmatched line follows.
type reader struct {
	*Patterns
	log *pattern.Log
	// open is the multi-line finding that is being read, or nil. ignoreOpen is set if a pattern such as %-A began it.
	open       *pattern.Match
	ignoreOpen bool
	// file is what the last %P named, in the line fileHeader.
	file        string
	fileHeader  *pattern.Line
	directories []string
	// lost is set once a finding was in a directory that is tooDeep.
	lost bool
}

// Read fills in.Report with what the patterns find.
func (p *Patterns) Read(in *decode.Input) error {
	r := &reader{Patterns: p, log: pattern.NewLog(in, p.tool)}
	for line := range r.log.Lines() {
		r.addLine(line)
	}
	r.closeFinding()
	if r.lost {
		const reason = "the directories that %D entered nest too deeply to be real; add a %X pattern for the lines that leave them"
		in.Fail(report.Failure{Tool: p.tool, Reason: reason})
	}
	return r.log.Close()
}

func (r *reader) addLine(line *pattern.Line) {
	c, m := r.match(line, false)
	if c != nil && (c.kind == nextLine || c.kind == lastLine) {
		r.continueFinding(c, m, line)
		return
	}
	r.closeFinding()
	if c != nil && c.isAboutFile() {
		if c.kind != skipFile {
			r.file, r.fileHeader = "", nil
		}
		if c.kind == enterFile {
			r.file = m.F
			r.fileHeader = line
			line.Heads, _ = r.resolve(m.F)
		}
		if rest := strings.TrimSpace(m.R); rest != "" {
			c, m = r.match(&pattern.Line{Text: rest, Tidy: rest}, true)
		}
	}
	switch {
	case c == nil, c.isAboutFile():
	case c.kind == enterDirectory:
		r.enter(m.F)
	case c.kind == leaveDirectory:
		r.directories = r.directories[:max(len(r.directories)-1, 0)]
	case c.startsFinding():
		r.open = &pattern.Match{Tool: r.tool}
		r.ignoreOpen = false
		r.take(line)
		c.fill(r.open, m, line.Text)
		if c.kind != firstLine {
			r.closeFinding()
		}
	case c.ignores: // the user says that lines of this very shape are no findings
		line.Taken = true
		if c.kind == firstLine {
			r.open = &pattern.Match{}
			r.ignoreOpen = true
		}
	}
}

// match returns the first pattern that applies to a line, or to the rest (%r) of a line about a file.
func (r *reader) match(line *pattern.Line, isRest bool) (*compiled, *efm.Match) {
	for _, c := range r.list {
		if r.open == nil && (c.kind == nextLine || c.kind == lastLine) || isRest && c.isAboutFile() {
			continue
		}
		m := c.Match(line.Text)
		if m == nil && line.Tidy != line.Text {
			m = c.Match(line.Tidy)
		}
		if m != nil {
			return c, m
		}
	}
	return nil, nil
}

func (c *compiled) isAboutFile() bool {
	return c.kind == enterFile || c.kind == leaveFile || c.kind == skipFile
}

func (r *reader) continueFinding(c *compiled, m *efm.Match, line *pattern.Line) {
	c.fill(r.open, m, line.Text)
	// A pattern such as "%C%.%#" passes over a crash message as readily as over an excerpt of the code.
	if !c.catchAll || m.M != "" || c.keepsLine {
		r.take(line)
	}
	if c.kind == lastLine {
		r.closeFinding()
	}
}

func (r *reader) take(line *pattern.Line) {
	r.open.Lines = append(r.open.Lines, line)
	line.Taken = true
}

func (r *reader) closeFinding() {
	found := r.open
	r.open = nil
	if found == nil || r.ignoreOpen {
		return
	}
	if found.Path == "" && r.file != "" {
		found.Path = r.file
		found.Lines = append(found.Lines, r.fileHeader)
	}
	resolved, ok := r.resolve(found.Path)
	found.Path = resolved
	r.lost = r.lost || !ok
	r.log.Add(found)
}

func (r *reader) enter(name string) {
	directory, ok := r.resolve(name)
	if !ok || len(directory) > maxDirectory && directory != name {
		directory = tooDeep
	}
	r.directories = append(r.directories, directory)
}

// resolve puts a relative name into the directory that %D entered. If that is not known, it fails and returns the name.
func (r *reader) resolve(name string) (resolved string, ok bool) {
	if len(r.directories) == 0 || name == "" || pattern.IsAbsolute(name) {
		return name, true
	}
	directory := r.directories[len(r.directories)-1]
	if directory == tooDeep {
		return name, false
	}
	return path.Join(directory, name), true
}

// fill adds what the pattern took from a line to a finding. The first value of each field stays, and messages add up.
func (c *compiled) fill(found *pattern.Match, m *efm.Match, line string) {
	column := cmp.Or(m.V, m.C)
	if m.P != "" {
		column = len(m.P) + 1
	}
	found.Path = cmp.Or(found.Path, m.F)
	found.Rule = cmp.Or(found.Rule, c.rule(m, line))
	found.Line, found.EndLine = cmp.Or(found.Line, m.L), cmp.Or(found.EndLine, m.E)
	found.Column, found.EndColumn = cmp.Or(found.Column, column), cmp.Or(found.EndColumn, m.K)
	found.Level = cmp.Or(found.Level, c.levelOf(m))
	message := m.M
	if c.keepsLine {
		message = line
	}
	if message != "" && len(found.Message) < maxMessage {
		found.Message += "\n" + message
	}
}

func (c *compiled) rule(m *efm.Match, line string) string {
	if m.N == 0 {
		return ""
	}
	if c.code != nil {
		for _, code := range c.code.FindAllStringSubmatch(strings.Replace(line, m.F, "", 1), -1) {
			if n, _ := strconv.Atoi(code[1]); n == m.N {
				return code[0]
			}
		}
	}
	return strconv.Itoa(m.N)
}

var letterLevels = map[string]string{"E": "error", "F": "error", "W": "warning", "I": "info", "N": "note"}

// levelOf returns the word that %t is the first letter of, or "" if that is not known.
func (c *compiled) levelOf(m *efm.Match) string {
	letter := c.level
	if m.T != 0 {
		letter = string(rune(m.T))
	}
	if level, ok := letterLevels[strings.ToUpper(letter)]; ok || c.levelSuffix == "" {
		return level
	}
	return letter + c.levelSuffix
}
