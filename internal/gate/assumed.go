package gate

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// checkAssumedCommit handles reports that may be of the head or of its test merge. It reads their lines as those
// of the commit that was not assumed, and returns an error if the gate would then fail. The findings must not have been moved yet.
func checkAssumedCommit(ctx context.Context, s *repo.Subject, findings []*report.Finding, change *diffmap.Diff, policy annotate.Policy) error {
	if !s.Analysed.Assumed || change == nil {
		return nil
	}
	// The lines of a file on disk are followed by their text, whichever commit they are from.
	findings = slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool {
		unsure := false
		f.EachLocation(func(l *report.Location) { unsure = unsure || s.Changed(l.Path) && !s.Analysed.Files.OnDisk(l.Path) })
		return !unsure || f.State == report.Existing || !policy.CouldFail(f)
	})
	if len(findings) == 0 {
		return nil
	}
	other := "the head"
	if s.AnalysedHead() {
		if s.Base.Progress == nil {
			return nil
		}
		progress, err := s.Base.Progress(ctx)
		if err == nil {
			change, err = inTestMerge(ctx, change, progress, changedPaths(s, findings))
		}
		if err != nil {
			return err
		}
		other = "GitHub's test merge"
	}
	policy.Scope, policy.Tools = annotate.ScopeAdded, maps.Clone(policy.Tools)
	for name, own := range policy.Tools {
		own.Scope = annotate.ScopeAdded
		policy.Tools[name] = own
	}
	result, err := annotate.Decide(findings, nil, change, policy)
	if err != nil || !result.Failed() {
		return err
	}
	worst := result.Reported[0]
	return fmt.Errorf(
		"nothing shows which commit the reports describe, and if it is %s, the finding at %s:%d is on an added line; set reports-ref to the commit that was analysed",
		other, worst.Path, worst.Line)
}

// inTestMerge returns the change with the line numbers that its added lines have once the base branch's progress is merged in.
func inTestMerge(ctx context.Context, change *diffmap.Diff, progress *repo.Comparison, paths []string) (*diffmap.Diff, error) {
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
