package baseline

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Result is what comparing with baselines gives besides the states of the findings.
type Result struct {
	// Fixed holds the old findings that are gone, including those that a report itself lists for a tool that no baseline covers.
	Fixed []*report.Finding
	// FixedCommit is the commit whose line numbers the baselines' fixed findings carry, or "" if there is no single one.
	FixedCommit string
	// Caused holds the new findings that the base commit itself is known not to have.
	Caused map[*report.Finding]bool
	// Coverage says where the current run looked.
	Coverage *coverage.Coverage
	// Metrics are the baselines' own.
	Metrics           []report.Metric
	Warnings, Notices []string
}

// Compare loads the baselines, matches their findings with the run's, and sets the state of
// every current finding that they can speak for. The others keep the state that their report gave them.
func Compare(ctx context.Context, run *Run, baselines []Baseline) (*Result, error) {
	result := &Result{Caused: map[*report.Finding]bool{}, Coverage: coverage.New(run.Reports)}
	var sets []*Set
	for _, b := range baselines {
		contents, err := b.Load(ctx, run)
		if err != nil {
			return nil, err
		}
		sets = append(sets, contents.Sets...)
		result.Warnings, result.Notices = append(result.Warnings, contents.Warnings...), append(result.Notices, contents.Notices...)
	}

	c := &comparison{Run: run, coverage: result.Coverage}
	if len(sets) > 0 {
		c.evidence = blankEvidence(run.Reports)
	}
	for _, set := range sets {
		run.adoptNames(set)
		run.adoptProfiles(set)
		result.Metrics = append(result.Metrics, set.Metrics...)
	}
	for _, group := range groupByCommit(sets) {
		gone, err := c.match(ctx, group)
		if err != nil {
			return nil, err
		}
		result.addFixed(gone, group[0].Commit)
	}
	covered, existing, uncertain := 0, 0, false
	for _, e := range c.evidence {
		if e.set == nil {
			continue
		}
		d := decide(e, run.Policy)
		e.State, e.Basis, uncertain = d.state, d.basis, uncertain || d.uncertain
		if e.grownFrom != "" && d.state == report.New {
			e.Message += " (up from " + e.grownFrom + ")"
		}
		if covered++; d.state == report.Existing {
			existing++
		} else if d.state == report.New && e.set.Since != nil && e.set.Commit == run.Subject.Base.Commit {
			result.Caused[e.Finding] = true
		}
	}
	result.Fixed = append(c.fixedByOwnWord(sets), result.Fixed...)
	if uncertain {
		result.Warnings = append(result.Warnings, lagWarning)
	}
	result.Warnings = slices.Concat(result.Warnings, c.incompleteWarning(), c.ratchetWarning(), unrelatedWarning(c.oldCount, covered, existing), run.uncoveredWarnings(sets))
	return result, nil
}

// groupByCommit merges the sets that describe the same code, so that each group is matched only once.
func groupByCommit(sets []*Set) (groups [][]*Set) {
	index := map[*repo.Comparison]int{}
	for _, set := range sets {
		i, known := index[set.Since]
		if !known {
			i, index[set.Since], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], set)
	}
	return groups
}

// comparison collects the evidence about each current finding.
type comparison struct {
	*Run
	coverage *coverage.Coverage
	evidence []evidence
	// oldCount is the number of old findings that took part.
	oldCount int
	// unmeasured holds the ratcheted rules for which a baseline file has no measures.
	unmeasured []string
}

func blankEvidence(reports []*report.Report) (all []evidence) {
	for _, r := range reports {
		all = slices.Grow(all, len(r.Findings))
		for _, f := range r.Findings {
			all = append(all, evidence{Finding: f, from: r})
		}
	}
	return all
}

// match matches sets of one commit with the current findings that no earlier group has paired. It returns the fixed ones.
func (c *comparison) match(ctx context.Context, sets []*Set) (fixed []*report.Finding, err error) {
	old := match.Old{LineHashes: map[*report.Finding]string{}}
	for _, set := range sets {
		old.Findings = append(old.Findings, c.checkedFindings(set.Report)...)
		old.CommitAssumed = old.CommitAssumed || set.CommitAssumed
		maps.Copy(old.LineHashes, set.LineHashes)
		c.oldCount += len(set.Unchanged)
	}
	c.oldCount += len(old.Findings)
	unpaired := c.cover(sets)
	if sets[0].Since == nil {
		return nil, nil
	}
	current := make([]*report.Finding, len(unpaired))
	for i, e := range unpaired {
		current[i] = e.Finding
	}
	code := match.Code{Since: sets[0].Since, Files: c.Subject.Analysed.Files, Rewritten: c.Subject.Analysed.Rewritten}
	matched, err := match.Match(ctx, old, current, code)
	if err != nil {
		return nil, err
	}
	for i, pair := range matched.Pairs {
		unpaired[pair.Index].pair = &matched.Pairs[i]
	}
	c.markGrown(sets, old, unpaired)
	c.markUnanalysed(sets, code, unpaired)
	if err := markNewSources(ctx, code, unpaired); err != nil {
		return nil, err
	}
	gone := c.withinCoverage(sets, code, matched.Gone)
	if sets[0].Commit == c.Subject.Base.Commit {
		return gone, nil
	}
	if err := c.markStale(ctx, sets, code, unpaired); err != nil || !sets[0].StandsForBase {
		return gone, err
	}
	l, err := newLag(ctx, c.Subject, code)
	if err == nil {
		err = l.addEvidence(ctx, unpaired)
	}
	if err != nil {
		return nil, err
	}
	return l.ownFixes(ctx, gone)
}

// cover records which current findings the sets can speak for, and returns those that still lack a partner.
func (c *comparison) cover(sets []*Set) (unpaired []*evidence) {
	unchanged := map[*report.Finding]bool{}
	for _, set := range sets {
		for _, f := range set.Unchanged {
			unchanged[f] = true
		}
	}
	unpaired = make([]*evidence, 0, len(c.evidence))
	var tool, format string
	var ofTool []*Set
	for i := range c.evidence {
		e := &c.evidence[i]
		if i == 0 || e.Tool != tool || e.from.Format != format {
			tool, format = e.Tool, e.from.Format
			ofTool = slices.DeleteFunc(slices.Clone(sets), func(set *Set) bool { return !coversTool(set.Report, tool, format) })
		}
		first := slices.IndexFunc(ofTool, func(set *Set) bool { return hasRule(set.Report, e.Rule) })
		if first < 0 || e.pair != nil {
			continue
		}
		if e.set = cmp.Or(e.set, ofTool[first]); unchanged[e.Finding] {
			e.pair = &match.Pair{Old: e.Finding, Current: e.Finding, Basis: "its entry"}
		} else {
			unpaired = append(unpaired, e)
		}
	}
	return unpaired
}

func (r *Result) addFixed(gone []*report.Finding, commit string) {
	if len(gone) == 0 {
		return
	}
	if len(r.Fixed) > 0 && commit != r.FixedCommit {
		commit = ""
	}
	r.Fixed, r.FixedCommit = append(r.Fixed, gone...), commit
}

func anyCovers(sets []*Set, tool, format string) bool {
	return slices.ContainsFunc(sets, func(set *Set) bool { return coversTool(set.Report, tool, format) })
}

// unrelatedWarning notices a baseline that seems to be of another project or configuration.
func unrelatedWarning(old, current, existing int) []string {
	const minFindings, minSharedPercent = 5, 10
	if smaller := min(old, current); smaller < minFindings || existing*100 >= smaller*minSharedPercent {
		return nil
	}
	return []string{fmt.Sprintf(
		"The baseline and the reports share almost nothing: %s of its %s. Check that it is of this project, made with the same settings, and that baseline-ref names its commit.",
		plain.Number(existing), plain.Count(old, "finding"))}
}

// uncoveredWarnings names the tools with findings that no set covers. If there is no set at all, its source has said why.
func (run *Run) uncoveredWarnings(sets []*Set) (warnings []string) {
	for _, r := range run.Reports {
		for _, tool := range r.Tools {
			if len(sets) == 0 || anyCovers(sets, tool, r.Format) || !slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Tool == tool && run.Policy.CouldReport(f) }) {
				continue
			}
			if warning := "The baseline has no run of " + tool + ", so it does not decide which of that tool's findings are new."; !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}
