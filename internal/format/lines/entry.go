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
	// prefix is what runners, MSBuild's nodes, go vet, Maven and Kotlin put before the file.
	prefix = regexp.MustCompile(`^(?:\d{4}-\d\d-\d\dT[\d:.]+Z )?(\s*)(?:\d+>|vet: |\[(` + levels + `)\] |([ew]): )?`)
	// frame is a step of a stack trace.
	frame = regexp.MustCompile(`^in (\S+$|['\x60])`)
	// instantiation is a step towards an error in a template, which GCC indents.
	instantiation = regexp.MustCompile(`^((recursively )?required (from|by|for) |in .constexpr. expansion )`)
	// placeLike is the start of a line that may be a finding in a form that is not known.
	placeLike = regexp.MustCompile(`^(?:file://)?(?:/?[A-Za-z]:)?(?:[^\s:"'(]\S*\.[A-Za-z][\w+-]*|[\w./-]*(?:/\w+|[a-z]file))(?::\[?|:? ?\()\d+\S*\s+\S`)

	leadingCode   = regexp.MustCompile(`^([A-Z]{1,5}\d{3,5}):? +`)
	trailingLevel = regexp.MustCompile(` \[(` + levels + `)(?:/([^\]\s]+))?\]$`)
	trailingRule  = regexp.MustCompile(`\s+(?:\[([A-Za-z@-][\w./@=,+#:-]+)\]|\(([a-z@][\w./@-]+|[A-Z]+\d+)\))$`)
	project       = regexp.MustCompile(` \[[^\[\]]+\.\w*proj(::[^\]]*)?\]$`)
	pylint        = regexp.MustCompile(`^[CRWEFI]\d{4}: `)
)

// letterLevels are those of Pylint, RuboCop and Kotlin.
var letterLevels = map[byte]string{'F': "fatal", 'E': "error", 'W': "warning", 'R': "refactor", 'C': "convention", 'I': "info"}

// entry is a line that names a place.
type entry struct {
	place
	indent               int
	level, rule, message string
	// bracketed is set for a level in brackets, which linters write and compilers do not.
	bracketed bool
}

// verdict is what a line is taken for.
type verdict int

const (
	noise verdict = iota
	// doubtful lines start like a finding, and cannot be read as one.
	doubtful
	finding
)

func parse(line string) (entry, verdict) {
	if !strings.ContainsAny(line, ":(") {
		return entry{}, noise
	}
	before := prefix.FindStringSubmatch(line)
	line = line[len(before[0]):]
	if p, message, ok := cutPlace(line); ok {
		e := entry{place: p, indent: len(before[1]), level: before[3], message: message}
		if e.clockOrAddress() || e.isStep() {
			return entry{}, noise
		}
		if !e.loose() { // a logger's "[INFO] main.go:3 started" is no finding
			e.level += before[2]
		}
		e.takeLevel()
		e.takeRule()
		if e.plausible() {
			return e, finding
		}
	}
	if placeLike.MatchString(line) {
		return entry{}, doubtful
	}
	return entry{}, noise
}

// isStep reports whether the line only tells how the program or the compiler came to a place.
func (e *entry) isStep() bool {
	return strings.HasPrefix(e.path, "at ") || strings.HasPrefix(e.path, "from ") ||
		!e.hasColumn && frame.MatchString(e.message) || len(e.gap) > len(": ") && instantiation.MatchString(e.message)
}

// plausible asks more of a line the less its path looks like a file's.
func (e *entry) plausible() bool {
	switch {
	case e.level != "":
		return true
	case e.loose():
		return e.rule != "" && e.indent == 0 && fileName.MatchString(e.path) && !strings.Contains(e.path, " ")
	case e.hasColumn:
		return true
	case e.rule != "":
		return fileName.MatchString(e.path) || strings.Contains(e.path, "/")
	}
	return fileName.MatchString(e.path) && e.indent == 0 && !hostName.MatchString(e.path)
}

func (e *entry) takeLevel() {
	if pylint.MatchString(e.message) {
		e.level = e.message[:1]
		if e.hasColumn {
			e.column++ // pylint counts from 0
		}
	}
	if !e.takeLeadingLevel() {
		if m := e.cut(trailingLevel); m != nil {
			e.level, e.rule, e.bracketed = m[1], m[2], true
		}
	}
	if len(e.level) == 1 {
		e.level = letterLevels[strings.ToUpper(e.level)[0]]
	}
	e.level = strings.ToLower(e.level)
}

func (e *entry) takeLeadingLevel() bool {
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

func (e *entry) takeRule() {
	e.cut(project)
	if e.rule != "" {
		return
	}
	if m := leadingCode.FindStringSubmatch(e.message); m != nil && !strings.HasSuffix(e.path, ".go") {
		e.rule, e.message = m[1], e.message[len(m[0]):]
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

// cut removes the end of the message if it matches.
func (e *entry) cut(suffix *regexp.Regexp) []string {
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

func (e *entry) severity() report.Severity {
	switch e.level {
	case "fatal error":
		return report.Major
	case "remark", "refactor", "convention":
		return report.Info
	}
	return decode.Severity(e.level)
}
