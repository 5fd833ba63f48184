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
	isUnchanged := kind == linemap.Same && len(was.text) == len(m.before.line(old).text)
	if isUnchanged || kind >= linemap.Edited && is.words.includes(was.words) {
		return 1
	}
	return m.likeness(was, is)
}

// likenessToCurrent says how much an old finding's statement resembles the current one that its line is linked to.
func (m *matcher) likenessToCurrent(old *item) float64 {
	if old.Line == 0 || old.lineUnreliable || m.Since.OldEntry(old.Path) == nil {
		return 1
	}
	return m.linkLikeness(old.position(), old.now.Position, old.now.Kind)
}

// likenessToOld says how much a current finding's statement resembles the old one that its line is linked to.
func (m *matcher) likenessToOld(current *item) float64 {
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
		if m.likenessToOld(it) < stillAlike {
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
		was, linked := m.before.statement(old.position()), m.likenessToCurrent(old)
		if linked+margin > 1 {
			continue
		}
		for _, it := range nearRank(rivals[key], seen[key]) {
			is := m.after.statement(it.position())
			score := m.likeness(was, is)
			nearby := it.Path == old.now.Path && m.lines.SameScope(old.position(), it.position())
			// An exact copy elsewhere must not take the finding from an original that was only edited.
			movedAway := linked < stillAlike && score >= nearlyEqual && was.distinctive() && is.distinctive()
			plausible := nearby && score >= alikeInPlace || movedAway
			if plausible && score >= max(linked, m.likenessToOld(it))+margin && m.sameProblem(old, it) {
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

// displaced groups by statement the findings whose statements are not linked to a similar one. It lists the
// wordings in order.
func displaced(
	items []*item, code side, linked func(*item) float64,
) (order []wording, groups map[wording][]*statementFindings) {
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
	order, olds := displaced(m.old, m.before, m.likenessToCurrent)
	_, currents := displaced(m.current, m.after, m.likenessToOld)
	for _, key := range order {
		for nth, old := range olds[key] {
			for _, now := range nearRank(currents[key], nth) {
				score := m.likeness(old.statement, now.statement)
				if score >= nearlyEqual && m.mayHaveMoved(old, now) && m.sameProblem(old.items[0], now.items[0]) {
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

// mayHaveMoved reports whether a statement may be an old one that moved. The further it went, the more evidence that
// takes, since anyone might have written a short or common statement again.
func (m *matcher) mayHaveMoved(old, current *statementFindings) bool {
	const fewestWordsInOtherFile, leastInOtherScope = 3, 0.9
	// A statement that something has replaced was more likely corrected than moved, unless the message singles it out.
	corrected := old.items[0].now.Kind != linemap.Gone && !old.namedBy(old.items[0].masked)
	if !corrected && m.lines.SameScope(old.first, current.first) &&
		(m.NewPath(old.first.Path) == current.first.Path || len(old.words) >= fewestWordsInOtherFile) {
		return true
	}
	oneIncludesOther := old.words.includes(current.words) || current.words.includes(old.words)
	return old.distinctive() && current.distinctive() &&
		(oneIncludesOther || m.likeness(old.statement, current.statement) >= leastInOtherScope)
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

// samePartOfHeader reports whether two findings are about the same part of a wrapped header. A finding below the
// header's first line is about the parameter on its own line.
func (m *matcher) samePartOfHeader(old, current *item) bool {
	from, to := old.position(), current.position()
	if m.before.statement(from).first == from && m.after.statement(to).first == to {
		return true
	}
	was, is := m.before.line(from).words(), m.after.line(to).words()
	return was.includes(is) || is.includes(was)
}
