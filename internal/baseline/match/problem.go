package match

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

var (
	quotation = regexp.MustCompile("\\B['\"`‘“][^'\"`’”]+['\"`’”]")
	// leadingCode finds the check that a message starts with, as in "G104: " or "unused-parameter: ".
	leadingCode = regexp.MustCompile(`^(?:([\w-]+)(?:\([^)]*\))?: |\[([\w./-]+)\] |([A-Z]+\d+) )`)
	// usedInHeader finds the base classes, default values and type annotations in a header.
	usedInHeader = regexp.MustCompile(`(\bclass\s+\w+).*|([(,][\s*]*\w+)\s*[=:][^,)]*|->.*`)
	// declaration finds the names that an assignment, a loop, an alias or a catch clause introduces.
	declaration = regexp.MustCompile(`^\s*for\s*\(?([\w\s,]+?)\s(?:in|of)\s|` +
		`^([\w\s,*&$]+?)(?::[^=]+|\[\w*\]\s*)?:?=[^=]|\bas\s+(\w+)|\bcatch\s*\((\w+)`)
)

// sameProblem reports whether two findings of one rule, in code that corresponds, are about the same thing.
// It is false when another problem has taken the old one's place.
func (m *matcher) sameProblem(old, current *item) bool {
	switch {
	case m.inAnotherDefinition(old, current):
		return false
	case old.masked == current.masked:
		return true
	case len(m.filesNamed(current)) > 0:
		return m.aboutSameFiles(old, current)
	}
	was, is := m.before.statement(old.position()), m.after.statement(current.position())
	// Tools that bundle linters give all checks of a linter one rule, and lead the message with the check's code.
	if a, b := leadOf(old), leadOf(current); a != "" && b != "" && a != b && (was.words[a] == 0 || is.words[b] == 0) {
		return false
	}
	dropped, gained := changedNames(old, current, was, is)
	if len(dropped) == 0 || len(gained) == 0 {
		return isRewording(old, current)
	}
	// A message that only repeats the line, such as a to-do comment, changes with each edit.
	if len(is.words) <= mostWords && strings.Contains(is.text, current.Message) {
		return true
	}
	onHeaders := m.lines.AreHeaders(old.position(), current.position())
	renamed := func(from, to string) bool {
		// A name that is used as often as before was not renamed. One import may have come into use as another went out of it.
		replaced := is.words[from] < was.words[from] && is.words[to] > was.words[to]
		return replaced && (onHeaders && introduces(is, to) || redeclared(was, is, from, to) ||
			m.lines.RenamedElsewhere(old.position(), from, to))
	}
	isNewName := func(to string) bool {
		return !slices.ContainsFunc(dropped, func(from string) bool { return renamed(from, to) })
	}
	return (old.Rule != "" || isRewording(old, current)) && !slices.ContainsFunc(gained, isNewName)
}

// inAnotherDefinition reports whether a current finding belongs to a function or class that is unrelated to the old one's.
func (m *matcher) inAnotherDefinition(old, current *item) bool {
	from, to := old.position(), current.position()
	if old.now.Position == to && old.now.Kind == linemap.Same || !m.lines.InUnrelatedDefinitions(from, to) {
		return false
	}
	// A statement of a body may have been extracted into another function, or have moved there.
	return m.lines.AreHeaders(from, to) ||
		!old.now.Moved && m.lines.DefinitionGone(from) && m.likeness(m.before.statement(from), m.after.statement(to)) < stillAlike
}

// leadOf returns the code of the check that a message starts with, or "".
func leadOf(it *item) string {
	if found := leadingCode.FindStringSubmatch(it.masked); found != nil {
		return strings.Join(found[1:], "")
	}
	return ""
}

// isRewording reports whether two messages may be two ways to say one thing. On an unchanged line
// the rule vouches for that, since a new version of the tool may word it quite differently.
func isRewording(old, current *item) bool {
	const leastWithRule, leastWithout = 0.4, 0.6
	similarity := messageSimilarity(old, current)
	return similarity >= leastWithout || old.Rule != "" && (similarity >= leastWithRule || old.now.Kind == linemap.Same)
}

func messageSimilarity(old, current *item) float64 {
	return linemap.Tokenise(old.masked).Similarity(linemap.Tokenise(current.masked))
}

// changedNames returns the names that only the old message takes from its statement, and those that only the
// current one does.
func changedNames(old, current *item, was, is *statement) (dropped, gained []string) {
	oldWords, newWords := linemap.Words(old.masked), linemap.Words(current.masked)
	// If the tool quotes names, only quoted words are names, even though a word such as "function" is on the line too.
	oldQuoted, newQuoted := quotedWords(old.masked), quotedWords(current.masked)
	if len(oldQuoted)+len(newQuoted) > 0 && !slices.Equal(oldQuoted, newQuoted) {
		oldWords, newWords = oldQuoted, newQuoted
	}
	only := func(words, others []string, st *statement) []string {
		return slices.DeleteFunc(slices.Clone(words), func(w string) bool {
			return st.words[w] == 0 || slices.Contains(others, w)
		})
	}
	return only(oldWords, newWords, was), only(newWords, oldWords, is)
}

func quotedWords(message string) (words []string) {
	for _, quoted := range quotation.FindAllString(message, -1) {
		words = append(words, linemap.Words(quoted)...)
	}
	return words
}

// introduces reports whether a name in a header is that of the definition or of a parameter, and not one that the
// header uses.
func introduces(header *statement, name string) bool {
	if len(header.words) > mostWords {
		return false
	}
	return slices.Contains(linemap.Words(usedInHeader.ReplaceAllString(header.text, "$1$2")), name)
}

// redeclared reports whether two statements give the same value to the names from and to.
// That is the only sign that an unused variable was renamed.
func redeclared(was, is *statement, from, to string) bool {
	value := func(st *statement, name string) []string {
		if len(st.words) > mostWords {
			return nil
		}
		found := declaration.FindStringSubmatch(st.text)
		if found == nil || !slices.Contains(linemap.Words(strings.Join(found[1:], " ")), name) {
			return nil
		}
		words := linemap.Words(st.text)
		return words[slices.Index(words, name)+1:]
	}
	before, after := value(was, from), value(is, to)
	return before != nil && after != nil && slices.Equal(before, after)
}
