package baseline

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// among returns those of the findings that belong to the sets.
func among(findings []*report.Finding, sets []*Set) []*report.Finding {
	if len(findings) == 0 {
		return nil
	}
	own := map[*report.Finding]bool{}
	for _, set := range sets {
		for _, f := range set.Findings {
			own[f] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool { return !own[f] })
}

// inBoth returns the findings of one analysis that another analysis of the same code has too.
func inBoth(findings, others []*report.Finding) (both []*report.Finding) {
	type key struct {
		path, rule, message string
		line                int
	}
	left := map[key]int{}
	for _, f := range others {
		left[key{f.Path, f.Rule, f.Message, f.Line}]++
	}
	for _, f := range findings {
		if k := (key{f.Path, f.Rule, f.Message, f.Line}); left[k] > 0 {
			left[k]--
			both = append(both, f)
		}
	}
	return both
}

// anyOnUnchangedLine reports whether the change may have left the line of an old finding as it was.
func anyOnUnchangedLine(ctx context.Context, since *repo.Comparison, old []*report.Finding) bool {
	return slices.ContainsFunc(old, func(f *report.Finding) bool {
		e := since.OldEntry(f.Path)
		if e == nil || e.NewPath == "" {
			return e == nil
		}
		before, errBefore := since.OldLines(ctx, e.OldPath)
		after, errAfter := since.NewLines(ctx, e.NewPath)
		isKnown := errBefore == nil && errAfter == nil && f.Line > 0 && f.Line <= len(before)
		return !isKnown || slices.Contains(after, before[f.Line-1])
	})
}
