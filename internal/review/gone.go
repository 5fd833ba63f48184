package review

import "slices"

// isGone reports whether a thread that has no finding may be called fixed.
func (p *planner) isGone(t *thread, all []*thread) bool {
	// Two jobs that race can open the same thread twice.
	if slices.ContainsFunc(all, func(twin *thread) bool { return twin.finding != nil && twin.Path == t.Path && twin.marker == t.marker }) {
		return false
	}
	return slices.ContainsFunc(p.Outcome.Tools, func(tool string) bool { return toolHash(tool) == t.tool }) ||
		slices.ContainsFunc(p.Outcome.AnonymousFormats, func(format string) bool { return hash(format) == t.format })
}
