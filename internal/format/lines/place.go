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
	// colonPlace is file:3, then :5 or .5, then an end such as :4:9, -4.9 or -9.
	colonPlace = regexp.MustCompile(file + `:(\d+)(?:([:.])(\d+))?(?:[:-](\d+)[:.](\d+)|-(\d+))?(?:(:\s+| -\s+| +)|:([^\s\d]))`)
	parenPlace = regexp.MustCompile(file + `\((\d+)(?:, ?(\d+)(?:,(\d+),(\d+)|-\d+)?)?\) ?:\s+`)
	mavenPlace = regexp.MustCompile(file + `:\[(\d+)(?:,(\d+))?\]:?\s+`)

	fileName = regexp.MustCompile(`(\.[A-Za-z][\w+-]*|[A-Za-z]file)$`)
	hostName = regexp.MustCompile(`^[^/\\]*(\.(com|org|net|io|dev|local|internal)|\blocalhost)$`)
	// clock is a path that is really a date and an hour, or an IP address.
	clock = regexp.MustCompile(`(^|[\s\[(=]|\d[T_-])[\d.]+$`)
)

// place is the start of a line. Its endColumn is not included.
type place struct {
	path                             string
	line, column, endLine, endColumn int64
	// hasColumn is unset for "name:3.9", which may as well be a version.
	hasColumn bool
	// gap is what stands between a colonPlace and the message.
	gap string
}

// cutPlace returns the place that a line starts with, and the rest of the line.
func cutPlace(line string) (p place, rest string, ok bool) {
	if m := colonPlace.FindStringSubmatch(line); m != nil {
		p = place{path: m[1], line: number(m[2]), column: number(m[4]), hasColumn: m[3] == ":", gap: m[8]}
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
	if m := parenPlace.FindStringSubmatch(line); m != nil {
		p = place{path: m[1], line: number(m[2]), column: number(m[3]), endLine: number(m[4]), endColumn: number(m[5]), hasColumn: m[3] != ""}
		return p, line[len(m[0]):], true
	}
	if m := mavenPlace.FindStringSubmatch(line); m != nil {
		return place{path: m[1], line: number(m[2]), column: number(m[3]), hasColumn: m[3] != ""}, line[len(m[0]):], true
	}
	return place{}, "", false
}

// number reads digits; too many of them give the largest 32-bit number.
func number(digits string) int64 {
	n, _ := strconv.ParseInt(digits, 10, 32)
	return n
}

func (p *place) region(unit report.Unit) report.Region {
	region := decode.Point(decode.Clamp(p.line), decode.Clamp(p.column), unit)
	if last := decode.Clamp(p.endLine); region.Line > 0 && last >= region.Line {
		region.EndLine, region.EndColumn = last, decode.Clamp(p.endColumn)
	}
	return region
}

// loose reports whether only spaces set the place apart from the message.
func (p *place) loose() bool {
	return p.gap != "" && strings.TrimSpace(p.gap) == ""
}

// clockOrAddress looks at the port too, since Dockerfile.dev and notes.org are files.
func (p *place) clockOrAddress() bool {
	port := p.line == 80 || p.line == 443 || p.line >= 1024
	return clock.MatchString(p.path) || port && !p.hasColumn && hostName.MatchString(p.path)
}
