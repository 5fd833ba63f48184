package gate

import (
	"context"
	"fmt"
	"maps"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// doubtAssumedCommit handles reports that may be of the head or of its test merge. It reads their lines as those of the commit
// that was not assumed, and returns a doubt if the gate would then fail. The findings must not have been moved yet.
// Only the unread ones are in question: the lines of a file on disk are followed by their text, whichever commit they are from.
func doubtAssumedCommit(ctx context.Context, s *repo.Subject, findings []*report.Finding, unread map[*report.Finding]report.State, change *diffmap.Diff, policy annotate.Policy) []problem.Problem {
	if !s.Analysed.Assumed || len(unread) == 0 || s.AnalysedHead() && s.Base.Progress == nil {
		return nil
	}
	var unsure []*report.Finding
	for _, f := range findings {
		if state, ok := unread[f]; ok {
			supposed := *f
			supposed.State = state
			unsure = append(unsure, &supposed)
		}
	}
	doubt := problem.Problem{Kind: problem.Doubt, Finding: unsure[0]}
	result, err := decideOnOtherCommit(ctx, s, unsure, change, policy)
	if err != nil {
		doubt.Text = err.Error()
		return []problem.Problem{doubt}
	}
	if !result.Failed() {
		return nil
	}
	other := "the head"
	if s.AnalysedHead() {
		other = "GitHub's test merge"
	}
	worst := result.Reported[0]
	doubt.Text = fmt.Sprintf("nothing shows which commit the reports describe, and if it is %s, the finding at %s:%d is on an added line",
		other, worst.Path, worst.Line)
	doubt.Remedy = "set reports-ref to the commit that was analysed"
	return []problem.Problem{doubt}
}

// decideOnOtherCommit reports the findings that are on added lines if they are of the commit that was not assumed.
func decideOnOtherCommit(ctx context.Context, s *repo.Subject, findings []*report.Finding, change *diffmap.Diff, policy annotate.Policy) (*annotate.Result, error) {
	if s.AnalysedHead() {
		progress, err := s.Base.Progress(ctx)
		if err != nil {
			return nil, err
		}
		change, err = position.InTestMerge(ctx, change, progress, findings)
		if err != nil {
			return nil, err
		}
	}
	policy.Scope = annotate.ScopeAdded
	policy.Tools = maps.Clone(policy.Tools)
	for name, own := range policy.Tools {
		own.Scope = annotate.ScopeAdded
		policy.Tools[name] = own
	}
	return annotate.Decide(findings, nil, change, policy)
}
