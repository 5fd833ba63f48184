package position

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// place is one of a finding's locations.
type place struct {
	finding *report.Finding
	*report.Location
}

// MeasureOffsets gives lines to the locations that are only an offset.
func MeasureOffsets(ctx context.Context, s *repo.Subject, findings []*report.Finding) error {
	isOffset := func(p place) bool { return p.Line == 0 && needsText(p.Region) }
	return visitFiles(ctx, s.Analysed.Files, findings, isOffset, func(text *repo.Text, places []place) {
		for _, p := range places {
			text.Measure(p.Location)
			p.Renumbered = true // the line is counted here, in git's way
		}
	})
}

// MeasureChanged measures the locations in changed files, and marks those whose lines mean nothing. A file that is not
// on disk costs a request, so it is read only for the decisive findings, whose exact lines may change the verdict.
func MeasureChanged(ctx context.Context, s *repo.Subject, findings []*report.Finding, decisive map[*report.Finding]bool) ([]problem.Problem, error) {
	wanted := func(p place) bool { return s.Changed(p.Path) && (isWorthReading(s, p) || decisive[p.finding]) }
	var problems []problem.Problem
	err := visitFiles(ctx, s.Analysed.Files, findings, wanted, func(text *repo.Text, places []place) {
		file := measure(text, places)
		for _, p := range places {
			if len(problems) == 0 && file.IsBeyondEnd(p.Location) {
				problems = append(problems, problem.Warningf(
					"A finding is on line %d of %s, which is shorter, so it counts as being about the whole file. "+
						"If the report is of another version, run the analyser again.", p.Line, p.Path))
			}
			p.WholeFile = p.WholeFile || file.IsPlaceholder(p.finding, p.Location)
		}
	})
	return problems, err
}

// Measure gives git's line numbers and exact columns to the locations in the files that wanted accepts.
func Measure(ctx context.Context, s *repo.Subject, findings []*report.Finding, wanted func(path string) bool) error {
	isWanted := func(p place) bool { return wanted(p.Path) && isWorthReading(s, p) }
	return visitFiles(ctx, s.Analysed.Files, findings, isWanted, func(text *repo.Text, places []place) { measure(text, places) })
}

// measure does that for the places in one file.
func measure(text *repo.Text, places []place) *File {
	file := NewFile(places[0].Path, repo.DecodeWideLines(text.Lines()))
	for _, p := range places {
		file.Translate(p.finding, p.Location)
		if needsText(p.Region) {
			text.Measure(p.Location)
		}
	}
	return file
}

func isWorthReading(s *repo.Subject, p place) bool {
	return needsText(p.Region) || p.Line > 0 && (IsNotebook(p.Path) || s.Analysed.Files.OnDisk(p.Path))
}

// needsText reports whether a region's lines and columns can be told only from the file's text.
func needsText(r report.Region) bool {
	isOffset := r.HasOffset && r.Line < 1 || r.HasLength || r.EndOffset > 0
	hasOtherColumns := r.Unit != report.Characters && (r.Column > 1 || r.EndColumn > 1)
	return isOffset || hasOtherColumns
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
