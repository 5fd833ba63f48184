package render

import (
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// MaxSuggestion is the size in bytes of the longest suggestion that can be shown.
const MaxSuggestion = 20_000

// Suggestion is text that replaces the lines a comment is on. If Lines is empty, it deletes them.
type Suggestion struct {
	Description string
	Lines       []string
}

func (s *Suggestion) text() string {
	if len(s.Lines) == 0 {
		return ""
	}
	return strings.Join(s.Lines, "\n") + "\n"
}

// CanBeShown reports whether the text fits in a comment unchanged and contains no control
// characters that could hide code.
func (s *Suggestion) CanBeShown() bool {
	const maxFence = 64
	text := s.text()
	return len(text) <= MaxSuggestion && longestBackticks(text) < maxFence && plain.Text(text) == text
}

// ReviewComment is the first comment of a finding's thread. The suggestion may be nil.
func ReviewComment(f *report.Finding, suggestion *Suggestion, links Links) string {
	const maxListBytes = 5000 // per list, so that the comment fits even when every other part is at its limit
	help, detail := helpOf(f), f.Details()
	var b strings.Builder
	b.WriteString(joinNonEmpty(" · ", ruleHeading(f), inlineText(help.Category, maxName), escapeName(f.Tool)) + "\n\n")
	b.WriteString(paragraphs(f.Message, 4*maxMessage) + "\n")
	if suggestion != nil {
		if suggestion.Description != "" && suggestion.Description != f.Message {
			b.WriteString("Fix: " + inlineText(suggestion.Description, maxMessage) + "\n\n")
		}
		b.WriteString(codeBlock("suggestion", suggestion.text()) + "\n")
	} else if len(detail.Fixes) > 0 && detail.Fixes[0].Description != "" {
		b.WriteString("Fix: " + inlineText(detail.Fixes[0].Description, maxMessage) + "\n\n")
	}
	places := func(places []report.Place, bullet string) string {
		return fitRows(maxListBytes, min(len(places), maxPlaces), func(rows int) string {
			return links.places(places, bullet, rows)
		})
	}
	if len(detail.Related) > 0 {
		b.WriteString(places(detail.Related, relatedBullet(detail)) + "\n")
	}
	if len(detail.Steps) > 0 {
		b.WriteString(collapsible("Trace of "+plain.Count(len(detail.Steps), "step"), places(detail.Steps, "1. ")))
	}
	if about := joinNonEmpty("\n\n", help.Title, help.Text); about != "" {
		b.WriteString(collapsible("About this rule", paragraphs(about, maxExplanation)))
	}
	return strings.TrimSpace(b.String()) + "\n"
}

var suggestionFence = regexp.MustCompile("(?m)^(`{3,})suggestion\r?$")

// FixedComment rewrites a comment from ReviewComment after its finding is fixed. A
// suggestion becomes a plain code block, so that it can no longer be applied.
func FixedComment(comment string, links Links) string {
	return "✅ **Fixed** in " + links.commit() + ".\n\n" +
		strings.TrimSpace(collapsible("What was reported", suggestionFence.ReplaceAllString(comment, "$1"))) + "\n"
}

// ReviewBody introduces a review's comments.
func ReviewBody(name string, links Links) string {
	return "Findings of " + escapeName(name) + " in " + links.commit() + "."
}
