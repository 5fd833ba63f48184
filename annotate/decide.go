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

	filter, duplicate := newFilter(policy), findDuplicates(findings, change)
	var unplaced []Entry
	for i, f := range findings {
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
		case e.Severity < policy.MinSeverity:
			e.Reason = BelowSeverity
		case !policy.Scope.includes(f.State, e.Placement) && !unparsed:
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
		if policy.Counts(e.Severity) {
			result.Gating++
		}
	}
	duplicate = findDuplicates(fixed, diffmap.New(nil))
	for i, f := range fixed {
		if !f.Suppressed && !duplicate[i] && !filter.rule(f).ignored && !filter.excludes(f.Path) {
			result.Fixed = append(result.Fixed, Entry{Finding: filter.withSeverity(f, false)})
		}
	}
	sortWorstFirst(result.Reported)
	sortWorstFirst(result.Fixed)
	if len(unplaced) > 0 {
		result.Warnings = append(result.Warnings, unplacedWarning(unplaced))
	}
	return result, nil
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
