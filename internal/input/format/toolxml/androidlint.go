package toolxml

import (
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

var androidLint = tool{
	format: "android-lint-xml", name: "Android Lint", root: "issues", signature: `\s[^>]*\bby\s*=\s*["']lint\b`,
	finding: "issue", remedy: "pass the lint-results file that lint wrote",
	elements: map[string]handler{"": needsAttribute("format"), "issue": whole(addAndroidLint)},
}

type lintIssue struct {
	ID          string `xml:"id,attr"`
	Severity    string `xml:"severity,attr"`
	Message     string `xml:"message,attr"`
	Category    string `xml:"category,attr"`
	Summary     string `xml:"summary,attr"`
	Explanation string `xml:"explanation,attr"`
	URL         string `xml:"url,attr"`
	Locations   []struct {
		location

		Message string `xml:"message,attr"`
	} `xml:"location"`
}

func addAndroidLint(r *reader, issue *lintIssue) error {
	switch issue.ID {
	case "":
		return decode.ErrEmptyFinding
	case "LintError": // its place may be a folder or a settings file, so it does not tell what was left out
		r.FailAt("", issue.Message)
		return nil
	}
	f := r.Add(decode.Entry{
		Rule: issue.ID, Level: issue.Severity, Message: issue.Message,
		Help: report.Help{URL: issue.URL, Title: issue.Summary, Text: issue.Explanation, Category: issue.Category},
	})
	f.Suppressed = strings.EqualFold(issue.Severity, "ignore")
	for i, l := range issue.Locations {
		r.addPlace(f, i, l.location, report.UTF16, l.Message)
	}
	return nil
}
