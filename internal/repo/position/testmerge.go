package position

import (
	"context"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// InTestMerge returns the change to the files that have findings, with the numbers that its added lines
// have once the base branch's progress is merged in. It needs only the two diffs, and no file's text.
func InTestMerge(ctx context.Context, change *diffmap.Diff, progress *repo.Comparison, findings []*report.Finding) (*diffmap.Diff, error) {
	var paths []string
	for _, f := range findings {
		f.EachLocation(func(l *report.Location) {
			if l.InRepository() && change.File(l.Path) != nil {
				paths = append(paths, l.Path)
			}
		})
	}
	paths = repo.NewNames(paths)
	var oldPaths []string
	for _, path := range paths {
		oldPaths = append(oldPaths, change.File(path).OldPath)
	}
	theirs, err := progress.Diff(ctx, oldPaths)
	if err != nil {
		return nil, err
	}
	var files []*diffmap.File
	for _, path := range paths {
		file := *change.File(path)
		file.Hunks = nil
		for _, h := range change.File(path).Hunks {
			for _, e := range h.Edits {
				line, _ := theirs.OldFile(file.OldPath).NewLine(e.Old.Start)
				e.New.Start += line - e.Old.Start
				file.Hunks = append(file.Hunks, diffmap.Hunk{New: e.New, Edits: []diffmap.Edit{e}})
			}
		}
		files = append(files, &file)
	}
	return diffmap.New(files), nil
}
