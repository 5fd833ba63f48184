// Package pipeline takes reports to a decision: read, locate, compare with the
// baseline, decide. It is the same for a pull request and a local work tree.
package pipeline

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/report"
)

// Options are the user's choices.
type Options struct {
	Inputs
	Policy annotate.Policy
	// Baseline holds patterns of files, or Auto.
	Baseline    []string
	BaselineRef string
	// Name keys the stored baselines.
	Name string
	// SourceRoot is a folder of the repository, or "" to infer it.
	SourceRoot string
	// Explain is set when the findings that are left out will be shown too.
	Explain bool
}

// Judge decides on reports, which it modifies.
func Judge(ctx context.Context, s *Subject, reports []Report, options Options) (*outcome.Outcome, error) {
	repairs, err := s.repair(ctx, reports, options.SourceRoot)
	if err != nil {
		return nil, err
	}
	out, findings, fixed := gather(reports)
	warnings := slices.Concat(s.Warnings, reportWarnings(reports))

	// Placement needs exact lines only in changed files; other texts are read for what is shown.
	err = measure(ctx, s.Files, findings, func(l *report.Location) bool {
		return l.Line == 0 || s.Change != nil && s.Change.Entry(l.Path) != nil
	})
	if err != nil {
		return nil, err
	}
	if len(options.Baseline) > 0 {
		var more []string
		if fixed, more, err = newComparer(s, options, out, reports, findings).compare(ctx, fixed); err != nil {
			return nil, err
		}
		warnings = append(warnings, more...)
	}
	diff, err := s.placeOnHead(ctx, out, findings, options.Policy.Scope)
	if err != nil {
		return nil, err
	}
	if s.Change != nil {
		warnings = append(warnings, s.Change.Warnings...)
	}
	if out.Result, err = annotate.Decide(findings, fixed, diff, options.Policy); err != nil {
		return nil, err
	}
	for i, r := range reports {
		if err := s.checkPaths(r, repairs[i], out.Result); err != nil {
			return nil, err
		}
		warnings = append(warnings, pathWarnings(r, repairs[i])...)
	}
	out.Warnings = slices.Concat(warnings, s.lineWarnings(ctx, out), out.Warnings)

	shown := findingsOf(out.Reported)
	if options.Explain {
		shown = append(shown, findingsOf(out.LeftOut)...)
	}
	return out, measure(ctx, s.Files, shown, func(*report.Location) bool { return true })
}

// placeOnHead gives findings the head's line numbers, and returns the change with hunks for their files.
func (s *Subject) placeOnHead(ctx context.Context, out *outcome.Outcome, findings []*report.Finding, scope annotate.Scope) (diff *diffmap.Diff, err error) {
	d, err := s.findDrift(ctx, findings, scope)
	if err != nil {
		return nil, err
	}
	out.Drift = map[string]*diffmap.File{}
	for _, file := range d {
		out.Drift[file.OldPath] = file
	}
	if s.Change != nil {
		if diff, err = s.Change.Diff(ctx, append(s.changedPaths(findings), d.headPaths()...)); err != nil {
			return nil, err
		}
	}
	if len(d) == 0 {
		return diff, nil
	}
	if err := measure(ctx, s.Files, findings, func(l *report.Location) bool { return d[l.Path] != nil }); err != nil {
		return nil, err
	}
	d.apply(findings, diff)
	return diff, nil
}

func gather(reports []Report) (out *outcome.Outcome, findings, fixed []*report.Finding) {
	out = &outcome.Outcome{Formats: map[string]string{}}
	for _, r := range reports {
		for _, tool := range r.Tools {
			out.Formats[tool] = r.Format
		}
		if len(r.Findings) == 0 && slices.Equal(r.Tools, []string{r.Format}) {
			out.AnonymousFormats = appendNew(out.AnonymousFormats, r.Format)
		}
		findings, fixed = append(findings, r.Findings...), append(fixed, r.Fixed...)
		out.Tools, out.Jobs = appendNew(out.Tools, r.Tools...), appendNew(out.Jobs, r.URL)
		out.Revisions, out.Metrics = appendNew(out.Revisions, r.Revision), append(out.Metrics, r.Metrics...)
	}
	return out, findings, fixed
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if item != "" && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

func reportWarnings(reports []Report) (warnings []string) {
	for _, r := range reports {
		for _, warning := range r.Warnings {
			warnings = append(warnings, r.Name+": "+warning)
		}
	}
	return warnings
}

// changedPaths returns the changed files that have findings, or a copy of one.
func (s *Subject) changedPaths(findings []*report.Finding) []string {
	paths := map[string]bool{}
	note := func(l *report.Location) {
		if l.InRepository() && s.Change.Entry(l.Path) != nil {
			paths[l.Path] = true
		}
	}
	for _, f := range findings {
		if f.Details().Copies {
			eachLocation(f, note)
		} else {
			note(&f.Location)
		}
	}
	return slices.Sorted(maps.Keys(paths))
}

func findingsOf(entries []annotate.Entry) []*report.Finding {
	findings := make([]*report.Finding, len(entries))
	for i, e := range entries {
		findings[i] = e.Finding
	}
	return findings
}
