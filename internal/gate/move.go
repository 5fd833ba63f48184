package gate

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// movement is what was learnt while findings were moved to the head.
type movement struct {
	// change has hunks for the files with findings. It is nil if there is nothing to compare with.
	change   *diffmap.Diff
	drift    drift
	warnings []string
	// ambiguity is set when the gate would fail if the reports were of another commit than the assumed one.
	ambiguity error
}

// move gives findings the head's paths and line numbers.
func move(ctx context.Context, s *repo.Subject, findings []*report.Finding, caused map[*report.Finding]bool, policy annotate.Policy) (m movement, err error) {
	if m.warnings, err = measureChangedFiles(ctx, s, findings, policy); err != nil {
		return m, err
	}
	if m.drift, err = findDrift(ctx, s, findings, policy); err != nil {
		return m, err
	}
	if s.Change != nil {
		if m.change, err = s.Change.Diff(ctx, append(changedPaths(s, findings), m.drift.headPaths()...)); err != nil {
			return m, err
		}
	}
	if m.ambiguity = checkAssumedCommit(ctx, s, findings, m.change, policy); len(m.drift) == 0 {
		return m, nil
	}
	err = measureFiles(ctx, s, findings, func(path string) bool { return m.drift[path] != nil && !s.Changed(path) })
	m.drift.moveToHead(findings, m.change, caused)
	return m, err
}

// changedPaths returns the changed files in which a finding has any of its places.
func changedPaths(s *repo.Subject, findings []*report.Finding) []string {
	paths := map[string]bool{}
	for _, f := range findings {
		f.EachLocation(func(l *report.Location) {
			if l.InRepository() && s.Changed(l.Path) {
				paths[l.Path] = true
			}
		})
	}
	return slices.Sorted(maps.Keys(paths))
}
