package linemap

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// longestStretch is the most lines of code that is followed by its shape. Longer code keeps enough equal lines.
	longestStretch = 40
	// fewestLines is the least number of lines with words whose shape alone is no accident.
	fewestLines = 3
)

var (
	token    = regexp.MustCompile(`"[^"]*"|'[^']*'|[\pL\pN_]+|[:=]=|\S`)
	callee   = regexp.MustCompile(`^[^(]*?([\pL\pN_]+)\s*\(`)
	controls = []string{"if", "elif", "elsif", "elseif", "else", "unless", "for", "foreach", "while", "until", "switch", "match", "case", "try", "catch", "except", "with", "using"}
)

// stretch is a short file or function, as the indexes of its lines that are not blank.
type stretch struct {
	text  *text
	lines []int
}

// linkRenamed links short files and functions that moved while their variables were renamed.
// A shape that several stretches of one side have is stock code, and links none.
func linkRenamed(olds, currents []*text) {
	shapes, before := looseStretches(olds)
	if len(shapes) == 0 {
		return
	}
	_, after := looseStretches(currents)
	for _, shape := range shapes {
		if len(before[shape]) == 1 && len(after[shape]) == 1 {
			before[shape][0].claim(after[shape][0])
		}
	}
}

// looseStretches returns the stretches that have an unlinked line by their shape, and the shapes in order.
func looseStretches(texts []*text) (shapes []string, byShape map[string][]stretch) {
	byShape = map[string][]stretch{}
	for _, t := range texts {
		add := func(from, to, fewest int) {
			if to-from > longestStretch || !slices.ContainsFunc(t.lines[from:to], func(l line) bool { return l.weight > 0 && l.link.to == nil }) {
				return
			}
			s, worded := stretch{text: t}, 0
			for i := from; i < to; i++ {
				if len(t.lines[i].key) > maxTokenised {
					return
				}
				if t.lines[i].key != "" {
					s.lines = append(s.lines, i)
				}
				if t.lines[i].weight > 0 {
					worded++
				}
			}
			if worded < fewest {
				return
			}
			shape := s.shape(worded >= fewestLines)
			// A file may be one function and nothing else.
			if !slices.ContainsFunc(byShape[shape][max(len(byShape[shape])-1, 0):], func(other stretch) bool { return other.text == t && slices.Equal(other.lines, s.lines) }) {
				shapes, byShape[shape] = append(shapes, shape), append(byShape[shape], s)
			}
		}
		add(0, len(t.lines), fewestLines)
		for i := range t.lines {
			if end := t.functionEnd(i); end > i {
				add(i, end, 2)
			}
		}
	}
	return shapes, byShape
}

// functionEnd returns the index after the function that starts on line i, or i if none seems to.
func (t *text) functionEnd(i int) int {
	head := t.lines[i]
	if head.weight == 0 || !strings.Contains(head.key, "(") || !strings.ContainsAny(head.key[len(head.key)-1:], ":{)") {
		return i
	}
	end, depth := i, t.indentation(i)
	for k := i + 1; k < len(t.lines) && k <= i+longestStretch; k++ {
		if t.blank(k) {
			continue
		}
		// Braces on lines of their own belong to it.
		if own := t.indentation(k); own < depth || own == depth && t.lines[k].weight > 0 {
			break
		}
		end = k + 1
	}
	if end > i && slices.Contains(controls, Words(head.raw)[0]) {
		return i
	}
	return end
}

// shape returns the stretch's tokens with its own names numbered in order of appearance. Those are the
// names that it assigns or repeats and, if functionsToo is set, the functions that it defines.
// What it calls, members, strings and numbers stay as they are: they say what the code does.
func (s stretch) shape(functionsToo bool) string {
	var tokens []string
	defined, assigned, uses := map[string]bool{}, map[string]bool{}, map[string]int{}
	for _, i := range s.lines {
		raw := s.text.lines[i].raw
		own := token.FindAllString(raw, -1)
		if name := callee.FindStringSubmatch(raw); functionsToo && name != nil && s.text.functionEnd(i) > i {
			defined[name[1]] = true
		}
		if k := slices.IndexFunc(own, func(t string) bool { return t == "=" || t == ":=" || t == "(" }); k > 0 && own[k] != "(" {
			assigned[own[k-1]] = true
		}
		for _, t := range own {
			uses[t]++
		}
		tokens = append(append(tokens, own...), "\n")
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

// claim links two stretches of one shape, unless a line with words is accounted for elsewhere.
func (s stretch) claim(current stretch) {
	var loose []pair
	for k, i := range s.lines {
		j := current.lines[k]
		switch a, b := &s.text.lines[i], &current.text.lines[j]; {
		case a.link.to == nil && b.link.to == nil:
			loose = append(loose, pair{i, j})
		case a.weight > 0 && (a.link.to != current.text || a.link.index != j):
			return
		}
	}
	for _, p := range loose {
		join(s.text, p.old, current.text, p.current, kindOf(&s.text.lines[p.old], &current.text.lines[p.current]), true)
	}
}
