package gate

import (
	"context"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// located holds the findings of all reports, on files and lines of the analysed code.
type located struct {
	findings []*report.Finding
	// repairs has an element for each report.
	repairs  []paths.Repairs
	problems []problem.Problem
}

func locate(ctx context.Context, in Input, sourceRoot string) (l located, err error) {
	s := in.Subject
	l.repairs, err = paths.Locate(ctx, s, in.Reports, sourceRoot)
	if err != nil {
		return l, err
	}
	for _, r := range in.Reports {
		l.findings = append(l.findings, r.Findings...)
	}
	unfitting, err := position.UndoFormatting(ctx, s, l.findings)
	if err != nil {
		return l, err
	}
	l.problems = slices.Concat(input.Warnings(in.Reports), doubtDiff(ctx, s), unfitting)
	return l, position.MeasureOffsets(ctx, s, l.findings)
}

// doubtDiff returns a doubt for each analysed file that shows the user's diff to be stale or reversed.
func doubtDiff(ctx context.Context, s *repo.Subject) (doubts []problem.Problem) {
	if s.Change == nil || s.Change.DiffName == "" {
		return nil
	}
	for _, e := range s.Change.Entries() {
		text, _ := repo.ReadText(ctx, s.Analysed.Files, e.NewPath) // an unreadable file shows nothing
		if text != nil && !e.Describes(repo.DecodeWideLines(text.Lines())) {
			doubts = append(doubts, problem.Problem{
				Kind: problem.Doubt, Path: e.NewPath,
				Text:   fmt.Sprintf("%s is not as the diff in %s leaves it", e.NewPath, s.Change.DiffName),
				Remedy: "if the reports are of the files here, write the diff again",
			})
		}
	}
	return doubts
}
