package gate

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// movement is what was learnt while findings were moved to the head.
type movement struct {
	*position.Map
	// lost holds the findings whose lines only the base branch has.
	lost     []*report.Finding
	problems []problem.Problem
}

// move gives findings the head's paths and line numbers.
func move(ctx context.Context, s *repo.Subject, findings []*report.Finding, compared *baseline.Result, policy annotate.Policy) (m movement, err error) {
	wanted, unread := whatMatters(s, findings, compared, policy)
	decisive := map[*report.Finding]bool{}
	for f, state := range unread {
		decisive[f] = state == report.Unknown
	}
	m.problems, err = position.MeasureChanged(ctx, s, findings, decisive)
	if err != nil {
		return m, err
	}
	m.Map, err = position.NewMap(ctx, s, wanted)
	if err != nil {
		return m, err
	}
	m.problems = append(m.problems, doubtAssumedCommit(ctx, s, findings, unread, m.Change, policy)...)
	m.lost, err = m.MoveToHead(ctx, s, findings)
	return m, err
}

// whatMatters returns the files whose lines the decision and the publishing need. Unread holds, with their
// states, the findings that could fail the gate and have a place in a changed file that is not on disk.
func whatMatters(s *repo.Subject, findings []*report.Finding, compared *baseline.Result, policy annotate.Policy) (wanted position.Wanted, unread map[*report.Finding]report.State) {
	wanted.Mapped = map[string]bool{}
	unread = map[*report.Finding]report.State{}
	changed := map[string]bool{}
	for i, f := range findings {
		inChangedFile := s.Changed(f.Path)
		if s.Head == repo.WorkTree && !inChangedFile && f.Detail == nil {
			continue // most findings are like this: the analysed files are the head's, and the finding has no other place
		}
		state, undecided := compared.State(i), compared.Undecided(i)
		// In a changed file even a finding that is not reported needs its line, since it may have a thread.
		needsLines := s.Head != repo.WorkTree && (inChangedFile || !f.Suppressed && (state != report.Existing || undecided))
		shownAnywhere := needsLines &&
			(inChangedFile || undecided || state == report.New || s.Change == nil || policy.For(f.Group, f.Tool).Scope == annotate.ScopeAll)
		offDisk := false
		f.EachLocation(func(l *report.Location) {
			if !l.InRepository() {
				return
			}
			if needsLines {
				wanted.Mapped[l.Path] = wanted.Mapped[l.Path] || shownAnywhere
			}
			if s.Changed(l.Path) {
				changed[l.Path] = true
				offDisk = offDisk || !s.Analysed.Files.OnDisk(l.Path)
			}
		})
		if offDisk && state != report.Existing && policy.CouldFail(f) {
			unread[f] = state
		}
	}
	wanted.Changed = slices.Sorted(maps.Keys(changed))
	return wanted, unread
}

// setStates tells the comparison what the move has shown, and has it decide every finding's state.
func (m movement) setStates(findings []*report.Finding, compared *baseline.Result) {
	positions := map[*report.Finding]baseline.Position{}
	for _, f := range findings {
		if m.Change != nil && isFormatting(f) && hasGrown(m.Change.File(f.Path), f) {
			positions[f] = baseline.Position{Grown: true}
		}
	}
	for _, f := range m.lost {
		positions[f] = baseline.Position{OnBaseBranch: !f.Syntax && !hasAddedPlace(f, m.Change)}
	}
	compared.SetStates(positions)
	for _, f := range m.lost {
		if excused := positions[f].OnBaseBranch && f.State == report.Existing; !excused {
			m.MoveToFile(f)
		}
	}
}

// hasGrown reports whether the change gives a finding more lines than it had. Moved code had none here.
func hasGrown(file *diffmap.File, f *report.Finding) bool {
	first, _ := file.OldLine(f.Line)
	next, _ := file.OldLine(f.EndLine + 1)
	had := next - first
	return file != nil && had > 0 && had < f.EndLine-f.Line+1
}

// hasAddedPlace reports whether another of a finding's places, such as the source of a data flow, is on an added line.
func hasAddedPlace(f *report.Finding, change *diffmap.Diff) (found bool) {
	if change == nil {
		return false
	}
	f.EachLocation(func(l *report.Location) {
		found = found || l.InRepository() && l.Line > 0 && change.File(l.Path).Place(l.Line, l.EndLine) == diffmap.Added
	})
	return found
}

// measureForDisplay measures the findings that will be shown, in the files that the decision did not need.
func measureForDisplay(ctx context.Context, s *repo.Subject, out *outcome.Outcome, explain bool) error {
	leftOut := out.Undecided
	if explain {
		leftOut = out.LeftOut
	}
	shown := slices.Concat(out.Reported, leftOut)
	findings := make([]*report.Finding, len(shown))
	for i, e := range shown {
		findings[i] = e.Finding
	}
	return position.Measure(ctx, s, findings, func(path string) bool { return !s.Changed(path) && out.Drift[path] == nil })
}
