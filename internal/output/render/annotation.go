package render

import (
	"fmt"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

const maxPlaces = 20

// AnnotationTitle is the heading of a finding's annotation, as plain text.
func AnnotationTitle(f *report.Finding) string {
	const maxTitle = 255
	name := joinNonEmpty(": ", plain.Cut(f.Tool, maxName/2), plain.Cut(f.Rule, maxName))
	return plain.Cut(plain.Line(name+" · "+severityLabel(f)), maxTitle)
}

// AnnotationMessage is a finding's message with its other places and help link, as plain text.
func AnnotationMessage(f *report.Finding) string {
	const maxAnnotation, maxField = 3000, 64_000
	lines := append([]string{plain.Cut(f.Message, maxAnnotation)}, contextLines(f)...)
	return plain.Cut(plain.Text(joinNonEmpty("\n", lines...)), maxField)
}

// AnnotationDetails is the explanation of a finding's rule, as plain text.
func AnnotationDetails(f *report.Finding) string {
	help := helpOf(f)
	return plain.Text(joinNonEmpty("\n\n", plain.Cut(help.Category, maxName), plain.Cut(help.Text, maxExplanation)))
}

// contextLines returns a finding's related places, trace steps, fix and help URL, one per line.
func contextLines(f *report.Finding) (lines []string) {
	detail := f.Details()
	add := func(places []report.Place, title func(i int) string) {
		for i, p := range places[:min(len(places), maxPlaces)] {
			place := joinNonEmpty(" ", pathAndLine(p.Location), plain.Cut(p.Message, maxMessage))
			lines = append(lines, plain.Line(title(i)+": "+place))
		}
		if len(places) > maxPlaces {
			lines = append(lines, fmt.Sprintf("… and %d more", len(places)-maxPlaces))
		}
	}
	add(detail.Related, func(int) string { return relatedTitle(detail) })
	add(detail.Steps, func(i int) string { return fmt.Sprint("Step ", i+1) })
	if len(detail.Fixes) > 0 && strings.TrimSpace(detail.Fixes[0].Description) != "" {
		lines = append(lines, "Fix: "+plain.Line(plain.Cut(detail.Fixes[0].Description, maxMessage)))
	}
	if address := webURL(helpOf(f).URL); address != "" {
		lines = append(lines, "Help: "+address)
	}
	return lines
}

// LogLine is a finding in one line. It avoids "path:line:", which the problem
// matchers of earlier steps would turn into a second annotation.
func LogLine(f *report.Finding) string {
	place := plain.Cut(f.Path, maxPath)
	if f.Line > 0 && place != "" {
		place += fmt.Sprintf(", line %d", f.Line)
	}
	return joinNonEmpty(" · ", severityLabel(f), RuleName(f), place, plain.Cut(f.Message, maxMessage))
}
