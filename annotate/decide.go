// Package annotate decides which findings are reported for a change, why each of the others
// is left out, and whether the gate passes. It does no I/O.
package annotate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// Decide applies policy to findings, whose line numbers must refer to the change's new side. It
// also lists the fixed findings that the policy does not exclude. A nil change means that there
// is nothing to compare with. The findings are not modified.
func Decide(findings, fixed []*report.Finding, change *diffmap.Diff, policy Policy) (*Result, error) {
	result := &Result{LeftOut: make([]Entry, 0, len(findings))}
	if change == nil {
		switch policy.Scope {
		case ScopeAll:
		case ScopeAuto:
			policy.Scope = ScopeAll
			result.Warnings = append(result.Warnings, "There is no change to compare with, so the scope is all.")
		default:
			return nil, fmt.Errorf("scope %s needs a change to compare with, and there is none; set scope to auto or all", policy.Scope)
		}
		change = diffmap.New(nil)
	}
	result.Policy = policy

	filter, seen := newFilter(policy), newFindingSet(findings)
	var unplaced []Entry
	for i, f := range findings {
		e := place(filter.overrideSeverity(f), change)
		switch {
		case f.Suppressed:
			e.Reason = Suppressed
		case seen.add(i):
			e.Reason = Duplicate
		case filter.rule(f.Rule).ignored || filter.excludes(e.Path):
			e.Reason = Excluded
		case f.State == report.Existing:
			e.Reason = Existing
		case e.Severity < policy.MinSeverity:
			e.Reason = BelowSeverity
		case !policy.Scope.includes(f.State, e.Placement):
			e.Reason = OutOfScope
			if e.Placement == diffmap.Nowhere {
				unplaced = append(unplaced, e)
			}
		}
		if e.Reason != Reported {
			result.LeftOut = append(result.LeftOut, e)
			continue
		}
		result.Reported = append(result.Reported, e)
		if policy.FailOn != 0 && e.Severity >= policy.FailOn {
			result.Gating++
		}
	}
	seen = newFindingSet(fixed)
	for i, f := range fixed {
		if !f.Suppressed && !seen.add(i) && !filter.rule(f.Rule).ignored && !filter.excludes(f.Path) {
			result.Fixed = append(result.Fixed, Entry{Finding: filter.overrideSeverity(f)})
		}
	}
	sortWorstFirst(result.Reported)
	sortWorstFirst(result.Fixed)
	if len(unplaced) > 0 {
		result.Warnings = append(result.Warnings, unplacedWarning(unplaced))
	}
	return result, nil
}

// overrideSeverity returns the finding with the severity that the overrides give it.
func (f *filter) overrideSeverity(finding *report.Finding) *report.Finding {
	severity := f.rule(finding.Rule).severity
	if severity == 0 || severity == finding.Severity {
		return finding
	}
	overridden := *finding
	overridden.Severity, overridden.SeverityWord = severity, ""
	return &overridden
}

// place relates a finding to the change. A finding about duplicated code is moved to the copy closest to the change.
func place(f *report.Finding, change *diffmap.Diff) Entry {
	e := Entry{Finding: f, Placement: placeLocation(f.Location, change)}
	if f.Detail == nil || !f.Detail.Copies {
		return e
	}
	best, bestFraction := -1, addedFraction(f.Location, change)
	for i, other := range f.Detail.Related {
		placement, fraction := placeLocation(other.Location, change), addedFraction(other.Location, change)
		if placement > e.Placement || placement == e.Placement && fraction > bestFraction {
			best, e.Placement, bestFraction = i, placement, fraction
		}
	}
	if best >= 0 {
		moved, detail := *f, *f.Detail
		moved.Location, moved.Detail = detail.Related[best].Location, &detail
		others := slices.Delete(slices.Clone(detail.Related), best, best+1)
		detail.Related = slices.Insert(others, 0, report.Place{Location: f.Location})
		e.Finding = &moved
	}
	return e
}

func placeLocation(l report.Location, change *diffmap.Diff) diffmap.Placement {
	if !l.InRepository() {
		return diffmap.Nowhere
	}
	return change.File(l.Path).Place(l.Line, l.EndLine)
}

// addedFraction returns the fraction of a location's lines that were added. It distinguishes
// a newly pasted copy from one that was only edited.
func addedFraction(l report.Location, change *diffmap.Diff) float64 {
	const maxSampledLines = 200
	file, added := change.File(l.Path), 0
	count := min(max(l.EndLine-l.Line+1, 1), maxSampledLines)
	for i := range count {
		if file.Place(l.Line+i, l.Line+i) == diffmap.Added {
			added++
		}
	}
	return float64(added) / float64(count)
}

func unplacedWarning(entries []Entry) string {
	const maxNames = 5
	sortWorstFirst(entries)
	var names []string
	for _, e := range entries {
		name := cmp.Or(e.Rule, e.Message)
		if e.Path != "" {
			name += " in " + e.Path
		}
		if slices.Contains(names, name) {
			continue
		}
		if len(names) == maxNames {
			names = append(names, "and others")
			break
		}
		names = append(names, name)
	}
	subject := "1 finding is"
	if len(entries) > 1 {
		subject = fmt.Sprintf("%d findings are", len(entries))
	}
	return fmt.Sprintf("%s in no file of the repository, and so out of scope: %s. A baseline or scope all brings such findings in.",
		subject, strings.Join(names, ", "))
}
