package linemap

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// maxSnippetLines is the length of the longest code that is matched by shape.
	// Longer code usually keeps enough unchanged lines for linkMoves to find it.
	maxSnippetLines = 40
	// minSnippetLines is how many lines with words a snippet needs for an equal shape to be
	// convincing. A function of two lines is matched only if it also keeps its name.
	minSnippetLines = 3
)

var tokenPattern = regexp.MustCompile(`"[^"]*"|'[^']*'|[\pL\pN_]+|[:=]=|\S`)

// snippet is a short file or function. lines holds the indexes of its non-blank lines.
type snippet struct {
	text  *text
	lines []int
}

// linkRenamed links short files and functions that moved while their identifiers were renamed,
// by comparing their shapes (see snippet.shape). A shape that occurs more than once on
// either side is probably boilerplate, so it is not linked.
func linkRenamed(olds, currents []*text) {
	shapes, before := unlinkedSnippets(olds)
	if len(shapes) == 0 {
		return
	}
	_, after := unlinkedSnippets(currents)
	for _, shape := range shapes {
		if len(before[shape]) == 1 && len(after[shape]) == 1 {
			before[shape][0].linkTo(after[shape][0])
		}
	}
}

// unlinkedSnippets groups by shape the snippets that have an unlinked line with words.
// It also lists the shapes in source order, which keeps the result repeatable.
func unlinkedSnippets(texts []*text) (shapes []string, byShape map[string][]snippet) {
	byShape = map[string][]snippet{}
	isUnlinked := func(l line) bool { return l.weight > 0 && l.link.to == nil }
	for _, t := range texts {
		add := func(from, to, minLines int) {
			if to-from > maxSnippetLines || !slices.ContainsFunc(t.lines[from:to], isUnlinked) {
				return
			}
			s, linesWithWords := t.snippet(from, to)
			if linesWithWords < minLines {
				return
			}
			shape := s.shape(linesWithWords >= minSnippetLines)
			// A file that holds only one function would otherwise be added twice.
			alike := byShape[shape]
			last := len(alike) - 1
			if last < 0 || alike[last].text != t || !slices.Equal(alike[last].lines, s.lines) {
				shapes = append(shapes, shape)
				byShape[shape] = append(alike, s)
			}
		}
		add(0, len(t.lines), minSnippetLines)
		for _, d := range t.definitions {
			add(d.start, d.end, 2)
		}
	}
	return shapes, byShape
}

// snippet returns the lines from index from up to to, and how many have words. It is empty if they are too many or too long.
func (t *text) snippet(from, to int) (s snippet, linesWithWords int) {
	if to-from > maxSnippetLines {
		return snippet{}, 0
	}
	s.text = t
	for i := from; i < to; i++ {
		if len(t.lines[i].key) > maxTokenisedBytes {
			return snippet{}, 0
		}
		if t.lines[i].key != "" {
			s.lines = append(s.lines, i)
		}
		if t.lines[i].weight > 0 {
			linesWithWords++
		}
	}
	return s, linesWithWords
}

// sameShape reports whether two short definitions differ only in their own names.
func sameShape(a, b *definition) bool {
	before, count := a.text.snippet(a.start, a.end)
	after, otherCount := b.text.snippet(b.start, b.end)
	return count > 0 && count == otherCount && before.shape(true) == after.shape(true)
}

// shape returns the snippet's tokens with local names replaced by #1, #2 and so on, so that
// renaming them does not change it. A name is local if the snippet assigns or repeats it
// or, with includeFunctionNames, defines it as a function. Other called functions,
// members, strings and numbers are kept, because they say what the code does.
func (s snippet) shape(includeFunctionNames bool) string {
	var tokens []string
	defined, assigned, uses := map[string]bool{}, map[string]bool{}, map[string]int{}
	for _, i := range s.lines {
		raw := s.text.lines[i].raw
		lineTokens := tokenPattern.FindAllString(raw, -1)
		if d := s.text.lines[i].within; includeFunctionNames && d != nil && d.start == i {
			defined[d.name] = true
		}
		k := slices.IndexFunc(lineTokens, func(t string) bool { return t == "=" || t == ":=" || t == "(" })
		if k > 0 && lineTokens[k] != "(" {
			assigned[lineTokens[k-1]] = true
		}
		for _, t := range lineTokens {
			uses[t]++
		}
		tokens = append(append(tokens, lineTokens...), "\n")
	}
	shape, numbers := slices.Clone(tokens), map[string]int{}
	for k, t := range tokens {
		if first := []rune(t)[0]; first != '_' && !unicode.IsLetter(first) || k > 0 && tokens[k-1] == "." {
			continue
		}
		if defined[t] || tokens[k+1] != "(" && (assigned[t] || uses[t] > 1) {
			if numbers[t] == 0 {
				numbers[t] = len(numbers) + 1
			}
			shape[k] = "#" + strconv.Itoa(numbers[t])
		}
	}
	return strings.Join(shape, " ")
}

// linkTo links two snippets of the same shape line by line. It links nothing if a line
// of s has words and either it or its partner is already linked to another line.
func (s snippet) linkTo(current snippet) {
	var unlinked []pair
	for k, i := range s.lines {
		j := current.lines[k]
		switch a, b := &s.text.lines[i], &current.text.lines[j]; {
		case a.link.to == nil && b.link.to == nil:
			unlinked = append(unlinked, pair{i, j})
		case a.weight > 0 && !a.link.leadsTo(current.text, j):
			return
		}
	}
	for _, p := range unlinked {
		linkLines(s.text, p.old, current.text, p.current, kindOf(&s.text.lines[p.old], &current.text.lines[p.current]), true)
	}
}
