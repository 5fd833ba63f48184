package position

import "github.com/hunkgate/hunkgate/internal/repo/linemap"

// rewrite says where each line of a file came from, after an earlier step of the job has
// formatted, sorted or extended it. It is indexed by the line's number, so its first element is unused.
type rewrite []lineSource

// lineSource is a range of committed lines.
type lineSource struct {
	first, last int
	// exact is set when the text is the same, so that columns still hold.
	exact bool
	// inserted is set when the step wrote the text itself. The range is then only a neighbouring line.
	inserted bool
}

func newRewrite(committed, analysed []string) rewrite {
	const path = "file"
	links := linemap.New([]linemap.File{{OldPath: path, NewPath: path, Old: committed, New: analysed}})
	// A formatter joins lines, so a line that it edited may also hold the neighbours that vanished.
	vanished := func(n int) bool {
		return n >= 1 && n <= len(committed) && links.Forward(linemap.Position{Path: path, Line: n}).Kind == linemap.Gone
	}
	widen := func(first, last int) lineSource {
		for vanished(first - 1) {
			first--
		}
		for vanished(last + 1) {
			last++
		}
		return lineSource{first: first, last: last}
	}

	// Both have an element for the place before the first line, and one for that after the last.
	r := make(rewrite, len(analysed)+2)
	same := make([]bool, len(analysed)+2)
	r[len(analysed)+1] = lineSource{first: len(committed) + 1, last: len(committed) + 1}
	same[0], same[len(analysed)+1] = true, true
	for n := 1; n <= len(analysed); n++ {
		switch link := links.Back(linemap.Position{Path: path, Line: n}); link.Kind {
		case linemap.Gone:
		case linemap.Same:
			r[n] = lineSource{first: link.Line, last: link.Line, exact: committed[link.Line-1] == analysed[n-1]}
			same[n] = true
		default:
			r[n] = widen(link.Line, link.Line)
		}
	}

	// A run of lines without links continues the edited lines beside it, or replaces the lines that vanished there, or was inserted.
	for start := 1; start <= len(analysed); start++ {
		end := start
		for r[end].first == 0 {
			end++
		}
		if end == start {
			continue
		}
		above, below := r[start-1], r[end]
		var source lineSource
		switch {
		case !same[start-1] && !same[end] && above.first <= below.first && below.first <= above.last+1:
			source = lineSource{first: above.first, last: below.last}
		case !same[start-1]:
			source = above
		case !same[end]:
			source = below
		case vanished(above.last + 1):
			source = widen(above.last+1, above.last+1)
		case vanished(below.first - 1):
			source = widen(below.first-1, below.first-1)
		default:
			source = lineSource{first: max(above.last, 1), last: max(above.last, 1), inserted: true}
		}
		for ; start < end; start++ {
			r[start] = source
		}
	}
	return r
}

// source returns the committed lines that the analysed lines from first to last came from.
func (r rewrite) source(first, last int) lineSource {
	if r == nil {
		return lineSource{first: first, last: last, exact: true}
	}
	first, last = min(first, len(r)-1), min(last, len(r)-1)
	all := r[first]
	for _, s := range r[first : last+1] {
		switch {
		case all.inserted:
			all = s
		case !s.inserted:
			all = lineSource{first: min(all.first, s.first), last: max(all.last, s.last), exact: all.exact && s.exact}
		}
	}
	return all
}
