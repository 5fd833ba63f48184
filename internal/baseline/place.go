package baseline

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/linemap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// pairKeys pairs findings by the names that their format gives them, whatever the rule.
func (m *matcher) pairKeys() {
	waiting := map[[2]string][]*item{}
	for _, it := range m.old {
		if key := it.Details().Key; key != "" {
			waiting[[2]string{it.kind.tool, key}] = append(waiting[[2]string{it.kind.tool, key}], it)
		}
	}
	for _, it := range m.current {
		key := [2]string{it.kind.tool, it.Details().Key}
		if len(waiting[key]) == 0 {
			continue
		}
		old := waiting[key][0]
		// A list of names has each once, however many findings bear it.
		if old.Path != "" {
			waiting[key] = waiting[key][1:]
		}
		m.pair(old, it, "the same id")
		if before := old.Details(); before.Copies && len(it.Details().Related) > len(before.Related) {
			it.settle(report.New, "a further copy of an old finding")
		}
	}
	m.tidy()
}

// pairUntouched pairs the equal findings of unchanged files. That is most of
// them, so it walks the two sorted lists and reads nothing.
func (m *matcher) pairUntouched() {
	before := func(a, b *item) bool { return a.Path < b.Path || a.Path == b.Path && a.Line < b.Line }
	rest := m.current
	for _, old := range m.old {
		for len(rest) > 0 && (rest[0].paired || before(rest[0], old)) {
			rest = rest[1:]
		}
		if old.adrift || m.Since.OldEntry(old.Path) != nil || m.Since.Entry(old.Path) != nil {
			continue
		}
		const mostOnALine = 16 // the later passes index crowded lines
		for _, it := range rest[:min(len(rest), mostOnALine)] {
			if !it.paired && it.position() == old.position() && it.kind == old.kind && it.Column == old.Column && it.Message == old.Message {
				m.pair(old, it, "the same line")
				break
			}
		}
	}
	m.tidy()
}

// follow finds where each old finding's line is now.
func (m *matcher) follow() {
	var text *repo.Text
	var textPath string
	for _, it := range m.old {
		if it.Line == 0 && it.Region.HasOffset {
			if textPath != it.Path {
				text, textPath = repo.NewText([]byte(strings.Join(m.before.read(it.Path), ""))), it.Path
			}
			text.Measure(&it.Location)
		}
		if quoted := linemap.Squeeze(it.Details().LineText); quoted != "" && it.Line > 0 {
			// A report that quotes other text than the commit has was made at another time.
			it.hash = hashLine(quoted)
			it.adrift = !strings.Contains(m.before.line(it.position()).squeezed, quoted)
		}
		switch {
		case it.adrift:
		case it.Line == 0:
			it.now = linemap.Link{Position: linemap.Position{Path: m.newPath(it.Path)}, Kind: linemap.Same}
		default:
			it.now = m.lines.Forward(it.position())
		}
	}
}

// pairOnLines pairs findings whose lines are linked. Where a line has several,
// equal messages go first, and the text at the column tells equal ones apart.
func (m *matcher) pairOnLines() {
	type key struct {
		linemap.Position
		message, atColumn string
	}
	pair := func(old, current *item) { m.pair(old, current, describe(old, current)) }
	for _, message := range []func(*item) string{func(it *item) string { return it.Message }, func(it *item) string { return it.masked }} {
		m.pairByColumn(message, pair)
		for _, byColumn := range []bool{true, false} {
			keyOf := func(it *item, at linemap.Position, code side) key {
				k := key{Position: at, message: message(it)}
				if byColumn && it.Column > 0 {
					k.atColumn = code.line(it.position()).around(it.Column)
				}
				return k
			}
			occupied := map[linemap.Position]bool{}
			pairEqual(m, func(it *item) (key, bool) {
				if it.now.Kind == linemap.Gone {
					return key{}, false
				}
				occupied[it.now.Position] = true
				return keyOf(it, it.now.Position, m.before), true
			}, func(it *item) (key, bool) {
				if !occupied[it.position()] {
					return key{}, false
				}
				return keyOf(it, it.position(), m.after), true
			}, pair)
		}
	}
	m.pairReworded(pair)
}

// pairReworded accepts a changed message where rule and line agree.
func (m *matcher) pairReworded(pair func(old, current *item)) {
	type place struct {
		kind
		linemap.Position
	}
	waiting := map[place][]*item{}
	for _, it := range m.old {
		if it.now.Kind >= linemap.Edited && it.Line > 0 && !it.Foreign {
			waiting[place{it.kind, it.now.Position}] = append(waiting[place{it.kind, it.now.Position}], it)
		}
	}
	for _, it := range m.current {
		queue := waiting[place{it.kind, it.position()}]
		i := slices.IndexFunc(queue[:min(len(queue), mostCandidates)], func(old *item) bool { return m.sameSubject(old, it) })
		if i >= 0 {
			pair(queue[i], it)
			queue[i] = queue[0]
			waiting[place{it.kind, it.position()}] = queue[1:]
		}
	}
	m.tidy()
}

func describe(old, current *item) string {
	basis := [...]string{linemap.Replaced: "a rewritten line", linemap.Edited: "an edited line", linemap.Same: "the same line"}[old.now.Kind]
	if old.Line == 0 {
		basis = "the same file"
	}
	if old.now.Moved {
		basis += " in moved code"
	}
	if old.masked != current.masked {
		basis += ", with another message"
	}
	return basis + formerly(old, current)
}

// pairWholeFiles pairs findings about a file as a whole. Wherever the code goes, tools
// put them on its first or last line, or on all that exceeds a limit.
func (m *matcher) pairWholeFiles() {
	type key struct {
		path, message string
		line          int
	}
	pass := func(oldTakesPart, currentTakesPart func(*item) bool, line func(*item) int) {
		pairEqual(m, func(it *item) (key, bool) {
			return key{m.newPath(it.Path), it.masked, line(it)}, !it.adrift && it.Line > 0 && m.Since.OldEntry(it.Path) != nil && oldTakesPart(it)
		}, func(it *item) (key, bool) {
			return key{it.Path, it.masked, line(it)}, it.Line > 0 && m.Since.Entry(it.Path) != nil && currentTakesPart(it)
		}, m.because("the same file as a whole"))
	}
	// A finding whose line went may well have been about that line.
	pass(func(it *item) bool {
		return it.now.Kind == linemap.Same && (it.Line == 1 || it.Line >= len(m.before.read(it.Path)))
	}, func(it *item) bool {
		return it.Line == 1 || it.Line >= len(m.after.read(it.Path))
	}, func(it *item) int { return min(it.Line-1, 1) })
	// The old one's end does not count, since entries have none.
	pass(func(*item) bool { return true }, func(it *item) bool {
		return it.EndLine > it.Line && it.EndLine >= len(m.after.read(it.Path))
	}, func(it *item) int { return it.Line })
}
