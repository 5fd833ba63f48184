package diff

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

const newlineStyle = "Incorrect newline style in "

// rustfmtHeader matches "Diff in FILE:LINE:", and "Diff in FILE at line LINE:" from older versions.
var rustfmtHeader = lazy.New(`^Diff in (.+?)(?::| at line )([1-9]\d{0,8}):\s*$`)

// rustfmtFile reads the hunks that follow each other in one file. Each has its own header, which gives no length.
func (p *parser) rustfmtFile() (f *file, err error) {
	if path, ok := strings.CutPrefix(p.peek(0), newlineStyle); ok {
		p.next()
		return &file{path: strings.TrimSpace(path), whole: true}, nil
	}
	for {
		m := rustfmtHeader().FindStringSubmatch(p.peek(0))
		// Cargo prints a file again for each target that has it.
		if m == nil || f != nil && (m[1] != f.path || !f.accepts(number(m[2]))) {
			return f, nil
		}
		p.next()
		if f == nil {
			f = &file{path: m[1]}
		}
		var lines []line
		for p.atHunkLine() && !p.atNames() {
			lines = append(lines, p.nextLine())
		}
		lines = withoutFinalSegment(lines)
		if !slices.ContainsFunc(lines, func(l line) bool { return l.op != kept }) {
			return nil, p.damaged("a hunk ends too early")
		}
		f.hunks = append(f.hunks, hunk{start: number(m[2]), lines: lines})
	}
}

// withoutFinalSegment allows for rustfmt showing the nothing after a file's last line break as an empty line.
// For the same reason a whole hunk ends in a kept or an empty line. It returns nil for any other.
func withoutFinalSegment(lines []line) []line {
	if len(lines) == 0 {
		return nil
	}
	last, rest := lines[len(lines)-1], lines[:len(lines)-1]
	switch {
	case last.op == kept:
		for len(lines) > 0 && lines[len(lines)-1] == (line{kept, "\n"}) {
			lines = lines[:len(lines)-1]
		}
		return lines
	case last.text != "\n":
		return nil
	}
	// Only one side ends here. The other ends at its own last line.
	for i, l := range slices.Backward(rest) {
		switch {
		case l.op == last.op:
		case last.op == deleted: // blank lines at the end are removed
			if l == (line{kept, "\n"}) {
				rest[i].op = deleted
			}
			return rest
		case l.op == kept: // the last line gets a line break
			return slices.Replace(rest, i, i+1, line{deleted, strings.TrimSuffix(l.text, "\n")}, line{added, l.text})
		default:
			rest[i].text = strings.TrimSuffix(l.text, "\n")
			return rest
		}
	}
	return lines
}
