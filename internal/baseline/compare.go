package baseline

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Result is what the baselines say about a run. Findings are numbered as in the run's reports, one after another.
type Result struct {
	// Fixed holds the old findings that are gone, including those that a report itself lists for a tool that no baseline covers.
	Fixed []*report.Finding
	// FixedCommit is the commit whose line numbers the baselines' fixed findings carry, or "" if there is no single one.
	FixedCommit string
	// Coverage says where the current run looked.
	Coverage *coverage.Coverage
	// Metrics are the baselines' own.
	Metrics  []report.Metric
	Problems []problem.Problem

	run      *Run
	findings []*report.Finding
	// evidence is nil if no baseline had anything to compare with, which saves its memory.
	evidence []evidence
}

// Compare loads the baselines, and matches their findings with the run's. The findings get their states only from SetStates.
func Compare(ctx context.Context, run *Run, baselines []Baseline) (*Result, error) {
	var all Contents
	for _, b := range baselines {
		contents, err := b.Load(ctx, run)
		if err != nil {
			return nil, err
		}
		all.Sets = append(all.Sets, contents.Sets...)
		all.Problems = append(all.Problems, contents.Problems...)
		all.trace = cmp.Or(all.trace, contents.trace)
	}
	return compare(ctx, run, all)
}

func compare(ctx context.Context, run *Run, contents Contents) (*Result, error) {
	sets := contents.Sets
	result := &Result{Coverage: coverage.New(run.Reports), Problems: contents.Problems, run: run}
	for _, r := range run.Reports {
		result.findings = append(result.findings, r.Findings...)
	}
	for _, set := range sets {
		run.adoptNames(set)
		run.adoptProfiles(set)
		result.Metrics = append(result.Metrics, set.Metrics...)
	}
	c := &comparison{Run: run, coverage: result.Coverage}
	if len(sets) > 0 {
		c.evidence = blankEvidence(run.Reports)
	}
	groups := groupByCommit(sets)
	if contents.trace != nil && len(sets) > 0 {
		result.addFixed(contents.trace.conclude(c.evidence), sets[0].Commit)
		groups = nil
	}
	for _, group := range groups {
		gone, err := c.match(ctx, group)
		if err != nil {
			return nil, err
		}
		result.addFixed(gone, group[0].Commit)
	}
	result.evidence = c.evidence
	result.Fixed = append(c.fixedByOwnWord(sets), result.Fixed...)
	result.Problems = append(result.Problems, c.warnings(sets)...)
	return result, nil
}

// groupByCommit merges the sets that describe the same code, so that each group is matched only once.
func groupByCommit(sets []*Set) (groups [][]*Set) {
	index := map[*repo.Comparison]int{}
	for _, set := range sets {
		i, known := index[set.Since]
		if !known {
			i = len(groups)
			index[set.Since] = i
			groups = append(groups, nil)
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
		e.set = cmp.Or(e.set, ofTool[first])
		if unchanged[e.Finding] {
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
	r.Fixed = append(r.Fixed, gone...)
	r.FixedCommit = commit
}

func anyCovers(sets []*Set, tool, format string) bool {
	return slices.ContainsFunc(sets, func(set *Set) bool { return coversTool(set.Report, tool, format) })
}
