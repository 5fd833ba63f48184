package linemap

import "slices"

// substitution is a word that took another's place on an edited line.
type substitution struct{ from, to string }

// RenamedElsewhere reports whether the change replaced the word from by the word to on any old line other than except.
func (m *Map) RenamedElsewhere(except Position, from, to string) bool {
	if m.substitutions == nil {
		m.findSubstitutions()
	}
	return slices.ContainsFunc(m.substitutions[substitution{from, to}], func(p Position) bool { return p != except })
}

func (m *Map) findSubstitutions() {
	m.substitutions = map[substitution][]Position{}
	for _, t := range m.old {
		for i, l := range t.lines {
			if l.link.to == nil || l.link.kind == Same || max(len(l.raw), len(l.link.line().raw)) > maxTokenisedBytes {
				continue
			}
			before, after := Words(l.raw), Words(l.link.line().raw)
			dropped, gained := without(before, after), without(after, before)
			// A line that kept no word, or gained more or fewer than it lost, does not show which word became which.
			if len(dropped) != len(gained) || len(dropped) == len(before) && l.link.kind != Edited {
				continue
			}
			for k := range dropped {
				s := substitution{dropped[k], gained[k]}
				m.substitutions[s] = append(m.substitutions[s], Position{t.path, i + 1})
			}
		}
	}
}

func without(words, others []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return slices.Contains(others, w) })
}
