package lines

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const (
	levels = `(?i:fatal error|fatal|error|warning|warn|note|notice|info|hint|remark|style|performance|portability|information|minor|major|critical|blocker)`
	code   = `[A-Za-z][A-Za-z_]*\d\w*|[A-Z]+_[A-Z_]+`
)

// leadingLevels are the ways in which a message starts with its level, and perhaps its rule.
var leadingLevels = []*regexp.Regexp{
	regexp.MustCompile(`^(?P<level>` + levels + `)(?: ?:| - )\s*`),
	regexp.MustCompile(`^\[(?P<level>` + levels + `)\]\s*`),
	regexp.MustCompile(`^(?P<level>` + levels + `) (?P<rule>` + code + `) ?:\s*`),
	regexp.MustCompile(`^(?P<level>` + levels + `) ?\[(?P<rule>[^\]\s]+)\](?::\s*|\s+)`),                // rustc, ty
	regexp.MustCompile(`^(?P<rule>` + code + `) (?P<level>` + levels + `):\s*`),                         // Hadolint
	regexp.MustCompile(`^(?:(?P<level>` + levels + `) )?(?P<rule>MD\d{3})\S* `),                         // markdownlint
	regexp.MustCompile(`^(?P<level>[CRWEFI]): (?:\[Correct\w+\] )?(?:(?P<rule>\w+(?:/\w+)+)(?:: |$))?`), // RuboCop
}

var (
	// prefix matches what CI runners, MSBuild nodes, go vet, Maven and Kotlin print before the file name.
	prefix = regexp.MustCompile(`^(?:\d{4}-\d\d-\d\dT[\d:.]+Z )?(\s*)(?:\d+>|vet: |\[(` + levels + `)\] |([ew]): )?`)
	// stackFrame matches the message of a line in a stack trace.
	stackFrame = regexp.MustCompile(`^in (\S+$|['\x60])`)
	// looksLikeFinding matches a line that may be a finding in an unsupported form.
	looksLikeFinding = regexp.MustCompile(`^(?:file://)?(?:/?[A-Za-z]:)?(?:[^\s:"'(]\S*\.[A-Za-z][\w+-]*|[\w./-]*(?:/\w+|[a-z]file))(?::\[?|:? ?\()\d+\S*\s+\S`)

	leadingCode    = regexp.MustCompile(`^([A-Z]{1,5}\d{3,5}):? +`)
	trailingLevel  = regexp.MustCompile(` \[(` + levels + `)(?:/([^\]\s]+))?\]$`)
	trailingRule   = regexp.MustCompile(`\s+(?:\[([A-Za-z@-][\w./@=,+#:-]+)\]|\(([a-z@][\w./@-]+|[A-Z]+\d+)\))$`)
	msbuildProject = regexp.MustCompile(` \[[^\[\]]+\.\w*proj(::[^\]]*)?\]$`)
	pylint         = regexp.MustCompile(`^[CRWEFI]\d{4}: `)
)

// letterLevels expands the one-letter levels of Pylint, RuboCop and Kotlin.
var letterLevels = map[byte]string{'F': "fatal", 'E': "error", 'W': "warning", 'R': "refactor", 'C': "convention", 'I': "info"}

// entry is a parsed line that starts with a file position.
type entry struct {
	position
	indent               int
	level, rule, message string
	// bracketed is set for a level in brackets, which linters write and compilers do not.
	bracketed bool
	// vetError is set for a line with which go vet says that a package does not compile.
	vetError bool
}

// lineKind is how parse classifies a line.
type lineKind int

const (
	otherLine lineKind = iota
	// unparsedLine starts like a finding, but cannot be parsed as one.
	unparsedLine
	findingLine
	// traceLine is a step in the trace that GCC prints before a finding.
	traceLine
)

func parse(line string) (entry, lineKind) {
	if !strings.ContainsAny(line, ":(") {
		return entry{}, otherLine
	}
	before := prefix.FindStringSubmatch(line)
	line = line[len(before[0]):]
	if p, message, ok := cutPosition(line); ok {
		e := entry{position: p, indent: len(before[1]), level: before[3], message: message, vetError: strings.HasSuffix(before[0], "vet: ")}
		switch {
		case e.isTimeOrAddress() || e.isFrame():
			return entry{}, otherLine
		case len(e.separator) > len(": ") && instantiation.MatchString(e.message):
			return e, traceLine
		}
		if !e.separatedBySpacesOnly() { // a logger's "[INFO] main.go:3 started" is no finding
			e.level += before[2]
		}
		e.extractLevel()
		e.extractRule()
		if e.plausible() {
			return e, findingLine
		}
	}
	if looksLikeFinding.MatchString(line) {
		return entry{}, unparsedLine
	}
	return entry{}, otherLine
}

// isFrame reports whether the line belongs to a stack trace or an include chain.
func (e *entry) isFrame() bool {
	return strings.HasPrefix(e.path, "at ") || strings.HasPrefix(e.path, "from ") || strings.HasPrefix(e.path, "inlined from ") ||
		!e.hasColumn && stackFrame.MatchString(e.message)
}

// plausible reports whether the entry is likely to be a finding. Without a level, it needs other evidence,
// such as a column, a rule or a path that looks like a file name.
func (e *entry) plausible() bool {
	switch {
	case e.level != "":
		return true
	case e.separatedBySpacesOnly():
		return e.rule != "" && e.indent == 0 && fileName.MatchString(e.path) && !strings.Contains(e.path, " ")
	case e.hasColumn:
		return true
	case e.rule != "":
		return fileName.MatchString(e.path) || strings.Contains(e.path, "/")
	}
	return fileName.MatchString(e.path) && e.indent == 0 && !hostName.MatchString(e.path)
}

func (e *entry) extractLevel() {
	if pylint.MatchString(e.message) {
		e.level = e.message[:1]
		if e.hasColumn {
			e.column++ // pylint counts from 0
		}
	}
	if !e.extractLeadingLevel() {
		if m := e.cutSuffix(trailingLevel); m != nil {
			e.level, e.rule, e.bracketed = m[1], m[2], true
		}
	}
	if len(e.level) == 1 {
		e.level = letterLevels[strings.ToUpper(e.level)[0]]
	}
	e.level = strings.ToLower(e.level)
}

func (e *entry) extractLeadingLevel() bool {
	for _, form := range leadingLevels {
		m := form.FindStringSubmatch(e.message)
		if m == nil {
			continue
		}
		if i := form.SubexpIndex("rule"); i > 0 {
			e.rule = m[i]
		}
		e.level, e.bracketed, e.message = m[form.SubexpIndex("level")], e.message[0] == '[', e.message[len(m[0]):]
		return true
	}
	return false
}

func (e *entry) extractRule() {
	e.cutSuffix(msbuildProject)
	if e.rule != "" {
		return
	}
	if m := leadingCode.FindStringSubmatch(e.message); m != nil && !strings.HasSuffix(e.path, ".go") {
		e.rule, e.message = m[1], e.message[len(m[0]):]
		return
	}
	if !strings.HasSuffix(e.message, "]") && !strings.HasSuffix(e.message, ")") {
		return
	}
	m := trailingRule.FindStringSubmatch(e.message)
	// A compiler's message may end in a type, as in "have (int)".
	if m == nil || m[2] != "" && e.level != "" && !strings.ContainsAny(m[2], "-/0123456789") && !e.bracketed {
		return
	}
	e.message = strings.TrimSuffix(e.message, m[0])
	e.rule = werror.Replace(cmp.Or(m[1], m[2]))
}

// werror gives a warning one name, whether or not it was made an error.
var werror = strings.NewReplacer("-Werror=", "-W", "-Werror,", "")

// cutSuffix removes a bracketed suffix from the message and returns its submatches, or nil if it does not
// match.
func (e *entry) cutSuffix(suffix *regexp.Regexp) []string {
	if !strings.HasSuffix(e.message, "]") {
		return nil
	}
	m := suffix.FindStringSubmatch(e.message)
	if m != nil {
		e.message = strings.TrimSuffix(e.message, m[0])
	}
	return m
}

func (e *entry) fromTypeScript() bool {
	return strings.HasPrefix(e.rule, "TS")
}

func (e *entry) unit() report.Unit {
	switch {
	case strings.HasSuffix(e.path, ".go"):
		return report.Bytes
	case e.fromTypeScript() || strings.HasSuffix(e.path, ".cs"):
		return report.UTF16
	}
	return report.Characters
}

func (e *entry) place(in *decode.Input) report.Place {
	return report.Place{Location: report.At(in.Intern(e.path), e.region(e.unit())), Message: e.message}
}

func (e *entry) severity() report.Severity {
	switch e.level {
	case "fatal error":
		return report.Major
	case "remark", "refactor", "convention":
		return report.Info
	}
	return decode.Severity(e.level)
}
