package lines

import (
	"math"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var (
	hostName = lazy.New(`^[^/\\]*(\.(com|org|net|io|dev|local|internal)|\blocalhost)$`)
	// timeOrIP matches a supposed path that is really the start of a timestamp, or an IP address.
	timeOrIP = lazy.New(`(^|[\s\[(=]|\d[T_-])[\d.]+$`)
)

// position is the file, line and column that a log line starts with. endColumn is exclusive.
type position struct {
	path                             string
	line, column, endLine, endColumn int64
	// hasColumn is unset for "name:3.9", which may as well be a version.
	hasColumn bool
	// separator is the text between "file:line" and the message, if it has white space.
	separator string
}

// cutPosition returns the position that a line starts with, and the rest of the line.
func cutPosition(line string) (p position, rest string, ok bool) {
	end := pathEnd(line)
	if end == 0 || end == len(line) || line[end] != ':' {
		return position{}, "", false
	}
	p.path = line[:end]
	after := line[end+1:]
	rest, ok = p.cutColonForm(after)
	if ok {
		return p, rest, true
	}
	p, ok = parenthesisedPosition(line[:end])
	if ok && isIndented(after) {
		return p, trimIndent(after), true
	}
	p = position{path: line[:end]}
	rest, ok = p.cutBracketForm(after)
	return p, rest, ok
}

// numbers is a series such as 3:5-4:9.
type numbers struct {
	values [4]int64
	// joints holds the character before each number but the first.
	joints string
}

// cutNumbers reads numbers that are joined by any of the given characters. It returns text itself if that starts with none.
func cutNumbers(text, joiners string) (n numbers, rest string) {
	for i := range n.values {
		digits := span(text, isDigit)
		n.values[i] = number(text[:digits])
		text = text[digits:]
		if digits == 0 || i == len(n.values)-1 || len(text) < 2 || !isDigit(text[1]) || strings.IndexByte(joiners, text[0]) < 0 {
			break
		}
		n.joints += text[:1]
		text = text[1:]
	}
	return n, text
}

// cutColonForm reads what follows "file:": a line, an optional column (:5 or .5), an optional end (:4:9, -4.9 or -9),
// and a separator.
func (p *position) cutColonForm(text string) (message string, ok bool) {
	n, rest := cutNumbers(text, ":.-")
	if len(rest) == len(text) {
		return "", false
	}
	v := n.values
	p.line = v[0]
	switch n.joints {
	case "":
	case ":", ".":
		p.column = v[1]
	case "-":
		p.endLine = v[1]
	case ":-", ".-":
		p.column, p.endLine, p.endColumn = v[1], v[0], v[2]
	case "::", ":.", "-:", "-.":
		p.endLine, p.endColumn = v[1], v[2]
	case ":::", "::.", ":-:", ":-.", ".::", ".:.", ".-:", ".-.":
		p.column, p.endLine, p.endColumn = v[1], v[2], v[3]
	default:
		return "", false
	}
	p.hasColumn = strings.HasPrefix(n.joints, ":") && n.joints != "::" && n.joints != ":."
	if p.endColumn > 0 {
		p.endColumn++
	}
	switch {
	case strings.HasPrefix(rest, ":") && !isIndented(rest[1:]):
		return rest[1:], len(rest) > 1 && !isDigit(rest[1])
	case strings.HasPrefix(rest, ":"):
		message = trimIndent(rest[1:])
	case strings.HasPrefix(rest, " -") && isIndented(rest[2:]):
		message = trimIndent(rest[2:])
	default:
		message = strings.TrimLeft(rest, " ")
	}
	p.separator = rest[:len(rest)-len(message)]
	return message, p.separator != ""
}

// parenthesisedPosition reads file(3), file(3,5), file(3,5-9) or file(3,5,4,9).
func parenthesisedPosition(text string) (p position, ok bool) {
	text, ok = strings.CutSuffix(strings.TrimSuffix(text, " "), ")")
	open := strings.LastIndexByte(text, '(')
	if !ok || open < 1 {
		return position{}, false
	}
	p.path = text[:open]
	return p, p.setList(text[open+1:])
}

// cutBracketForm reads what follows "file:" in Maven's file:[3,5] and Kotlin's file: (3, 5).
func (p *position) cutBracketForm(text string) (message string, ok bool) {
	var list, rest string
	if inner, isMaven := strings.CutPrefix(text, "["); isMaven {
		list, rest, _ = strings.Cut(inner, "]")
	} else if inner, isKotlin := strings.CutPrefix(text, " ("); isKotlin && isFileName(p.path) {
		list, rest, _ = strings.Cut(inner, ")")
	}
	rest = strings.TrimPrefix(rest, ":")
	return trimIndent(rest), isIndented(rest) && p.setList(list)
}

// setList sets the position from numbers with commas between them, and reports whether that is all there is.
func (p *position) setList(list string) bool {
	n, rest := cutNumbers(strings.Replace(list, ", ", ",", 1), ",-")
	p.line, p.column, p.hasColumn = n.values[0], n.values[1], n.joints != ""
	switch n.joints {
	case "", ",", ",-":
	case ",,,":
		p.endLine, p.endColumn = n.values[2], n.values[3]
	default:
		return false
	}
	return list != "" && rest == ""
}

// number reads digits; too many of them give the largest 32-bit number.
func number(digits string) (n int64) {
	for i := range len(digits) {
		n = min(n*10+int64(digits[i]-'0'), math.MaxInt32)
	}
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
	return p.separator != "" && trimIndent(p.separator) == ""
}

// isTimeOrAddress reports whether the position is really a timestamp or host:port. A host name also needs a
// likely port number, because file names such as Dockerfile.dev and notes.org look like hosts.
func (p *position) isTimeOrAddress() bool {
	if last := p.path[len(p.path)-1]; isDigit(last) || last == '.' {
		return timeOrIP.Match(p.path)
	}
	port := p.line == 80 || p.line == 443 || p.line >= 1024
	return port && !p.hasColumn && isHostName(p.path)
}

// isVersion reports whether the position is really a version, as in Maven's "plugin:3.35:goal".
func (p *position) isVersion() bool {
	return p.column > 0 && !p.hasColumn && p.separator == "" && !isFileName(p.path)
}

func isHostName(name string) bool {
	return !strings.ContainsAny(name, `/\`) && !isSourceFile(name) && hostName.Match(name)
}
