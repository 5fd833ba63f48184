package gate

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// measureForPlacement measures the locations whose exact lines decide the result: those in
// changed files, and those that are only an offset. Other files are read only if a finding in them is shown.
func measureForPlacement(ctx context.Context, s *repo.Subject, findings []*report.Finding) error {
	return measure(ctx, s.Analysed.Files, findings, func(l *report.Location) bool { return l.Line == 0 || s.Changed(l.Path) })
}

// measureForDisplay measures the findings that will be shown.
func measureForDisplay(ctx context.Context, s *repo.Subject, out *outcome.Outcome, explain bool) error {
	shown := out.Reported
	if explain {
		shown = slices.Concat(shown, out.LeftOut)
	}
	findings := make([]*report.Finding, len(shown))
	for i, e := range shown {
		findings[i] = e.Finding
	}
	return measure(ctx, s.Analysed.Files, findings, func(*report.Location) bool { return true })
}

// measure gives exact lines and columns to the locations that wanted accepts.
// It goes file by file, so that only one text is held at a time.
func measure(ctx context.Context, files repo.Files, findings []*report.Finding, wanted func(*report.Location) bool) error {
	byPath := map[string][]*report.Location{}
	for _, f := range findings {
		eachLocation(f, func(l *report.Location) {
			if l.InRepository() && needsText(l.Region) && wanted(l) {
				byPath[l.Path] = append(byPath[l.Path], l)
			}
		})
	}
	for _, name := range slices.Sorted(maps.Keys(byPath)) {
		text, err := repo.ReadText(ctx, files, name)
		if err != nil {
			return fmt.Errorf("cannot read %s, which has findings: %w", name, err)
		}
		for _, l := range byPath[name] {
			text.Measure(l)
		}
	}
	return nil
}

func needsText(r report.Region) bool {
	return r.HasOffset && r.Line < 1 || r.HasLength || r.Unit != report.Characters && (r.Column > 1 || r.EndColumn > 1)
}

func eachLocation(f *report.Finding, visit func(*report.Location)) {
	visit(&f.Location)
	if f.Detail == nil {
		return
	}
	for _, places := range [][]report.Place{f.Detail.Related, f.Detail.Steps} {
		for i := range places {
			visit(&places[i].Location)
		}
	}
}
