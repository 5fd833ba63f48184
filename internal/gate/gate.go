// Package gate takes reports to a decision, and refuses to decide when it knows too little.
// It is the same for a pull request and for a local work tree.
package gate

import (
	"cmp"
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Options are the user's choices.
type Options struct {
	// Reader finds the files that the options name.
	Reader input.Reader
	Policy annotate.Policy
	// Baseline holds patterns of files, or the word "auto".
	Baseline    []string
	BaselineRef string
	// Name keys the stored baselines.
	Name string
	// SourceRoot is a folder of the repository, or "" to infer it.
	SourceRoot string
	// AllowIncomplete lets the gate pass although an analyser failed.
	AllowIncomplete bool
	// FailUndecided forbids a pass that rests on undecided findings.
	FailUndecided bool
	// WantSnapshot is set when the findings are to be stored as the head's baseline.
	WantSnapshot bool
	// Explain is set when the findings that are left out will be shown too.
	Explain bool
}

// Input is what is to be judged.
type Input struct {
	Subject *repo.Subject
	Reports []*input.Report
	// Base, if set, is the baseline to use when the options name none.
	Base baseline.Baseline
	// Problems are those that came up while the change was opened and analysed.
	Problems []problem.Problem
}

// Judge decides on reports, whose findings it modifies.
// If it refuses a verdict but has findings to show, it returns an outcome together with the error.
func Judge(ctx context.Context, in Input, options Options) (*outcome.Outcome, error) {
	s := in.Subject

	// 1. Locate: put each finding on a file and a line of the analysed code.
	located, err := locate(ctx, in, options.SourceRoot)
	if err != nil {
		return nil, err
	}

	// 2. Compare with the baselines.
	compared, err := compareWithBaselines(ctx, in, options)
	if err != nil {
		return nil, err
	}
	out := describe(in.Reports, compared)

	// 3. Move the findings from the analysed lines to the head's.
	moved, err := move(ctx, s, located.findings, compared, options.Policy)
	if err != nil {
		return nil, err
	}
	out.Drift = moved.Drift()
	var unstored []problem.Problem
	if options.WantSnapshot {
		unstored = addSnapshot(in, options.Policy, out)
	}

	// 4. Decide each finding's state, what is reported, and whether the gate passes.
	moved.setStates(located.findings, compared)
	focusOnChange(located.findings, moved.Map, options.Policy)
	out.Result, err = annotate.Decide(located.findings, compared.Fixed, moved.Change, options.Policy)
	if err != nil {
		return nil, err
	}

	// 5. Refuse a result that rests on something unknown.
	misread, err := pathProblems(s, located.repairs, out.Result)
	if err != nil {
		return nil, err
	}
	problems := slices.Concat(
		incompleteReports(ctx, in, out.Policy),
		in.Problems, located.problems, compared.Problems, moved.problems, misread,
		decisionWarnings(in, out.Result), unstored,
	)
	remarks, refused := problem.Judge(problems, gateOf(out.Result, located.repairs, problems, options))
	if refused != nil {
		out.Refusal = problem.RefusalFor(refused)
		if !out.Refusal.LeavesFindings() {
			return nil, refused
		}
		out.Fixed = nil
		out.Snapshot = nil
	}
	out.Notices, out.Warnings = remarks.Notices, remarks.Warnings
	noteUndecided(out, problems)
	if err := measureForDisplay(ctx, s, out, options.Explain); err != nil {
		return nil, cmp.Or(refused, err)
	}
	return out, refused
}

// describe returns an outcome that has everything but the decision.
func describe(reports []*input.Report, compared *baseline.Result) *outcome.Outcome {
	out := &outcome.Outcome{Tools: toolsOf(reports), Formats: map[string]string{}, BaselineCommit: compared.FixedCommit, Coverage: compared.Coverage}
	for _, r := range reports {
		for _, tool := range r.Tools {
			out.Formats[tool] = r.Format
			out.Analyses = appendNew(out.Analyses, outcome.Analysis{Tool: tool, Group: r.Group})
		}
		if baseline.IsAnonymous(r.Report) {
			out.AnonymousFormats = appendNew(out.AnonymousFormats, r.Format)
		}
		out.Jobs = appendNew(out.Jobs, r.URL)
		out.Revisions = appendNew(out.Revisions, r.Revision)
		out.Metrics = append(out.Metrics, r.Metrics...)
	}
	for _, before := range compared.Metrics {
		for i, now := range out.Metrics {
			if now.Name == before.Name && match.ToolKey(now.Tool) == match.ToolKey(before.Tool) {
				out.Metrics[i].Before = &before.Value
			}
		}
	}
	return out
}

func toolsOf(reports []*input.Report) (tools []string) {
	for _, r := range reports {
		tools = appendNew(tools, r.Tools...)
	}
	return tools
}

// appendNew appends the items that are not empty and not yet in the list.
func appendNew[T comparable](list []T, items ...T) []T {
	var empty T
	for _, item := range items {
		if item != empty && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
