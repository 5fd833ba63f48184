package match

import (
	"context"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// pairKeys pairs findings by the stable ids that some formats give them, whatever the rule.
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
		// A baseline that is only a list of ids has each once, however many findings share it.
		if old.Path != "" {
			waiting[key] = waiting[key][1:]
		}
		m.pair(old, it, "the same id")
	}
	m.dropPaired()
}

// pairUntouched pairs the equal findings of unchanged files. There may be
// many, so it walks the two sorted lists and reads nothing.
func (m *matcher) pairUntouched() {
	before := func(a, b *item) bool { return a.Path < b.Path || a.Path == b.Path && a.Line < b.Line }
	rest := m.current
	for _, old := range m.old {
		for len(rest) > 0 && (rest[0].paired || before(rest[0], old)) {
			rest = rest[1:]
		}
		if old.lineUnreliable || m.Since.OldEntry(old.Path) != nil || m.Since.Entry(old.Path) != nil {
			continue
		}
		const mostOnALine = 16 // lines with more findings are left to the later passes, which use an index
		for _, it := range rest[:min(len(rest), mostOnALine)] {
			if !it.paired && it.position() == old.position() && it.kind == old.kind && it.Column == old.Column && it.Message == old.Message {
				m.pair(old, it, "the same line")
				break
			}
		}
	}
	m.dropPaired()
}

// pairInRewrittenFiles pairs equal findings, whatever their lines, in files that only an earlier step of the job has changed.
func (m *matcher) pairInRewrittenFiles(ctx context.Context) {
	if m.Rewritten == nil {
		return
	}
	untouched := func(it *item) bool {
		return it.InRepository() && m.Since.OldEntry(it.Path) == nil && m.Since.Entry(it.Path) == nil
	}
	hasOld, rewritten := map[string]bool{}, map[string]bool{}
	pairEqual(m, func(it *item) ([2]string, bool) {
		hasOld[it.Path] = untouched(it)
		return [2]string{it.Path, it.masked}, hasOld[it.Path]
	}, func(it *item) ([2]string, bool) {
		if _, known := rewritten[it.Path]; !known && hasOld[it.Path] && m.err == nil {
			rewritten[it.Path], m.err = m.Rewritten(ctx, it.Path)
		}
		return [2]string{it.Path, it.masked}, rewritten[it.Path]
	}, m.pairAs("the same message in a file that an earlier step rewrote"))
}

// followLines finds where each old finding's line is now.
func (m *matcher) followLines() {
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
			it.hash = HashLine(quoted)
			it.lineUnreliable = !strings.Contains(m.before.line(it.position()).squeezed, quoted)
		}
		it.lineUnreliable = it.lineUnreliable || it.WholeFile
		switch {
		case it.lineUnreliable:
		case it.Line == 0:
			it.now = linemap.Link{Position: linemap.Position{Path: m.NewPath(it.Path)}, Kind: linemap.Same}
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
	pair := func(old, current *item) {
		if m.sameProblem(old, current) {
			m.pair(old, current, describe(old, current))
		}
	}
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
	m.pairReworded()
}

// pairReworded pairs findings whose rule and line agree, although the message has changed.
func (m *matcher) pairReworded() {
	waiting := map[place][]*item{}
	for _, it := range m.old {
		if it.now.Kind >= linemap.Edited && it.Line > 0 && !it.Foreign {
			waiting[place{it.kind, it.now.Position}] = append(waiting[place{it.kind, it.now.Position}], it)
		}
	}
	for _, it := range m.current {
		queue := waiting[place{it.kind, it.position()}]
		i := slices.IndexFunc(queue[:min(len(queue), mostCandidates)], func(old *item) bool { return m.sameProblem(old, it) })
		if i >= 0 {
			m.pair(queue[i], it, describe(queue[i], it))
			queue[i] = queue[0]
			waiting[place{it.kind, it.position()}] = queue[1:]
		}
	}
	m.dropPaired()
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
