package baseline

import (
	"testing"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

func TestDecide(t *testing.T) {
	run := &Run{Subject: &repo.Subject{Base: repo.Base{Commit: "base"}}, Policy: annotate.Policy{FailOn: report.Major}}
	ofBase := &Set{Commit: "base", Since: &repo.Comparison{}}
	older := &Set{Commit: "older", Since: &repo.Comparison{}}
	plain := &report.Finding{Severity: report.Major}
	calledOld := &report.Finding{Severity: report.Major, State: report.Existing}
	calledNew := &report.Finding{Severity: report.Major, State: report.New}
	pair := &match.Pair{Old: plain, Current: plain}
	raised := &match.Pair{Old: &report.Finding{Severity: report.Minor}, Current: plain}
	same := linemap.Link{Kind: linemap.Same}

	for name, c := range map[string]struct {
		evidence evidence
		at       Position
		want     report.State
	}{
		"no baseline":                      {evidence{Finding: plain}, Position{}, report.Unknown},
		"only the report's word":           {evidence{Finding: calledOld}, Position{}, report.Existing},
		"the baseline overrules the word":  {evidence{Finding: calledOld, set: ofBase}, Position{}, report.New},
		"paired":                           {evidence{Finding: calledNew, set: ofBase, pair: pair}, Position{}, report.Existing},
		"paired, but fixed in the base":    {evidence{Finding: plain, set: older, pair: pair, stale: true}, Position{}, report.New},
		"paired, but from a new source":    {evidence{Finding: plain, set: ofBase, pair: pair, newSource: true}, Position{}, report.New},
		"paired, but now an error":         {evidence{Finding: plain, set: ofBase, pair: raised}, Position{}, report.New},
		"paired, but its measure grew":     {evidence{Finding: plain, set: ofBase, pair: pair, grownFrom: "3"}, Position{}, report.New},
		"paired, but its run of lines too": {evidence{Finding: plain, set: ofBase, pair: pair}, Position{Grown: true}, report.Unknown},
		"new, in a run that grew":          {evidence{Finding: plain, set: ofBase}, Position{Grown: true}, report.New},
		"the old run failed there":         {evidence{Finding: calledOld, set: ofBase, unanalysed: true}, Position{}, report.Unknown},
		"others wrote its line":            {evidence{Finding: plain, set: older, lag: &lagEvidence{fileDiffers: true, inBase: same}}, Position{}, report.Existing},
		"others changed its file":          {evidence{Finding: plain, set: older, lag: &lagEvidence{fileDiffers: true, inBase: same, inSet: same}}, Position{}, report.Unknown},
		"the change wrote its line":        {evidence{Finding: plain, set: older, lag: &lagEvidence{fileDiffers: true, lineAdded: true}}, Position{}, report.New},
		"on the base branch":               {evidence{Finding: calledNew}, Position{OnBaseBranch: true}, report.Existing},
		"there, but not in the base":       {evidence{Finding: plain, set: ofBase}, Position{OnBaseBranch: true}, report.New},
		"there, and not in an older set":   {evidence{Finding: plain, set: older}, Position{OnBaseBranch: true}, report.Existing},
	} {
		if got := decide(c.evidence, c.at, run).state; got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}
