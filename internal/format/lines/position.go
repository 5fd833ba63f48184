package lines

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const file = `^((?:file://)?(?:/?[A-Za-z]:[\\/])?[^:"|*?\x00-\x1f]+?)`

var (
	// colonPosition matches file:3, then an optional column (:5 or .5), then an optional end (:4:9, -4.9 or -9).
	colonPosition = regexp.MustCompile(file + `:(\d+)(?:([:.])(\d+))?(?:[:-](\d+)[:.](\d+)|-(\d+))?(?:(:\s+| -\s+| +)|:([^\s\d]))`)
	parenPosition = regexp.MustCompile(file + `\((\d+)(?:, ?(\d+)(?:,(\d+),(\d+)|-\d+)?)?\) ?:\s+`)
	mavenPosition = regexp.MustCompile(file + `:\[(\d+)(?:,(\d+))?\]:?\s+`)

	fileName = regexp.MustCompile(`(\.[A-Za-z][\w+-]*|[A-Za-z]file)$`)
	hostName = regexp.MustCompile(`^[^/\\]*(\.(com|org|net|io|dev|local|internal)|\blocalhost)$`)
	// timeOrIP matches a supposed path that is really the start of a timestamp, or an IP address.
	timeOrIP = regexp.MustCompile(`(^|[\s\[(=]|\d[T_-])[\d.]+$`)
)

// position is the file, line and column that a log line starts with. endColumn is exclusive.
type position struct {
	path                             string
	line, column, endLine, endColumn int64
	// hasColumn is unset for "name:3.9", which may as well be a version.
	hasColumn bool
	// separator is the text between a colonPosition match and the message.
	separator string
}

// cutPosition returns the position that a line starts with, and the rest of the line.
func cutPosition(line string) (p position, rest string, ok bool) {
	if m := colonPosition.FindStringSubmatch(line); m != nil {
		p = position{path: m[1], line: number(m[2]), column: number(m[4]), hasColumn: m[3] == ":", separator: m[8]}
		switch {
		case m[5] != "":
			p.endLine, p.endColumn = number(m[5]), number(m[6])
		case m[7] != "" && m[4] != "":
			p.endLine, p.endColumn = p.line, number(m[7])
		default:
			p.endLine = number(m[7])
		}
		if p.endColumn > 0 {
			p.endColumn++
		}
		return p, m[9] + line[len(m[0]):], true
	}
	if m := parenPosition.FindStringSubmatch(line); m != nil {
		p = position{path: m[1], line: number(m[2]), column: number(m[3]), endLine: number(m[4]), endColumn: number(m[5]), hasColumn: m[3] != ""}
		return p, line[len(m[0]):], true
	}
	if m := mavenPosition.FindStringSubmatch(line); m != nil {
		return position{path: m[1], line: number(m[2]), column: number(m[3]), hasColumn: m[3] != ""}, line[len(m[0]):], true
	}
	return position{}, "", false
}

// number reads digits; too many of them give the largest 32-bit number.
func number(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 32)
	return n
}

func (p *position) region(unit report.Unit) report.Region {
	region := decode.Point(decode.Clamp(p.line), decode.Clamp(p.column), unit)
	if last := decode.Clamp(p.endLine); region.Line > 0 && last >= region.Line {
		region.EndLine, region.EndColumn = last, decode.Clamp(p.endColumn)
	}
	return region
}

// separatedBySpacesOnly reports whether only spaces separate the position from the message.
func (p *position) separatedBySpacesOnly() bool {
	return p.separator != "" && strings.TrimSpace(p.separator) == ""
}

// isTimeOrAddress reports whether the position is really a timestamp or host:port. A host name also needs a
// likely port number, because file names such as Dockerfile.dev and notes.org look like hosts.
func (p *position) isTimeOrAddress() bool {
	port := p.line == 80 || p.line == 443 || p.line >= 1024
	return timeOrIP.MatchString(p.path) || port && !p.hasColumn && hostName.MatchString(p.path)
}
