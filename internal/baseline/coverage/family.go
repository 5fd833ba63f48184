package coverage

import (
	"path"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// Family is a guess at which analyser wrote a finding in a report that names none.
type Family struct {
	// style is that of the rule's id: flake8 has F401, Pylint W0611, tsc TS2304, GCC -Wunused and mypy arg-type.
	style string
	// extension is the file's. It is set only where many analysers share the style.
	extension string
}

// FamilyOf returns the family of a finding with that rule, which may be "", in that file.
func FamilyOf(rule, file string) Family {
	letters := strings.TrimRightFunc(rule, func(r rune) bool { return '0' <= r && r <= '9' })
	digits := len(rule) - len(letters)
	switch {
	case rule == "":
		return Family{extension: path.Ext(file)}
	case strings.HasPrefix(rule, "-W"):
		return Family{style: "-W"}
	case digits == 0 || strings.ContainsFunc(letters, unicode.IsLower):
		return Family{style: "words", extension: path.Ext(file)}
	case len(letters) > 1 && tool.IsRulePrefix(letters):
		return Family{style: letters}
	case len(letters) == 1 && digits == 4:
		return Family{style: "W0000"}
	}
	return Family{style: "F000"}
}
