package baseline

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// lag is the difference between a set's commit and the base commit.
type lag struct {
	// sinceSet and sinceBase lead from those two commits to the analysed files.
	sinceSet, sinceBase match.Code
	// differs caches the answers of fileDiffers.
	differs map[string]bool
}

// lagEvidence is what the lag says about one finding.
type lagEvidence struct {
	// fileChanged is set when the change touches the finding's file, and fileDiffers when the two commits disagree about it.
	fileChanged, fileDiffers bool
	// inSet and inBase say where the finding's line is in each commit. They are set only if the file differs.
	inSet, inBase linemap.Link
	// lineAdded is set when the base commit has nothing like the finding's line, so that the change wrote it.
	lineAdded bool
}

func newLag(ctx context.Context, s *repo.Subject, sinceSet match.Code) (lag, error) {
	sinceBase, err := s.Since(ctx, s.Base.Commit)
	return lag{sinceSet, match.Code{Since: sinceBase, Files: s.Analysed.Files}, map[string]bool{}}, err
}

// fileDiffers reports whether the analysed file at path has different versions in the two commits.
func (l lag) fileDiffers(ctx context.Context, path string) (differs bool, err error) {
	if differs, known := l.differs[path]; known {
		return differs, nil
	}
	switch fromSet, fromBase := l.sinceSet.Since.Entry(path), l.sinceBase.Since.Entry(path); {
	case fromSet == nil || fromBase == nil:
		differs = fromSet != fromBase
	case fromSet.OldPath == "" || fromBase.OldPath == "":
		differs = fromSet.OldPath != fromBase.OldPath
	default:
		inSet, err := l.sinceSet.OldLines(ctx, fromSet.OldPath)
		if err != nil {
			return false, err
		}
		inBase, err := l.sinceBase.OldLines(ctx, fromBase.OldPath)
		if err != nil {
			return false, err
		}
		differs = !slices.Equal(inSet, inBase)
	}
	l.differs[path] = differs
	return differs, nil
}

// addEvidence looks up the lines of the findings whose state the lag may affect: those without a partner, and those that grew.
func (l lag) addEvidence(ctx context.Context, findings []*evidence) error {
	var inDifferingFiles []*evidence
	paths := map[string]bool{}
	for _, e := range findings {
		if e.Suppressed || e.pair != nil && !gainedCopy(e.pair) && e.grownFrom == "" {
			continue
		}
		changed := l.sinceBase.Since.Entry(e.Path) != nil
		differs, err := l.fileDiffers(ctx, e.Path)
		if err != nil {
			return err
		}
		e.lag = &lagEvidence{fileChanged: changed, fileDiffers: differs}
		if differs {
			inDifferingFiles = append(inDifferingFiles, e)
			paths[e.Path] = true
		}
	}
	sorted := slices.Sorted(maps.Keys(paths))
	fromBase, err := l.sinceBase.Lines(ctx, nil, sorted)
	if err != nil {
		return err
	}
	fromSet, err := l.sinceSet.Lines(ctx, nil, sorted)
	if err != nil {
		return err
	}
	for _, e := range inDifferingFiles {
		at := linemap.Position{Path: e.Path, Line: e.Line}
		e.lag.inBase = fromBase.Back(at)
		e.lag.inSet = fromSet.Back(at)
		e.lag.lineAdded = e.Line > 0 && e.lag.inBase.Kind < linemap.Edited
	}
	return nil
}

// ownFixes returns those of the vanished findings whose files only this change has touched. Others may have fixed the rest.
func (l lag) ownFixes(ctx context.Context, gone []*report.Finding) (fixed []*report.Finding, err error) {
	for _, f := range gone {
		var own bool
		switch e := l.sinceSet.Since.OldEntry(f.Path); {
		case e == nil:
		case e.NewPath == "":
			own = l.sinceBase.Since.OldEntry(f.Path) != nil
		default:
			differs, err := l.fileDiffers(ctx, e.NewPath)
			if err != nil {
				return nil, err
			}
			own = !differs
		}
		if own {
			fixed = append(fixed, f)
		}
	}
	return fixed, nil
}
