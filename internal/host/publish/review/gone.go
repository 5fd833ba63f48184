package review

import (
	"regexp"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
)

// isGone reports whether a thread that has no finding may be called fixed: its tool ran, and analysed its file.
func (p *planner) isGone(t *thread, all []*thread) bool {
	// Two jobs that race can open the same thread twice.
	isLiveTwin := func(twin *thread) bool { return twin.finding != nil && twin.Path == t.Path && twin.marker == t.marker }
	if slices.ContainsFunc(all, isLiveTwin) {
		return false
	}
	if p.Outcome.UndecidedTools > 0 || slices.Contains(p.Outcome.UndecidedFiles, t.Path) {
		return false
	}
	names := slices.DeleteFunc(slices.Clone(p.Outcome.Tools), func(tool string) bool { return toolHash(tool) != t.tool })
	if len(names) == 0 {
		names = slices.DeleteFunc(slices.Clone(p.Outcome.AnonymousFormats), func(format string) bool {
			return hash(format) != t.format
		})
	}
	if len(names) == 0 {
		return false
	}
	tool, covered := names[0], p.Outcome.Coverage
	if !p.Subject.Analysed.Files.Has(t.Path) {
		return !covered.Failed(tool, "", t.Path)
	}
	if !covered.Covers(tool, "", t.Path) {
		return false
	}
	// Logs without a tool's name are told apart by their kinds of rule. A thread whose lines were edited needs no such proof.
	isOutdated := t.Line == 0
	return isOutdated || len(covered.MissingFamilies(tool, []coverage.Family{coverage.FamilyOf(ruleOf(t), t.Path)})) == 0
}

var codeSpan = regexp.MustCompile("`([^`\n]+)`")

// ruleOf returns the rule that heads a thread's comment, or "". The marker has only its hash.
func ruleOf(t *thread) string {
	if m := codeSpan.FindStringSubmatch(t.comment); m != nil && hash(m[1]) == t.rule {
		return m[1]
	}
	return ""
}
