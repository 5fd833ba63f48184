package match

import "github.com/hunkgate/hunkgate/internal/repo/linemap"

const (
	// stillAlike is the likeness from which two linked statements are taken for one, whatever turns up elsewhere.
	stillAlike = 0.7
	// nearlyEqual is the least likeness of two statements that nothing else connects.
	nearlyEqual = 0.8
)

// linkLikeness returns the likeness of the statements that two linked lines are in, or 0 if there is no link.
// A statement that only grew, by a comment for example, is fully alike.
func (m *matcher) linkLikeness(old, current linemap.Position, kind linemap.Kind) float64 {
	if kind == linemap.Gone {
		return 0
	}
	was, is := m.before.statement(old), m.after.statement(current)
	if kind == linemap.Same && len(was.text) == len(m.before.line(old).text) || kind >= linemap.Edited && is.words.includes(was.words) {
		return 1
	}
	return m.likeness(was, is)
}

// likenessNow says how much an old finding's statement resembles the one that its line is linked to.
func (m *matcher) likenessNow(old *item) float64 {
	if old.Line == 0 || old.lineUnreliable || m.Since.OldEntry(old.Path) == nil {
		return 1
	}
	return m.linkLikeness(old.position(), old.now.Position, old.now.Kind)
}

// likenessBefore is likenessNow for a current finding.
func (m *matcher) likenessBefore(current *item) float64 {
	if current.Line == 0 || m.Since.Entry(current.Path) == nil {
		return 1
	}
	was := m.lines.Back(current.position())
	return m.linkLikeness(was.Position, current.position(), was.Kind)
}

// pairOriginals handles an old finding whose line is linked to a new lookalike with the same finding.
// If another statement resembles the old one clearly more, that is the original, and the lookalike is new.
func (m *matcher) pairOriginals() {
	const margin = 0.1
	type spot struct {
		wording
		linemap.Position
	}
	occupied, rivals := map[spot]bool{}, map[wording][]*item{}
	for _, it := range m.current {
		occupied[spot{it.wording(), it.position()}] = true
		if m.likenessBefore(it) < stillAlike {
			rivals[it.wording()] = append(rivals[it.wording()], it)
		}
	}
	var candidates []candidate
	seen := map[wording]int{}
	for _, old := range m.old {
		key := old.wording()
		if rivals[key] == nil || !occupied[spot{key, old.now.Position}] {
			continue
		}
		was, linked := m.before.statement(old.position()), m.likenessNow(old)
		if linked+margin > 1 {
			continue
		}
		for _, it := range nearRank(rivals[key], seen[key]) {
			is := m.after.statement(it.position())
			score := m.likeness(was, is)
			nearby := it.Path == old.now.Path && m.lines.SameScope(old.position(), it.position())
			// An exact copy elsewhere must not take the finding from an original that was only edited.
			plausible := nearby && score >= alikeInPlace || linked < stillAlike && score >= nearlyEqual && was.distinctive() && is.distinctive()
			if plausible && score >= max(linked, m.likenessBefore(it))+margin && m.sameProblem(old, it) {
				candidates = append(candidates, newCandidate(old, it, score))
			}
		}
		seen[key]++
	}
	m.pairBest(candidates, "the most similar statement")
}

// statementFindings are the findings of one statement that share a rule and a message.
type statementFindings struct {
	*statement
	items []*item
	// best is the statement of the other side that resembles it most, or nil if several do equally.
	best      *statementFindings
	bestScore float64
}

func (s *statementFindings) consider(other *statementFindings, score float64) {
	switch {
	case score > s.bestScore:
		s.best, s.bestScore = other, score
	case score == s.bestScore:
		s.best = nil
	}
}

// displaced groups by statement the findings whose statements are not linked to a similar one. It lists the wordings in order.
func displaced(items []*item, code side, linked func(*item) float64) (order []wording, groups map[wording][]*statementFindings) {
	groups = map[wording][]*statementFindings{}
	for _, it := range items {
		if linked(it) >= stillAlike {
			continue
		}
		key, st := it.wording(), code.statement(it.position())
		if len(groups[key]) == 0 {
			order = append(order, key)
		}
		if last := len(groups[key]) - 1; last >= 0 && groups[key][last].statement == st {
			groups[key][last].items = append(groups[key][last].items, it)
		} else {
			groups[key] = append(groups[key], &statementFindings{statement: st, items: []*item{it}})
		}
	}
	return order, groups
}

// pairStatements pairs the findings of nearly equal statements that moved alone or were wrapped anew, if each
// resembles the other most. A statement that is still in its place takes no part, so a copy stays new.
func (m *matcher) pairStatements() {
	order, olds := displaced(m.old, m.before, m.likenessNow)
	_, currents := displaced(m.current, m.after, m.likenessBefore)
	for _, key := range order {
		for nth, old := range olds[key] {
			for _, now := range nearRank(currents[key], nth) {
				if score := m.likeness(old.statement, now.statement); score >= nearlyEqual && m.mayHaveMoved(old, now) && m.sameProblem(old.items[0], now.items[0]) {
					old.consider(now, score)
					now.consider(old, score)
				}
			}
		}
		for _, old := range olds[key] {
			// If the numbers of findings differ, a later pass can better tell which one was added.
			if now := old.best; now != nil && now.best == old && len(now.items) == len(old.items) {
				for i, it := range old.items {
					m.pair(it, now.items[i], "a nearly equal statement"+formerly(it, now.items[i]))
				}
			}
		}
	}
	m.dropPaired()
}

// mayHaveMoved asks for more the further a statement went, since anyone might have written a short or common one again.
func (m *matcher) mayHaveMoved(old, current *statementFindings) bool {
	const fewestWordsInOtherFile, leastInOtherScope = 3, 0.9
	// A statement that something has replaced was more likely corrected than moved, unless the message singles it out.
	corrected := old.items[0].now.Kind != linemap.Gone && !old.namedBy(old.items[0].masked)
	if !corrected && m.lines.SameScope(old.first, current.first) &&
		(m.NewPath(old.first.Path) == current.first.Path || len(old.words) >= fewestWordsInOtherFile) {
		return true
	}
	return old.distinctive() && current.distinctive() &&
		(old.words.includes(current.words) || current.words.includes(old.words) || m.likeness(old.statement, current.statement) >= leastInOtherScope)
}

// pairByBody pairs findings on the headers of functions and classes whose body is the same, whatever became of the header.
func (m *matcher) pairByBody() {
	headers := onChangedLines(m, func(it *item) place { return place{it.kind, m.after.statement(it.position()).first} })
	var candidates []candidate
	for _, old := range m.old {
		if header, ok := m.lines.FollowBody(old.position()); ok && !old.lineUnreliable {
			for _, it := range nearRank(headers[place{old.kind, header}], 0) {
				if m.samePartOfHeader(old, it) && m.sameProblem(old, it) {
					candidates = append(candidates, newCandidate(old, it, 0))
				}
			}
		}
	}
	m.pairBest(candidates, "the same body")
}

// samePartOfHeader tells apart the parameters of a wrapped header. A finding below the first line is about what stands on its own line.
func (m *matcher) samePartOfHeader(old, current *item) bool {
	from, to := old.position(), current.position()
	if m.before.statement(from).first == from && m.after.statement(to).first == to {
		return true
	}
	was, is := m.before.line(from).words(), m.after.line(to).words()
	return was.includes(is) || is.includes(was)
}
