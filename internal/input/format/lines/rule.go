package lines

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

var (
	msbuildProject = lazy.New(` \[[^\[\]]+\.\w*proj(::[^\]]*)?\]$`)
	// werror gives a warning one name, whether or not it was made an error.
	werror = strings.NewReplacer("-Werror=", "-W", "-Werror,", "")
)

// extractRule moves the rule out of the message, unless the entry has one.
func (e *entry) extractRule() {
	if strings.HasSuffix(e.message, "]") && strings.Contains(e.message, "proj") {
		e.message = msbuildProject().ReplaceAllString(e.message, "")
	}
	if e.rule != "" {
		return
	}
	if rule, rest, ok := cutLeadingCode(e.message); ok && !strings.HasSuffix(e.path, ".go") {
		e.rule, e.message = rule, rest
		return
	}
	rest, rule := cutTrailingRule(e.message)
	// A compiler's message may end in a type, as in "have (int)".
	mayBeType := strings.HasSuffix(e.message, ")") && e.level != "" && !e.bracketed && !strings.ContainsAny(rule, "-/0123456789")
	switch {
	case rule == "":
	case mayBeType:
		e.rule = pyrightRule(e.message)
	case strings.Contains(rule, "-Werror"):
		e.rule, e.message = werror.Replace(rule), rest
	default:
		e.rule, e.message = rule, rest
	}
}

// cutLeadingCode splits a message that starts with a code such as "E501 " or "TS2304: ".
func cutLeadingCode(message string) (code, rest string, ok bool) {
	letters := span(message, isUpper)
	digits := span(message[letters:], isDigit)
	code = message[:letters+digits]
	rest = strings.TrimPrefix(message[letters+digits:], ":")
	hasShape := 1 <= letters && letters <= 5 && 3 <= digits && digits <= 5
	return code, strings.TrimLeft(rest, " "), hasShape && strings.HasPrefix(rest, " ")
}

// cutTrailingRule splits a message that ends in " [rule]" or " (rule)". The rule is "" if it does not.
func cutTrailingRule(message string) (rest, rule string) {
	if !strings.HasSuffix(message, "]") && !strings.HasSuffix(message, ")") {
		return message, ""
	}
	start := strings.LastIndexByte(message, ' ') + 1
	start += strings.LastIndexByte(message[start:], '\t') + 1
	word := message[start:]
	if start == 0 || len(word) < len("[ab]") {
		return message, ""
	}
	rule = word[1 : len(word)-1]
	first := rule[0]
	letters := span(rule, isUpper)
	switch brackets := word[:1] + word[len(word)-1:]; {
	case brackets == "[]" && (isLetter(first) || first == '@' || first == '-') && isWord(rule, "./@=,+#:-"),
		brackets == "()" && (isLower(first) || first == '@') && isWord(rule, "./@-"),
		brackets == "()" && 0 < letters && letters < len(rule) && letters+span(rule[letters:], isDigit) == len(rule):
		return strings.TrimRight(message[:start], " \t"), rule
	}
	return message, ""
}

// pyrightRule returns the rule of a line that ends like "(reportCallIssue)", or "".
func pyrightRule(line string) string {
	_, rule := cutTrailingRule(line)
	if rest, ok := strings.CutPrefix(rule, "report"); ok && span(rest, isUpper) > 0 {
		return rule
	}
	return ""
}
