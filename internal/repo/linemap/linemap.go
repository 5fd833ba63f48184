// Package linemap follows lines from one state of a repository to another:
// through shifts, changes of white space, edits, and moves within and between files.
package linemap

// Kind says how closely two linked lines agree.
type Kind uint8

// The kinds of link, from weakest to strongest. Callers rely on this order.
const (
	Gone     Kind = iota // no link
	Replaced             // not similar, but in the same place between linked lines
	Edited               // similar
	Same                 // equal, ignoring white space
)

// File holds both versions of a changed file. An added file has no OldPath, and a deleted file no NewPath.
type File struct {
	OldPath, NewPath string
	Old, New         []string
}

// Position identifies a line of a file. Lines count from 1.
type Position struct {
	Path string
	Line int
}

// Link says where a line is in the other version. It is zero if the line has no counterpart.
type Link struct {
	Position
	Kind  Kind
	Moved bool
}

// Map links the lines of files. Files that it was not given count as unchanged.
type Map struct {
	old, current map[string]*text
	// substitutions holds the old lines on which each was made. It is computed on first use.
	substitutions map[substitution][]Position
}

// New links the lines of files, which must come in a fixed order for the result to be repeatable.
func New(files []File) *Map {
	m := &Map{old: map[string]*text{}, current: map[string]*text{}}
	var olds, currents []*text
	for _, f := range files {
		old, current := newText(f.OldPath, f.Old), newText(f.NewPath, f.New)
		m.old[f.OldPath], m.current[f.NewPath] = old, current
		olds, currents = append(olds, old), append(currents, current)
		old.counterpart, current.counterpart = current, old
		align(old, current)
	}
	linkMoves(olds, currents)
	linkRenamed(olds, currents)
	for _, old := range olds {
		linkNamesakes(old)
		linkReordered(old)
		linkReplacements(old)
	}
	return m
}

// Forward returns where an old line is now.
func (m *Map) Forward(p Position) Link { return follow(m.old[p.Path], p) }

// Back returns where a current line was.
func (m *Map) Back(p Position) Link { return follow(m.current[p.Path], p) }

func follow(t *text, p Position) Link {
	if t == nil {
		return Link{Position: p, Kind: Same}
	}
	if p.Line > len(t.lines) && t.counterpart.path != "" {
		// Tools report missing code on the line after the last, so keep the distance from the end.
		return Link{Position{t.counterpart.path, p.Line - len(t.lines) + len(t.counterpart.lines)}, Same, false}
	}
	if p.Line < 1 || p.Line > len(t.lines) || t.lines[p.Line-1].link.to == nil {
		return Link{}
	}
	l := t.lines[p.Line-1].link
	return Link{Position{l.to.path, l.index + 1}, l.kind, l.moved}
}

// maxNeighbourDistance is how many lines to search on each side of a line for its neighbours.
const maxNeighbourDistance = 40

// Vicinity returns the range of current lines, first to last inclusive, between the
// nearest unchanged neighbours of the old line p. If the range is empty or cannot be
// determined, first is greater than last.
func (m *Map) Vicinity(p Position) (path string, first, last int) {
	t := m.old[p.Path]
	if t == nil || p.Line < 1 || p.Line > len(t.lines) {
		return "", 1, 0
	}
	neighbour := func(step int) link {
		for i := p.Line - 1 + step; i >= p.Line-1-maxNeighbourDistance && i <= p.Line-1+maxNeighbourDistance; i += step {
			switch {
			case i < 0:
				return link{to: t.counterpart, index: -1}
			case i == len(t.lines):
				return link{to: t.counterpart, index: len(t.counterpart.lines)}
			case t.lines[i].link.kind == Same && t.lines[i].weight > 0:
				return t.lines[i].link
			}
		}
		return link{}
	}
	above, below := neighbour(-1), neighbour(1)
	if above.to == nil || above.to != below.to || below.index-above.index > 4*maxNeighbourDistance {
		return "", 1, 0
	}
	return above.to.path, above.index + 2, below.index
}

// linkReplacements links a short run of unlinked old lines by position, if
// the same number of current lines lies between its linked neighbours.
func linkReplacements(old *text) {
	const maxReplacedLines = 3
	for i := 0; i < len(old.lines); i++ {
		end := i
		for end < len(old.lines) && old.lines[end].link.to == nil {
			end++
		}
		above, below := link{to: old.counterpart, index: -1}, link{to: old.counterpart, index: len(old.counterpart.lines)}
		if i > 0 {
			above = old.lines[i-1].link
		}
		if end < len(old.lines) {
			below = old.lines[end].link
		}
		if count := end - i; count <= maxReplacedLines && above.to == below.to && below.index-above.index-1 == count {
			for k := range count {
				if j := above.index + 1 + k; above.to.lines[j].link.to == nil {
					linkLines(old, i+k, above.to, j, Replaced, above.moved)
				}
			}
		}
		i = end
	}
}
