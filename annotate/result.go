package annotate

import (
	"cmp"
	"slices"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// Result is what Decide returns. Every output is rendered from it.
type Result struct {
	// Reported holds the findings to show: those that count towards the gate and then the others, each worst first.
	Reported []Entry
	// LeftOut holds all other findings, in the order in which they were given.
	LeftOut []Entry
	// Undecided holds those of LeftOut that the change may have caused, and that would then be reported. They are ordered like Reported.
	Undecided []Entry
	// UndecidedGating is how many of them would count towards the gate. They are Undecided[:UndecidedGating].
	UndecidedGating int
	// Fixed holds the findings that are gone, worst first, at their old places.
	Fixed []Entry
	// Gating is how many findings count towards the gate. They are Reported[:Gating].
	Gating int
	// Policy is the one that was applied, with the scope that took effect.
	Policy   Policy
	Warnings []string
}

// Failed reports whether the gate failed.
func (r *Result) Failed() bool { return r.Gating > r.Policy.MaxFindings }

// Total returns the number of findings, not counting fixed ones.
func (r *Result) Total() int { return len(r.Reported) + len(r.LeftOut) }

// Count returns the number of findings with the given reason.
func (r *Result) Count(reason Reason) int {
	if reason == Reported {
		return len(r.Reported)
	}
	count := 0
	for _, e := range r.LeftOut {
		if e.Reason == reason {
			count++
		}
	}
	return count
}

// Entry is a finding with what was decided about it. Severity overrides have been applied, and a
// finding about duplicated code has been moved to the copy closest to the change.
type Entry struct {
	*report.Finding
	Placement diffmap.Placement
	Reason    Reason
}

// Reason says why a finding is left out. It is Reported if the finding is not left out.
type Reason uint8

// The reasons, in the order in which they are tried.
const (
	Reported Reason = iota
	Suppressed
	Duplicate
	Excluded
	Existing
	BelowSeverity
	OutOfScope
)

func (r Reason) String() string {
	return [...]string{"reported", "suppressed", "duplicate", "excluded", "existing", "below_severity", "out_of_scope"}[r]
}

func sortWorstFirst(entries []Entry) {
	slices.SortStableFunc(entries, func(a, b Entry) int {
		if a.Severity != b.Severity {
			return cmp.Compare(b.Severity, a.Severity)
		}
		if a.Path != b.Path {
			return cmp.Compare(a.Path, b.Path)
		}
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column),
			cmp.Compare(a.Tool, b.Tool), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message))
	})
}
