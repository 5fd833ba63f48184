package baseline

import (
	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/report"
)

// evidence is all that is known about a current finding.
type evidence struct {
	*report.Finding
	from *report.Report
	// set is the first that can speak for the finding, or nil if none can.
	set *Set
	// pair is nil if the finding has no old partner.
	pair *match.Pair
	// stale is set when the base commit no longer has the partner.
	stale bool
	// newSource is set when the finding is paired, but its data flow starts on a new line.
	newSource bool
	// unanalysed is set when the run behind the set failed on the finding's file.
	unanalysed bool
	// grownFrom is the partner's measure, if the finding is ratcheted and its own is larger.
	grownFrom string
	// lag is nil unless the set was made from another commit than the base.
	lag *lagEvidence
}

// decision is a finding's state, with the reason in words.
type decision struct {
	state report.State
	basis string
	// uncertain is set when the finding may be the work of others, between the set's commit and the base.
	uncertain bool
}

// decide gives a finding its state. The first case that applies wins.
func decide(e evidence, policy annotate.Policy) decision {
	var lag lagEvidence
	if e.lag != nil {
		lag = *e.lag
	}
	addedByChange := lag.fileDiffers && e.Line > 0 && lag.inBase.Kind < linemap.Edited
	switch {
	case e.pair == nil && e.Suppressed:
		// Baselines leave out what is suppressed, so they cannot call it new.
		return decision{state: e.State, basis: e.Basis}
	case e.stale:
		// The change brings back what others removed, or the set is of a later commit.
		return decision{state: report.New, basis: "a line that the base commit lacks"}
	case e.newSource:
		return decision{state: report.New, basis: "a data flow from a new line"}
	case e.pair != nil && becameGating(e.pair, policy):
		return decision{state: report.New, basis: "it was only " + e.pair.Old.Severity.String() + " in " + e.set.Name}
	case e.pair != nil && !gainedCopy(e.pair) && e.grownFrom == "":
		return decision{state: report.Existing, basis: e.pair.Basis}
	case e.pair == nil && e.unanalysed:
		return decision{state: report.Unknown, basis: "a file that was not analysed for " + e.set.Name}
	case lag.fileDiffers && !addedByChange && lag.inBase.Kind == linemap.Same && lag.inSet.Kind != linemap.Same:
		return decision{state: report.Existing, basis: "a line that the base branch gained after the stored baseline"}
	case lag.fileDiffers && !addedByChange:
		return decision{state: report.Unknown, basis: "a file that others changed after the stored baseline", uncertain: true}
	}
	// In a file that neither the change nor others touched, either may have caused the finding from elsewhere.
	d := decision{state: report.New, basis: "not in " + e.set.Name, uncertain: e.lag != nil && !lag.fileDiffers && !lag.fileChanged}
	if e.grownFrom != "" {
		d.basis = "its measure grew"
	} else if e.pair != nil {
		d.basis = "a further copy of an old finding"
	}
	return d
}

// gainedCopy reports whether a clone has more copies than it had.
func gainedCopy(p *match.Pair) bool {
	before, now := p.Old.Details(), p.Current.Details()
	return before.Copies && before.Key != "" && before.Key == now.Key && len(now.Related) > len(before.Related)
}

// becameGating reports whether the tool now rates a finding as severe enough to fail the gate, and did not before.
func becameGating(p *match.Pair, policy annotate.Policy) bool {
	if p.Current.Severity <= p.Old.Severity || p.Current.Unrated || p.Old.Unrated || p.Current.Syntax {
		return false
	}
	before := *p.Current
	before.Severity = p.Old.Severity
	return policy.CouldFail(p.Current) && !policy.CouldFail(&before)
}
