package lines

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

const (
	levelList = `fatal error|fatal|error|warning|warn|note|notice|info|hint|remark|` +
		`style|performance|portability|information|minor|major|critical|blocker`
	levels = `(?i:` + levelList + `)`
	code   = `[A-Za-z][A-Za-z_]*\d\w*|[A-Z]+_[A-Z_]+`
)

var levelWords = strings.Split(levelList, "|")

// shortLevels expands the letters of Pylint, RuboCop and Kotlin, and the symbols of Stylelint, Biome and Oxlint.
var shortLevels = map[string]string{
	"f": "fatal", "e": "error", "w": "warning", "r": "refactor", "c": "convention", "i": "info",
	"✖": "error", "×": "error", "x": "error", "⚠": "warning", "‼": "warning", "!": "warning", "ℹ": "info", "☞": "info",
}

// The rarer ways in which a message starts with its level, and perhaps its rule.
var (
	bracketedRule = lazy.New(`^(?P<level>` + levels + `) ?\[(?P<rule>[^\]\s]+)\](?::\s*|\s+)`) // rustc, ty
	markdownRule  = lazy.New(`^(?:(?P<level>` + levels + `) )?(?P<rule>MD\d{3})\S* `)
	ruleThenLevel = lazy.New(`^(?P<rule>` + code + `) (?P<level>` + levels + `):\s*`)                         // Hadolint
	letterLevel   = lazy.New(`^(?P<level>[CRWEFI]): (?:\[Correct\w+\] )?(?:(?P<rule>\w+(?:/\w+)+)(?:: |$))?`) // RuboCop
	// pylintParseable matches Pylint's "parseable" and "msvs" layouts.
	pylintParseable = lazy.New(`^\[(?P<rule>(?P<level>[CRWEFI])\d{4})\([a-z\d-]+\)[^\]]*\] `)
)

func isLevel(word string) bool {
	return slices.ContainsFunc(levelWords, func(level string) bool { return len(word) == len(level) && strings.EqualFold(word, level) })
}

// levelWord returns a level as a word in lower case.
func levelWord(level string) string {
	level = strings.ToLower(level)
	if len(level) <= len("✖") && shortLevels[level] != "" {
		return shortLevels[level]
	}
	return level
}

// extractLevel moves the level out of the message, along with a rule that is written as part of it.
func (e *entry) extractLevel() {
	if isPylintCode(e.message) {
		e.level = e.message[:1]
		if e.hasColumn {
			e.column++ // Pylint counts from 0
		}
	}
	if !e.extractLeadingLevel() {
		e.extractTrailingLevel()
	}
	e.level = levelWord(e.level)
}

// isCode reports whether a word matches the pattern called code.
func isCode(word string) bool {
	if !isWord(word, "") || !isLetter(word[0]) {
		return false
	}
	return strings.ContainsAny(word, "0123456789") || strings.Contains(word[:len(word)-1], "_") && word == strings.ToUpper(word)
}

// isPylintCode reports whether a message starts like "E0602: ".
func isPylintCode(message string) bool {
	return len(message) > 6 && strings.IndexByte("CRWEFI", message[0]) >= 0 && span(message[1:], isDigit) == 4 && message[5:7] == ": "
}

func (e *entry) extractLeadingLevel() bool {
	text := e.message
	word := text[:span(text, isLetter)]
	if n := len("fatal error"); len(text) > n && strings.EqualFold(text[:n], "fatal error") {
		word = text[:n]
	}
	_, afterSpace, _ := strings.Cut(text, " ")
	switch {
	case isLevel(word):
		for _, separator := range []string{":", " :", " - "} {
			if rest, ok := strings.CutPrefix(text[len(word):], separator); ok {
				e.level, e.message = word, trimIndent(rest)
				return true
			}
		}
		rule, rest, hasColon := strings.Cut(text[len(word):], ":")
		if hasColon && strings.HasPrefix(rule, " ") && isCode(strings.TrimSuffix(rule[1:], " ")) {
			e.level = word
			e.rule = strings.TrimSpace(rule)
			e.message = trimIndent(rest)
			return true
		}
		if n := span(afterSpace, isUpper); n > 1 && strings.HasPrefix(text[len(word):], " "+afterSpace[:n]+": ") {
			e.level = word // "error WHITESPACE: " from dotnet format stays in the message, as baselines hold it
			return true
		}
		return e.cutPrefix(bracketedRule) || e.cutPrefix(markdownRule)
	case strings.HasPrefix(text, "["):
		if level, rest, ok := strings.Cut(text[1:], "]"); ok && isLevel(level) {
			e.level = level
			e.message = trimIndent(rest)
			e.bracketed = true
			return true
		}
		return e.fill(pylintParseable, text)
	case isLevel(afterSpace[:span(afterSpace, isLetter)]) && e.cutPrefix(ruleThenLevel):
		return true
	case word == "MD":
		return e.cutPrefix(markdownRule)
	}
	return len(word) == 1 && strings.HasPrefix(text[1:], ": ") && e.cutPrefix(letterLevel)
}

// cutPrefix takes the level and the rule from the start of the message, and reports whether the pattern matches there.
func (e *entry) cutPrefix(pattern lazy.Regexp) bool {
	m := pattern().FindStringSubmatch(e.message)
	if m != nil {
		e.level = m[pattern().SubexpIndex("level")]
		e.rule = m[pattern().SubexpIndex("rule")]
		e.message = e.message[len(m[0]):]
	}
	return m != nil
}

// extractTrailingLevel reads " [error]" or " [Error/rule]" at the end of the message.
func (e *entry) extractTrailingLevel() {
	text, ok := strings.CutSuffix(e.message, "]")
	if !ok {
		return
	}
	start := strings.LastIndex(text, " [")
	if start < 0 {
		return
	}
	if level, rule, _ := strings.Cut(text[start+len(" ["):], "/"); isLevel(level) && !strings.ContainsAny(rule, "] \t") {
		e.level = level
		e.rule = rule
		e.message = text[:start]
		e.bracketed = true
	}
}

func (e *entry) severity() report.Severity {
	switch e.level {
	case "fatal error":
		return report.Major
	case "remark", "refactor", "convention":
		return report.Info
	}
	return decode.Severity(e.level)
}

// LevelIn returns the level that a message states, as "error: text" does, or "" if it states none.
func LevelIn(message string) (word string, severity report.Severity) {
	e := entry{message: message}
	e.extractLevel()
	return e.level, e.severity()
}
