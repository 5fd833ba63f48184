package match

import (
	"regexp"
	"slices"

	"github.com/hunkgate/hunkgate/internal/linemap"
)

var quotation = regexp.MustCompile("\\B['\"`‘“][^'\"`’”]+['\"`’”]")

// subjects returns the names that only the old message takes from its line, and those that only the current one does.
func (m *matcher) subjects(old, current *item) (dropped, gained []string) {
	oldWords, newWords := linemap.Words(old.masked), linemap.Words(current.masked)
	// If the tool quotes names, only quoted words are names, even though a word such as "function" is on the line too.
	oldQuoted, newQuoted := quotedWords(old.masked), quotedWords(current.masked)
	if len(oldQuoted)+len(newQuoted) > 0 {
		oldWords, newWords = oldQuoted, newQuoted
	}
	only := func(words, others []string, l *line) []string {
		return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return slices.Contains(others, w) || l.words()[w] == 0 })
	}
	return only(oldWords, newWords, m.before.line(old.position())), only(newWords, oldWords, m.after.line(current.position()))
}

func quotedWords(message string) (words []string) {
	for _, quoted := range quotation.FindAllString(message, -1) {
		words = append(words, linemap.Words(quoted)...)
	}
	return words
}

// sameSubject tells a renamed thing from another thing on the same line, as when
// one of two imports comes into use and the other goes out of it.
func (m *matcher) sameSubject(old, current *item) bool {
	// Without a rule, the message is all that says what a finding is.
	const alikeMessages = 0.6
	if old.Rule == "" && linemap.Tokenise(old.masked).Similarity(linemap.Tokenise(current.masked)) < alikeMessages {
		return false
	}
	dropped, gained := m.subjects(old, current)
	if len(dropped) == 0 || len(gained) == 0 {
		return true
	}
	before, after := m.before.line(old.position()).words(), m.after.line(current.position()).words()
	return slices.ContainsFunc(dropped, func(w string) bool { return after[w] < before[w] }) &&
		slices.ContainsFunc(gained, func(w string) bool { return after[w] > before[w] })
}

// onlyReworded reports whether two messages differ in nothing but their way of describing one thing.
func (m *matcher) onlyReworded(old, current *item) bool {
	dropped, gained := m.subjects(old, current)
	return old.Rule != "" && (len(dropped) == 0 || len(gained) == 0)
}
