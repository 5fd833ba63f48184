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
	// cause is set if a Trace has found it.
	cause cause
}

// Position is what a finding's move to the head's lines has shown about its past.
type Position struct {
	// OnBaseBranch is set when only the base branch has the finding's lines, and nothing else ties it to the change.
	OnBaseBranch bool
	// Grown is set for a formatter's finding whose run of lines the change has made longer.
	Grown bool
}

// State returns the state of finding i as far as it is known before the finding has moved to the head's lines.
func (r *Result) State(i int) report.State {
	if r.evidence == nil {
		return r.findings[i].State
	}
	return decide(r.evidence[i], Position{}, r.run).state
}

// Undecided reports whether finding i could be neither blamed on the change nor excused.
func (r *Result) Undecided(i int) bool {
	return r.evidence != nil && decide(r.evidence[i], Position{}, r.run).undecided
}

// SetStates gives every finding its state. Nothing else sets one after a report has been read.
func (r *Result) SetStates(positions map[*report.Finding]Position) {
	if r.evidence == nil && len(positions) == 0 {
		return // the reports' own word stands
	}
	for i, f := range r.findings {
		e := evidence{Finding: f}
		if r.evidence != nil {
			e = r.evidence[i]
		}
		d := decide(e, positions[f], r.run)
		f.State, f.Basis, f.Undecided = d.state, d.basis, d.undecided
		if e.grownFrom != "" && d.state == report.New {
			f.Message += " (up from " + e.grownFrom + ")"
		}
	}
}

// decision is a finding's state, with the reason in words.
type decision struct {
	state report.State
	basis string
	// uncertain is set when the finding may be the work of others, between the set's commit and the base.
	uncertain bool
	// undecided is set when the finding could be neither blamed on the change nor excused.
	undecided bool
}

// decide gives a finding its state.
func decide(e evidence, at Position, run *Run) decision {
	d := withCause(byBaseline(e, run.Policy), e)
	// The base commit itself is known not to have the finding, so the change caused it, wherever it lies.
	caused := d.state == report.New && e.set != nil && e.set.Since != nil && e.set.Commit == run.Subject.Base.Commit
	switch {
	case at.OnBaseBranch && !caused:
		return decision{state: report.Existing, basis: "a line that only the base branch has", undecided: d.undecided}
	case at.Grown && d.state == report.Existing:
		// A baseline knows only where a run of lines starts, and must not excuse the lines that were added to it.
		return decision{state: report.Unknown}
	}
	return d
}

// withCause adds to what one step says about a finding what all steps together say.
func withCause(d decision, e evidence) decision {
	switch {
	case e.Suppressed:
	case e.cause == exposed:
		d.basis = "old code, under the change's settings"
	case e.cause == undecided:
		d.basis, d.undecided = "the base, with what it borrowed from the change", true
	case e.cause == unjudged && e.set != nil:
		return decision{state: report.Unknown, basis: "a file that was not analysed for " + e.set.Name, undecided: true}
	}
	return d
}

// byBaseline is what the baseline says about a finding. The first case that applies wins.
func byBaseline(e evidence, policy annotate.Policy) decision {
	var lag lagEvidence
	if e.lag != nil {
		lag = *e.lag
	}
	changedByOthers := lag.fileDiffers && !lag.lineAdded

	switch {
	case e.set == nil, e.pair == nil && e.Suppressed:
		// The report's own word stands. Baselines leave out what is suppressed, so they cannot call it new.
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
	case changedByOthers && lag.inBase.Kind == linemap.Same && lag.inSet.Kind != linemap.Same:
		return decision{state: report.Existing, basis: "a line that the base branch gained after the stored baseline"}
	case changedByOthers:
		return decision{state: report.Unknown, basis: "a file that others changed after the stored baseline", uncertain: true}
	}

	d := decision{state: report.New, basis: "not in " + e.set.Name}
	// In a file that neither the change nor others touched, either may have caused the finding from elsewhere.
	d.uncertain = e.lag != nil && !lag.fileDiffers && !lag.fileChanged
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
