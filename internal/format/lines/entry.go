package lines

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const (
	levels = `(?i:fatal error|fatal|error|warning|warn|note|info|hint|remark|style|performance|portability|information)`
	file   = `^((?:[A-Za-z]:[\\/])?[^:"|*?\x00-\x1f]+?)`
)

var (
	// prefix is what runners, MSBuild's nodes, go vet and Maven put before the file.
	prefix     = regexp.MustCompile(`^(?:\d{4}-\d\d-\d\dT[\d:.]+Z )?(\s*)(?:\d+>|vet: |\[(` + levels + `)\] )?`)
	colonPlace = regexp.MustCompile(file + `:(\d+)(?::(\d+)(?::(\d+):(\d+))?)?(?:(?::\s| - )\s*|:([^\s\d]))`)
	parenPlace = regexp.MustCompile(file + `\((\d+)(?:, ?(\d+)(?:,(\d+),(\d+)|-\d+)?)?\) ?:()\s+`)

	fileName = regexp.MustCompile(`(\.[A-Za-z][\w+-]*|[A-Za-z]file)$`)
	hostName = regexp.MustCompile(`\.(com|org|net|io|dev|local|internal)$`)
	// clock is a path that is really a date and an hour, or an IP address.
	clock = regexp.MustCompile(`(^|[\s\[(_]|\dT)[\d.]+$`)
	// frame is a step of a stack trace, or of a template's instantiation.
	frame = regexp.MustCompile(`^(in \S+$|(recursively )?required (from|by|for) |in .constexpr. expansion )`)

	leadingLevel  = regexp.MustCompile(`^(?:(` + levels + `) ?:|\[(` + levels + `)\]|(` + levels + `) ([A-Za-z]+\d+) ?:)\s*`)
	leadingCode   = regexp.MustCompile(`^([A-Z]{1,5}\d{3,5}):? +`)
	trailingLevel = regexp.MustCompile(` \[(` + levels + `)(?:/([^\]\s]+))?\]$`)
	trailingRule  = regexp.MustCompile(`\s+(?:\[([A-Za-z@-][\w./@=,+#:-]+)\]|\(([a-z@][\w./@-]+|[A-Z]+\d+)\))$`)
	project       = regexp.MustCompile(` \[[^\[\]]+\.\w*proj(::[^\]]*)?\]$`)
	pylint        = regexp.MustCompile(`^[CRWEFI]\d{4}: `)
)

var pylintLevels = map[byte]string{'F': "fatal", 'E': "error", 'W': "warning", 'R': "refactor", 'C': "convention", 'I': "info"}

// entry is a line that names a place.
type entry struct {
	indent                     int
	path, level, rule, message string
	region                     report.Region
	// bracketed is set for a level in brackets, which linters write and compilers do not.
	bracketed bool
}

func parse(line string) (entry, bool) {
	if !strings.Contains(line, ":") {
		return entry{}, false
	}
	before := prefix.FindStringSubmatch(line)
	line = line[len(before[0]):]
	m, endIncluded := colonPlace.FindStringSubmatch(line), true
	if m == nil {
		m, endIncluded = parenPlace.FindStringSubmatch(line), false
	}
	if m == nil {
		return entry{}, false
	}
	e := entry{indent: len(before[1]), level: before[2], path: m[1], message: m[6] + line[len(m[0]):]}
	column, endColumn := number(m[3]), number(m[5])
	if pylint.MatchString(e.message) {
		e.level = pylintLevels[e.message[0]]
		if m[3] != "" {
			column++ // pylint counts from 0
		}
	}
	if endIncluded && endColumn > 0 {
		endColumn++
	}
	e.takeLevel()
	e.takeRule()
	e.region = decode.Point(decode.Clamp(number(m[2])), decode.Clamp(column), e.unit())
	if last := decode.Clamp(number(m[4])); e.region.Line > 0 && last >= e.region.Line {
		e.region.EndLine, e.region.EndColumn = last, decode.Clamp(endColumn)
	}
	return e, e.plausible(m[3] != "")
}

// number reads digits; too many of them give the largest 32-bit number.
func number(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 32)
	return n
}

// plausible asks more of a line the less its path looks like a file's.
func (e *entry) plausible(hasColumn bool) bool {
	labelled := e.level != "" || e.rule != ""
	switch {
	case clock.MatchString(e.path):
		return false
	case labelled:
		return fileName.MatchString(e.path) || hasColumn || strings.Contains(e.path, "/")
	case frame.MatchString(e.message) || strings.HasPrefix(e.path, "at ") || strings.HasPrefix(e.path, "from "):
		return false
	case hasColumn:
		return fileName.MatchString(e.path)
	}
	return fileName.MatchString(e.path) && e.indent == 0 && !hostName.MatchString(e.path)
}

func (e *entry) takeLevel() {
	if m := leadingLevel.FindStringSubmatch(e.message); m != nil {
		e.level, e.rule, e.message = m[1]+m[2]+m[3], m[4], e.message[len(m[0]):]
		e.bracketed = m[2] != ""
	} else if m := e.cut(trailingLevel); m != nil {
		e.level, e.rule, e.bracketed = m[1], m[2], true
	}
	e.level = strings.ToLower(e.level)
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
