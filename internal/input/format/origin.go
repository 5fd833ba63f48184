package format

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/syntax"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// originOf chooses the profile for the findings to which a report gives one tool's name. What the report says comes
// before what was presumed from a command or a label.
func originOf(name string, format *decode.Format, opts Options) tool.Origin {
	labelled := opts.Labelled.Or(tool.Generic)
	presumed := opts.Presumed.Or(labelled)
	if name == format.Name && format.Tool == "" {
		return tool.Origin{Profile: presumed, Nameless: true}
	}
	// A name in a log comes from the user's patterns, which may fit the lines of other tools too.
	if IsText(format.Name) {
		return tool.Origin{Profile: tool.NamedInReport(name).Or(presumed), Nameless: true}
	}
	return tool.Origin{Profile: tool.NamedInReport(name).Or(labelled), Certain: tool.Named(name) != tool.Generic}
}

// applyProfiles gives each finding its analyser's profile, and records what the findings say about the analysis.
func applyProfiles(in *decode.Input, format *decode.Format, opts Options) {
	type analyser struct {
		name    string
		profile *tool.Profile
		marker  *syntax.Marker
	}
	byName := map[string]*analyser{}
	var current *analyser
	assign := func(f *report.Finding) {
		if current == nil || current.name != f.Tool {
			current = byName[f.Tool]
		}
		if current == nil {
			origin := originOf(f.Tool, format, opts)
			current = &analyser{name: f.Tool, profile: origin.Profile, marker: syntax.NewMarker(origin)}
			byName[f.Tool] = current
		}
		current.profile.Assign(f)
	}
	for _, f := range in.Report.Findings {
		assign(f)
		current.marker.Mark(in, f)
	}
	for _, f := range in.Report.Fixed {
		assign(f)
	}
}
