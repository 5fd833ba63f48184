package linemap

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

const (
	// minKeptSimilarity is how similar a line of a body must stay to show that the body is the same.
	minKeptSimilarity = 0.7
	// minBodyInPlace is the share of their bodies that two definitions must have in common for one to be the other renamed.
	minBodyInPlace = 0.25
	// minBodyElsewhere is that share when nothing but the bodies connects the two.
	minBodyElsewhere = 0.5
)

var (
	// headerPatterns find the name in a header that has a keyword, in one that assigns a function, and in one as in C or shell.
	headerPatterns = []lazy.Regexp{
		lazy.New(`^(?:\w+ +)*?(?:def|class|function\*?|func(?: *\([^)]*\))?|fn|fun|sub) +([\pL_$][\pL\pN_$-]*)`),
		lazy.New(`^[\w .$]*?([\pL\pN_$]+) *[=:] *(?:async *)?(?:function\b|(?:\(.*\)|\w+) *=>)`),
		lazy.New(`^(?:[\w\s*&:<>,\[\]]*[\s*&])?([\pL_$][\pL\pN_$:-]*)\s*\(.*\)[\w\s:<>,\[\]]*\{$`),
	}
	controlKeywords = []string{
		"if", "elif", "elsif", "elseif", "else", "unless", "for", "foreach", "while", "until",
		"switch", "match", "case", "try", "catch", "except", "with", "using",
	}
	// anonymousKeywords stand where a pattern expects a name.
	anonymousKeywords = []string{"function", "func", "extends"}
)

// definition is a function or class. It is found from punctuation and indentation, so it needs no parser.
type definition struct {
	text *text
	name string
	// qualifiedName includes the names of the definitions around it.
	qualifiedName string
	parent        *definition
	// These are indexes of lines. The header runs from start up to body, and the body from there up to end.
	start, body, end int
	// kept is the weight of the body's lines that each current definition has now. It is computed on first use.
	kept map[*definition]float64
	// weight is that of the whole body.
	weight float64
}

// findDefinitions sets the text's definitions, and each line's innermost one.
func (t *text) findDefinitions(raw []string) {
	t.byName = map[string][]*definition{}
	for i, s := range Statements(raw) {
		if s.First != i+1 || t.lines[i].weight == 0 {
			continue
		}
		d := &definition{text: t, parent: t.lines[i].within, start: i, body: i + len(s.Lines)}
		if !t.opensBlock(i, d.body) {
			continue
		}
		d.name = definedName(s.Lines, t.lines[d.body].key)
		if d.name == "" {
			continue
		}
		d.qualifiedName = d.name
		if d.parent != nil {
			d.qualifiedName = d.parent.qualifiedName + "." + d.name
		}
		d.end = t.blockEnd(i, d.body)
		for k := i; k < d.end; k++ {
			t.lines[k].within = d
			if k >= d.body {
				d.weight += t.lines[k].weight
			}
		}
		t.definitions = append(t.definitions, d)
		t.byName[d.qualifiedName] = append(t.byName[d.qualifiedName], d)
	}
}

// opensBlock reports whether the code from line body on is in braces, or indented deeper than line header.
func (t *text) opensBlock(header, body int) bool {
	for body < len(t.lines) && t.isBlank(body) {
		body++
	}
	return body < len(t.lines) && (t.lines[body].key == "{" || t.indentation(body) > t.indentation(header))
}

// blockEnd returns the index after the last line of the block under a header.
func (t *text) blockEnd(header, body int) int {
	end, depth := body, t.indentation(header)
	for k := body; k < len(t.lines); k++ {
		l := &t.lines[k]
		switch indent := t.indentation(k); {
		case l.key == "" || indent <= depth && (l.key[0] == '#' || strings.HasPrefix(l.key, "//")):
			// Comments and preprocessor lines need not follow the indentation.
		case indent > depth || indent == depth && l.weight == 0:
			end = k + 1
		default:
			return end
		}
	}
	return end
}

// definedName returns the name that a header defines, or "" if the lines are no header.
func definedName(lines []string, next string) string {
	codes := make([]string, len(lines))
	for i, raw := range lines {
		codes[i] = bareCode(raw)
	}
	header := strings.Join(codes, " ")
	if next == "{" {
		header += next
	}
	if words := Words(header); len(words) == 0 || slices.Contains(controlKeywords, words[0]) || openBrackets(header) != 0 {
		return ""
	}
	for _, pattern := range headerPatterns {
		if found := pattern().FindStringSubmatch(header); found != nil && !slices.Contains(anonymousKeywords, found[1]) {
			return found[1]
		}
	}
	return ""
}

// linkNamesakes links the headers of definitions that keep their name, however much a new neighbour resembles them.
func linkNamesakes(old *text) {
	for _, d := range old.definitions {
		namesakes := old.counterpart.byName[d.qualifiedName]
		if len(namesakes) != 1 || len(old.byName[d.qualifiedName]) != 1 {
			continue
		}
		now := namesakes[0]
		a, b := &old.lines[d.start], &now.text.lines[now.start]
		if a.link.kind != Same && b.link.kind != Same && !a.link.leadsTo(now.text, now.start) {
			linkLines(old, d.start, now.text, now.start, kindOf(a, b), false)
		}
	}
}

// keptWeights returns how much of an old definition's body each current definition has.
func (d *definition) keptWeights() map[*definition]float64 {
	if d.kept != nil {
		return d.kept
	}
	d.kept = map[*definition]float64{}
	for i := d.body; i < d.end; i++ {
		l := &d.text.lines[i]
		if l.link.to == nil {
			continue
		}
		if now := l.link.line(); l.similarity(now) >= minKeptSimilarity {
			for holder := now.within; holder != nil; holder = holder.parent {
				if l.link.index >= holder.body {
					d.kept[holder] += (l.weight + now.weight) / 2
				}
			}
		}
	}
	return d.kept
}

// sharedBody returns the share of their bodies that an old and a current definition have in common, from 0 to 1.
func (d *definition) sharedBody(current *definition) float64 {
	return 2 * d.keptWeights()[current] / max(d.weight+current.weight, 1)
}

// within returns the innermost definition that holds a line, if there is one. t may be nil.
func (t *text) within(line int) *definition {
	if t == nil || line < 1 || line > len(t.lines) {
		return nil
	}
	return t.lines[line-1].within
}

// headed returns the definition whose header holds a line, if there is one.
func (t *text) headed(line int) *definition {
	if d := t.within(line); d != nil && line <= d.body {
		return d
	}
	return nil
}

// AreHeaders reports whether an old and a current line are both in the header of a function or class.
func (m *Map) AreHeaders(old, current Position) bool {
	return m.old[old.Path].headed(old.Line) != nil && m.current[current.Path].headed(current.Line) != nil
}

// InUnrelatedDefinitions reports whether an old and a current line are in functions or classes
// with different names, and neither their bodies nor their uses show that one was renamed to the other.
func (m *Map) InUnrelatedDefinitions(old, current Position) bool {
	a, b := m.old[old.Path].within(old.Line), m.current[current.Path].within(current.Line)
	return a != nil && b != nil && a.name != b.name && a.sharedBody(b) < minBodyInPlace &&
		!m.RenamedElsewhere(Position{old.Path, a.start + 1}, a.name, b.name) && !sameShape(a, b)
}

// DefinitionGone reports whether an old line is in a function or class whose name its file no longer defines.
func (m *Map) DefinitionGone(old Position) bool {
	d := m.old[old.Path].within(old.Line)
	return d != nil && len(d.text.counterpart.byName[d.qualifiedName]) == 0
}

// FollowBody returns the first line of the current header that has the body of the old header at p.
func (m *Map) FollowBody(p Position) (header Position, ok bool) {
	d := m.old[p.Path].headed(p.Line)
	if d == nil {
		return Position{}, false
	}
	best := minBodyElsewhere
	for holder := range d.keptWeights() {
		// Ties go to the later header, which is the inner one, so that the map's order does not matter.
		at, share := Position{holder.text.path, holder.start + 1}, d.sharedBody(holder)
		if share > best || share == best && (at.Path > header.Path || at.Path == header.Path && at.Line > header.Line) {
			header, best, ok = at, share, true
		}
	}
	return header, ok
}

// SameScope reports whether an old and a current line are in the same function or class, or both at the top level of a file.
func (m *Map) SameScope(old, current Position) bool {
	before, after := m.old[old.Path], m.current[current.Path]
	if a, b := before.within(old.Line), after.within(current.Line); a != nil && b != nil {
		return a.qualifiedName == b.qualifiedName && before.counterpart == after
	}
	return before.atTopLevel(old.Line) && after.atTopLevel(current.Line)
}

func (t *text) atTopLevel(line int) bool {
	return t != nil && line >= 1 && line <= len(t.lines) && t.indentation(line-1) == 0
}
