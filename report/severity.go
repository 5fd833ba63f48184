package report

import "strings"

// Severity is Code Climate's scale. The zero value is no severity.
type Severity uint8

// The severities, mildest first.
const (
	Info Severity = iota + 1
	Minor
	Major
	Critical
	Blocker
)

func (s Severity) String() string {
	return [...]string{"", "info", "minor", "major", "critical", "blocker"}[s]
}

// ParseSeverity reads a severity by any of its names, in any letter case.
func ParseSeverity(word string) (Severity, bool) {
	switch strings.ToLower(strings.TrimSpace(word)) {
	case "info", "note", "notice", "none":
		return Info, true
	case "minor", "warning":
		return Minor, true
	case "major", "error":
		return Major, true
	case "critical":
		return Critical, true
	case "blocker":
		return Blocker, true
	}
	return 0, false
}
