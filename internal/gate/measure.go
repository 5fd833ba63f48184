package gate

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// place is one of a finding's locations.
type place struct {
	finding *report.Finding
	*report.Location
}

// measureOffsets gives lines to the locations that are only an offset.
func measureOffsets(ctx context.Context, s *repo.Subject, findings []*report.Finding) error {
	return visitFiles(ctx, s.Analysed.Files, findings, func(p place) bool { return p.Line == 0 && needsText(p.Region) }, func(text *repo.Text, places []place) {
		for _, p := range places {
			text.Measure(p.Location)
			p.Renumbered = true // the line is counted here, in git's way
		}
	})
}

// measureChangedFiles measures the locations whose exact lines decide the result, and marks those whose lines mean nothing.
// It warns of a line beyond the end of its file, a sign that the report is of another version.
func measureChangedFiles(ctx context.Context, s *repo.Subject, findings []*report.Finding, policy annotate.Policy) (warnings []string, err error) {
	wanted := func(p place) bool {
		// A file that is not on disk costs a request, which is worth it if the verdict depends on the line.
		return s.Changed(p.Path) && (isWorthReading(s, p) || p.finding.State == report.Unknown && policy.CouldFail(p.finding))
	}
	err = visitFiles(ctx, s.Analysed.Files, findings, wanted, func(text *repo.Text, places []place) {
		file := measure(text, places)
		for _, p := range places {
			if len(warnings) == 0 && file.IsBeyondEnd(p.Location) {
				warnings = []string{fmt.Sprintf("A finding is on line %d of %s, which is shorter, so it counts as being about the whole file. If the report is of another version, run the analyser again.", p.Line, p.Path)}
			}
			p.WholeFile = p.WholeFile || file.IsPlaceholder(p.finding, p.Location)
		}
	})
	return warnings, err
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
	return measureFiles(ctx, s, findings, func(path string) bool { return !s.Changed(path) && out.Drift[path] == nil })
}

// measureFiles measures the locations in the files that wanted accepts.
func measureFiles(ctx context.Context, s *repo.Subject, findings []*report.Finding, wanted func(path string) bool) error {
	return visitFiles(ctx, s.Analysed.Files, findings, func(p place) bool { return wanted(p.Path) && isWorthReading(s, p) },
		func(text *repo.Text, places []place) { measure(text, places) })
}

// measure gives the places in one file that file's own lines and exact columns.
func measure(text *repo.Text, places []place) *position.File {
	file := position.NewFile(places[0].Path, repo.DecodeWideLines(text.Lines()))
	for _, p := range places {
		if file.Translate(p.finding, p.Location); needsText(p.Region) {
			text.Measure(p.Location)
		}
	}
	return file
}

func isWorthReading(s *repo.Subject, p place) bool {
	return needsText(p.Region) || p.Line > 0 && (position.IsNotebook(p.Path) || s.Analysed.Files.OnDisk(p.Path))
}

func needsText(r report.Region) bool {
	return r.HasOffset && r.Line < 1 || r.HasLength || r.EndOffset > 0 || r.Unit != report.Characters && (r.Column > 1 || r.EndColumn > 1)
}

// visitFiles calls visit with each file's text and those of its places that wanted accepts.
// It goes file by file, so that only one text is held at a time.
func visitFiles(ctx context.Context, files repo.Files, findings []*report.Finding, wanted func(place) bool, visit func(*repo.Text, []place)) error {
	byPath := map[string][]place{}
	for _, f := range findings {
		f.EachLocation(func(l *report.Location) {
			if p := (place{f, l}); l.InRepository() && wanted(p) {
				byPath[l.Path] = append(byPath[l.Path], p)
			}
		})
	}
	for _, name := range slices.Sorted(maps.Keys(byPath)) {
		text, err := repo.ReadText(ctx, files, name)
		if err != nil {
			return fmt.Errorf("cannot read %s, which has findings: %w", name, err)
		}
		visit(text, byPath[name])
	}
	return nil
}
