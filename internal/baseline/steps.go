package baseline

import "slices"

// Step is one analysis of the base's code. Each takes more from the change than the one before.
type Step int

const (
	// OwnSettings has the base's own settings and dependencies, and no loose files.
	OwnSettings Step = iota
	// ChangedSettings has the change's settings.
	ChangedSettings
	// Borrowed also has the work tree's loose files, and whatever else of its own the base cannot get.
	Borrowed
	// StepCount is the number of steps.
	StepCount
)

// sighting is what one step says about one finding of the head.
type sighting int

const (
	// needless means that the step would show nothing that another does not, or cannot be set up.
	needless sighting = iota
	pending
	failed
	absent
	present
)

// cause is why the head has a finding.
type cause int

const (
	// unsettled means that another step has to run.
	unsettled cause = iota
	introduced
	old
	// exposed is a finding in old code that only the change's settings bring out.
	exposed
	// undecided is one that the base shows only with something borrowed from the change.
	undecided
	// unjudged is one for which a step that could have excused it failed.
	unjudged
)

// facts are all that decides the cause of a finding.
type facts struct {
	seen [StepCount]sighting
	// surplus is set if the first step has findings on unchanged lines that the head lacks, as it has for want of loose files.
	// It is also set if that step has this finding only in other words.
	surplus bool
	// trustsBorrowed is set if nothing that is borrowed can have caused the finding.
	trustsBorrowed bool
}

// findCause returns a finding's cause with the step that shows it, or else unsettled with the step to run next.
func findCause(f facts) (cause, Step) {
	own, changed, borrowed := f.seen[OwnSettings], f.seen[ChangedSettings], f.seen[Borrowed]
	switch {
	case own == pending:
		return unsettled, OwnSettings
	case own == present && f.surplus:
		return confirm(changed, borrowed)
	case own == present:
		return old, OwnSettings
	case changed == pending:
		return unsettled, ChangedSettings
	case changed == present:
		return exposed, ChangedSettings
	case borrowed == pending:
		return unsettled, Borrowed
	case borrowed == present && f.trustsBorrowed:
		return old, Borrowed
	case borrowed == present:
		return undecided, Borrowed
	case borrowed == failed:
		return unjudged, Borrowed
	}
	if step := slices.Index(f.seen[:], absent); step >= 0 {
		return introduced, Step(step)
	}
	return unjudged, Step(max(slices.Index(f.seen[:], failed), 0))
}

// confirm decides on a finding of a first step that may report what the real base never had.
func confirm(changed, borrowed sighting) (cause, Step) {
	switch {
	case borrowed == pending:
		return unsettled, Borrowed
	case borrowed == absent:
		return introduced, Borrowed
	case borrowed == failed:
		return undecided, OwnSettings
	case borrowed == needless && changed == pending:
		// What the change's settings merely switch off must not count as fixed.
		return unsettled, ChangedSettings
	}
	return old, OwnSettings
}
