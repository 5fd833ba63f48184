package render

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/report"
)

type climateIssue struct {
	Type        string            `json:"type"`
	Engine      string            `json:"engine_name"`
	Check       string            `json:"check_name"`
	Description string            `json:"description"`
	Categories  [1]string         `json:"categories"`
	Severity    string            `json:"severity"`
	Fingerprint string            `json:"fingerprint"`
	Effort      int               `json:"remediation_points,omitempty"`
	Location    climateLocation   `json:"location"`
	Others      []climateLocation `json:"other_locations,omitempty"`
	Content     struct {
		Body string `json:"body"`
	} `json:"content,omitzero"`
	Trace struct {
		Locations []climateLocation `json:"locations"`
	} `json:"trace,omitzero"`
}

type climateLocation struct {
	Path      string                         `json:"path"`
	Lines     *climateRange[int]             `json:"lines,omitempty"`
	Positions *climateRange[climatePosition] `json:"positions,omitempty"`
	// WholeFile says that line 1 stands in for the file, since the format has no location without a line.
	WholeFile bool `json:"hunkgate/whole_file,omitzero"`
}

type climateRange[T any] struct {
	Begin T `json:"begin"`
	End   T `json:"end"`
}

type climatePosition struct {
	Line   int `json:"line"`
	Column int `json:"column,omitempty"`
}

// climateCategories are the categories in the Code Climate specification. The first is the default.
var climateCategories = []string{
	"Bug Risk", "Clarity", "Compatibility", "Complexity", "Duplication", "Performance", "Security", "Style",
}

// CodeClimate writes the reported findings as the array that Code Climate and GitLab read.
func CodeClimate(w io.Writer, out *outcome.Outcome) error {
	issues := []climateIssue{}
	uses := map[string]int{}
	for _, e := range out.Reported {
		help, detail := helpOf(e.Finding), e.Details()
		issue := climateIssue{
			Type: "issue", Engine: e.Tool, Check: cmp.Or(e.Rule, e.Tool), Description: e.Message, Severity: e.Severity.String(),
			Categories: [1]string{climateCategories[max(slices.Index(climateCategories, help.Category), 0)]},
			Effort:     detail.Effort, Location: toClimate(e.Location), Others: allToClimate(detail.Related),
		}
		issue.Content.Body = joinNonEmpty("\n\n", help.Text, webURL(help.URL))
		issue.Trace.Locations = allToClimate(detail.Steps)
		// GitLab shows one issue per fingerprint, so equal ones must be told apart.
		identity := fmt.Sprintf("%q", []string{e.Tool, e.Rule, e.Path, e.Message})
		issue.Fingerprint = e.Fingerprint
		if e.Fingerprint == "" || uses[e.Fingerprint] > 0 {
			issue.Fingerprint = fmt.Sprintf("%.16x", sha256.Sum256(fmt.Append(nil, identity, uses[identity])))
			uses[identity]++
		}
		uses[issue.Fingerprint]++
		issues = append(issues, issue)
	}
	return writeJSON(w, issues)
}

func toClimate(l report.Location) climateLocation {
	if l.Line < 1 {
		return climateLocation{Path: l.Path, Lines: &climateRange[int]{1, 1}, WholeFile: true}
	}
	last := max(l.Line, l.EndLine)
	if l.Column == 0 {
		return climateLocation{Path: l.Path, Lines: &climateRange[int]{l.Line, last}}
	}
	begin, end := climatePosition{l.Line, l.Column}, climatePosition{last, l.EndColumn}
	return climateLocation{Path: l.Path, Positions: &climateRange[climatePosition]{begin, end}}
}

func allToClimate(places []report.Place) (locations []climateLocation) {
	for _, p := range places {
		if p.Path != "" {
			locations = append(locations, toClimate(p.Location))
		}
	}
	return locations
}
