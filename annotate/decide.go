// Package annotate decides which findings are reported for a change, why each of the others
// is left out, and whether the gate passes. It does no I/O.
package annotate

import (
	"cmp"
	"fmt"
	"maps"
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
		if policy.Scope == ScopeAuto {
			result.Warnings = append(result.Warnings, "There is no change to compare with, so the scope is all.")
		}
		var err error
		policy, err = withoutChange(policy)
		if err != nil {
			return nil, err
		}
		change = diffmap.New(nil)
	}
	result.Policy = policy

	filters, duplicate := newFilter(policy), findDuplicates(findings, change)
	var unplaced, harmless, harmlessUndecided []Entry
	for i, f := range findings {
		filter := filters.of(f)
		// A changed file that does not parse was not analysed, whichever line the parser stopped on.
		unparsed := f.Syntax && f.InRepository() && change.File(f.Path) != nil
		e := place(filter.withSeverity(f, unparsed), change)
		switch {
		case f.Suppressed:
			e.Reason = Suppressed
		case duplicate[i]:
			e.Reason = Duplicate
		case filter.rule(f).ignored || filter.excludes(e.Path):
			e.Reason = Excluded
		case f.State == report.Existing && !unparsed:
			e.Reason = Existing
		case e.Severity < filter.MinSeverity:
			e.Reason = BelowSeverity
		case !filter.Scope.includes(f.State, e.Placement) && !unparsed:
			e.Reason = OutOfScope
			if e.Placement == diffmap.Nowhere {
				unplaced = append(unplaced, e)
			}
		}
		switch {
		case e.Reason != Reported:
			result.LeftOut = append(result.LeftOut, e)
		case filter.Counts(e.Severity):
			result.Reported = append(result.Reported, e)
		default:
			harmless = append(harmless, e)
		}
		switch {
		case !f.Undecided || !filter.wouldReportIfNew(e):
		case filter.Counts(e.Severity):
			result.Undecided = append(result.Undecided, e)
		default:
			harmlessUndecided = append(harmlessUndecided, e)
		}
	}
	result.Reported, result.Gating = gatingFirst(result.Reported, harmless)
	result.Undecided, result.UndecidedGating = gatingFirst(result.Undecided, harmlessUndecided)

	duplicate = findDuplicates(fixed, diffmap.New(nil))
	for i, f := range fixed {
		if filter := filters.of(f); !f.Suppressed && !duplicate[i] && !filter.rule(f).ignored && !filter.excludes(f.Path) {
			result.Fixed = append(result.Fixed, Entry{Finding: filter.withSeverity(f, false)})
		}
	}
	sortWorstFirst(result.Fixed)
	if len(unplaced) > 0 {
		result.Warnings = append(result.Warnings, unplacedWarning(unplaced))
	}
	return result, nil
}

// gatingFirst joins the entries that count towards the gate and the others, each worst first. It also returns how many count.
func gatingFirst(gating, harmless []Entry) ([]Entry, int) {
	sortWorstFirst(gating)
	sortWorstFirst(harmless)
	return append(gating, harmless...), len(gating)
}

// wouldReportIfNew reports whether a finding is left out only because it is not known to be new.
func (f *filter) wouldReportIfNew(e Entry) bool {
	forItsState := e.Reason == Existing || e.Reason == OutOfScope
	return forItsState && e.Severity >= f.MinSeverity && f.Scope.includes(report.New, e.Placement)
}

// withoutChange returns the policy that applies when there is nothing to compare with.
func withoutChange(policy Policy) (_ Policy, err error) {
	if policy.Scope != ScopeAuto && policy.Scope != ScopeAll {
		return policy, fmt.Errorf("scope %s needs a change to compare with, and there is none; set scope to auto or all", policy.Scope)
	}
	policy.Scope = ScopeAll
	policy.Tools = maps.Clone(policy.Tools)
	for _, name := range slices.Sorted(maps.Keys(policy.Tools)) {
		policy.Tools[name], err = withoutChange(policy.Tools[name])
		if err != nil {
			return policy, fmt.Errorf("%s: %w", name, err)
		}
	}
	return policy, nil
}

// withSeverity returns the finding with the severity that the policy gives it.
// Without an override, a finding that must be an error is raised to one.
func (f *filter) withSeverity(finding *report.Finding, mustBeError bool) *report.Finding {
	severity := f.rule(finding).severity
	if severity == 0 && finding.Unrated && !mustBeError {
		severity = f.DefaultSeverity
	}
	if severity == 0 && mustBeError {
		severity = max(finding.Severity, report.Major)
	}
	if severity == 0 || severity == finding.Severity {
		return finding
	}
	overridden := *finding
	overridden.Severity, overridden.SeverityWord = severity, ""
	return &overridden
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
