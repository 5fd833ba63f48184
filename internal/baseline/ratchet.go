package baseline

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline/match"
)

// numberOrOther captures a number, and also matches what only looks like one: quoted code, a place, and digits in a name.
var numberOrOther = regexp.MustCompile("`[^`]*`" + `|\B'[^']*'\B|"[^"]*"|(?i:\b(?:line|col|column) \d+|\b(?:at|on) lines [\d-]+)|\.\pL\w*:\d[\d:-]*|[\pL_]\w*|(\d{1,3}(?:,\d{3})+\b|\d+(?:\.\d+)?)`)

// Measure returns the measure in a message such as "too complex (14 > 10)", or 0 if it has none.
// That is its largest number, since a measure is reported only when it exceeds its limit.
func Measure(message string) (measure float64) {
	for _, m := range numberOrOther.FindAllStringSubmatch(message, -1) {
		if number, err := strconv.ParseFloat(strings.ReplaceAll(m[1], ",", ""), 64); err == nil {
			measure = max(measure, number)
		}
	}
	return measure
}

// FormatMeasure writes a measure with no more digits than it needs.
func FormatMeasure(measure float64) string { return strconv.FormatFloat(measure, 'f', -1, 64) }

// markGrown marks the pairs whose measure grew, under the rules that the policy ratchets.
func (c *comparison) markGrown(sets []*Set, old match.Old, findings []*evidence) {
	for _, e := range findings {
		if e.pair == nil || e.pair.Old.Message == e.Message || !c.Policy.Ratchets(e.Finding) {
			continue
		}
		before, now := Measure(e.pair.Old.Message), Measure(e.Message)
		if _, isEntry := old.LineHashes[e.pair.Old]; isEntry {
			before = 0
			for _, set := range sets {
				before = max(before, set.Measures[e.pair.Old])
			}
			if before == 0 && now > 0 && !slices.Contains(c.unmeasured, e.Rule) {
				c.unmeasured = append(c.unmeasured, e.Rule)
			}
		}
		if before > 0 && now > before {
			e.grownFrom = FormatMeasure(before)
		}
	}
}
