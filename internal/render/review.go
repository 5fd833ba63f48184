package render

import (
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// Suggestion is text to put in place of the lines that a comment is on. No lines delete them.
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

// CanBeShown reports whether the text can stand in a comment exactly as it is, with nothing hidden in it.
func (s *Suggestion) CanBeShown() bool {
	const maxSuggestion, maxFence = 20_000, 64
	text := s.text()
	return len(text) <= maxSuggestion && longestBackticks(text) < maxFence && plain.Text(text) == text
}

// ReviewComment is the first comment of a finding's thread. The suggestion may be nil.
func ReviewComment(f *report.Finding, suggestion *Suggestion, links Links) string {
	const maxPlaces = 5000 // bytes for each list, which leaves room for all else at its longest
	help, detail := helpOf(f), f.Details()
	var b strings.Builder
	b.WriteString(joinSet(" · ", ruleHeading(f), sentence(help.Category, maxName), prose(plain.Cut(f.Tool, maxName))) + "\n\n")
	b.WriteString(paragraphs(f.Message, 4*maxMessage) + "\n")
	if suggestion != nil {
		if suggestion.Description != "" && suggestion.Description != f.Message {
			b.WriteString("Fix: " + sentence(suggestion.Description, maxMessage) + "\n\n")
		}
		b.WriteString(fenced("suggestion", suggestion.text()) + "\n")
	} else if len(detail.Fixes) > 0 && detail.Fixes[0].Description != "" {
		b.WriteString("Fix: " + sentence(detail.Fixes[0].Description, maxMessage) + "\n\n")
	}
	places := func(places []report.Place, bullet string) string {
		return fit(maxPlaces, min(len(places), mostPlaces), func(rows int) string { return links.places(places, bullet, rows) })
	}
	if len(detail.Related) > 0 {
		b.WriteString(places(detail.Related, relatedBullet(detail)) + "\n")
	}
	if len(detail.Steps) > 0 {
		b.WriteString(folded("Trace of "+plain.Count(len(detail.Steps), "step"), places(detail.Steps, "1. ")))
	}
	if about := joinSet("\n\n", help.Title, help.Text); about != "" {
		b.WriteString(folded("About this rule", paragraphs(about, maxExplanation)))
	}
	return strings.TrimSpace(b.String()) + "\n"
}

var suggestionFence = regexp.MustCompile("(?m)^(`{3,})suggestion\r?$")

// FixedComment is a comment from ReviewComment once its finding is gone. Its suggestion can no longer be applied.
func FixedComment(comment string, links Links) string {
	return "✅ **Fixed** in " + links.commit() + ".\n\n" +
		strings.TrimSpace(folded("What was reported", suggestionFence.ReplaceAllString(comment, "$1"))) + "\n"
}

// ReviewBody introduces a review's comments.
func ReviewBody(name string, links Links) string {
	return "Findings of " + prose(plain.Cut(name, maxName)) + " in " + links.commit() + "."
}
