package problemmatcher

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/pattern"
)

// capture is what a matcher's patterns have taken from consecutive lines.
type capture struct {
	values [propertyCount]string
	lines  []*pattern.Line
}

// progress is a matcher at work on a log.
type progress struct {
	*matcher
	// partial[i] is set if patterns 0 to i matched the lines just before the current one.
	partial []*capture
}

// Read fills in.Report with what the matchers find. Each matcher's owner is a tool.
func (ms Matchers) Read(in *decode.Input) error {
	all := make([]*progress, len(ms))
	owners := make([]string, len(ms))
	for i, m := range ms {
		all[i] = &progress{matcher: m, partial: make([]*capture, len(m.Patterns)-1)}
		owners[i] = m.Owner
	}
	log := pattern.NewLog(in, owners...)
	for line := range log.Lines() {
		if found := firstMatch(all, line); found != nil {
			log.Add(found)
		}
	}
	return log.Close()
}

// firstMatch gives a line to each matcher until one completes a match that has a message.
func firstMatch(all []*progress, line *pattern.Line) *pattern.Match {
	for _, p := range all {
		complete := p.advance(line)
		if complete == nil {
			continue
		}
		for _, other := range all {
			if other != p {
				clear(other.partial)
			}
		}
		if strings.TrimSpace(complete.values[message]) != "" {
			return p.convert(complete)
		}
	}
	return nil
}

// advance takes the next line, and returns a capture if that line completes one.
func (p *progress) advance(line *pattern.Line) *capture {
	last := len(p.Patterns) - 1
	for i := last; i >= 0; i-- {
		before := &capture{}
		if i > 0 {
			before = p.partial[i-1]
		}
		switch after := p.Patterns[i].extend(before, line); {
		case i < last:
			p.partial[i] = after
			if after != nil && after.values[file] != "" {
				line.Heads = p.path(after)
			}
		case after != nil:
			clear(p.partial)
			if p.Patterns[i].Loop {
				p.partial[i-1] = before
			}
			return after
		}
	}
	return nil
}

// extend returns before with what the pattern takes from line. It returns nil if before is nil or line does not match.
func (p *linePattern) extend(before *capture, line *pattern.Line) *capture {
	if before == nil {
		return nil
	}
	submatches := p.expression.FindStringSubmatch(line.Text)
	if submatches == nil && line.Tidy != line.Text {
		submatches = p.expression.FindStringSubmatch(line.Tidy)
	}
	if submatches == nil {
		return nil
	}
	after := &capture{values: before.values, lines: append(slices.Clip(before.lines), line)}
	for property, i := range p.groups {
		after.values[property] = strings.TrimSpace(submatches[i])
	}
	return after
}

func (m *matcher) convert(c *capture) *pattern.Match {
	found := &pattern.Match{
		Tool: m.Owner, Path: m.path(c), Rule: c.values[code], Message: c.values[message], Lines: c.lines,
		Level: cmp.Or(c.values[severity], m.Severity, "error"),
	}
	// A value that is no number is left out, as on the runner.
	found.Line, _ = strconv.Atoi(c.values[line])
	found.Column, _ = strconv.Atoi(c.values[column])
	return found
}

// path returns the captured file. A relative one starts from the folder of fromPath.
func (m *matcher) path(c *capture) string {
	name := c.values[file]
	if name == "" || pattern.IsAbsolute(name) {
		return name
	}
	folder, _ := path.Split(strings.ReplaceAll(cmp.Or(c.values[fromPath], m.FromPath), `\`, "/"))
	return folder + name
}
