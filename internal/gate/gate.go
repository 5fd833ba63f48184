// Package gate takes reports to a decision, and refuses to decide when it knows too little.
// It is the same for a pull request and for a local work tree.
package gate

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Options are the user's choices.
type Options struct {
	// Reader finds the files that the options name.
	Reader input.Reader
	Policy annotate.Policy
	// Baseline holds patterns of files, or the word "auto".
	Baseline    []string
	BaselineRef string
	// DefaultBaseline, if set, is used when Baseline names none.
	DefaultBaseline baseline.Baseline
	// Name keys the stored baselines.
	Name string
	// SourceRoot is a folder of the repository, or "" to infer it.
	SourceRoot string
	// AllowIncomplete lets the gate pass although an analyser failed.
	AllowIncomplete bool
	// WantSnapshot is set when the findings are to be stored as the head's baseline.
	WantSnapshot bool
	// Explain is set when the findings that are left out will be shown too.
	Explain bool
}

// Judge decides on reports, whose findings it modifies.
func Judge(ctx context.Context, s *repo.Subject, reports []*input.Report, options Options) (*outcome.Outcome, error) {
	// 1. Locate: put each finding on a file and a line of the analysed code.
	if err := input.Locate(ctx, s, reports, options.SourceRoot); err != nil {
		return nil, err
	}
	findings := findingsIn(reports)
	if err := undoFormatting(ctx, s, findings); err != nil {
		return nil, err
	}
	if err := measureOffsets(ctx, s, findings); err != nil {
		return nil, err
	}
	var originals []report.Finding
	if options.WantSnapshot {
		originals = copiesOf(findings)
	}

	// 2. Compare with the baselines, which gives each finding its state.
	compared, err := compareWithBaselines(ctx, s, reports, options)
	if err != nil {
		return nil, err
	}

	// 3. Move the findings from the analyser's lines to the head's.
	moved, err := move(ctx, s, findings, compared.Caused, options.Policy)
	if err != nil {
		return nil, err
	}
	focusOnChange(findings, moved, options.Policy)

	// 4. Decide what is reported, and whether the gate passes.
	out := describe(reports, compared)
	out.Drift = moved.drift.byHeadPath()
	if out.Result, err = annotate.Decide(findings, compared.Fixed, moved.change, options.Policy); err != nil {
		return nil, err
	}

	// 5. Refuse a result that rests on something unknown.
	if err := checkComplete(ctx, s, reports, out, options.AllowIncomplete); err != nil {
		return nil, err
	}
	if err := checkDoubts(s.Doubts, out); err != nil {
		return nil, err
	}
	if moved.ambiguity != nil && !out.Failed() {
		return nil, moved.ambiguity
	}
	if err := checkPaths(ctx, s, reports, out); err != nil {
		return nil, err
	}
	out.Warnings = slices.Concat(s.Warnings, input.Warnings(reports), compared.Warnings, pathWarnings(s, reports), moved.warnings, out.Warnings, unratedWarning(reports, out.Result))

	if options.WantSnapshot {
		addSnapshot(s, reports, originals, out)
	}
	return out, measureForDisplay(ctx, s, out, options.Explain)
}

func findingsIn(reports []*input.Report) (findings []*report.Finding) {
	for _, r := range reports {
		findings = append(findings, r.Findings...)
	}
	return findings
}

// describe returns an outcome that has everything but the decision.
func describe(reports []*input.Report, compared *baseline.Result) *outcome.Outcome {
	out := &outcome.Outcome{Tools: toolsOf(reports), Formats: map[string]string{}, BaselineCommit: compared.FixedCommit, Notices: compared.Notices, Coverage: compared.Coverage}
	for _, r := range reports {
		for _, tool := range r.Tools {
			out.Formats[tool] = r.Format
			out.Analyses = appendNew(out.Analyses, outcome.Analysis{Tool: tool, Group: r.Group})
		}
		if baseline.IsAnonymous(r.Report) {
			out.AnonymousFormats = appendNew(out.AnonymousFormats, r.Format)
		}
		out.Jobs, out.Revisions = appendNew(out.Jobs, r.URL), appendNew(out.Revisions, r.Revision)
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
