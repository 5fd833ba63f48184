package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

func (c *comparer) compareWithReports(ctx context.Context, reports []Report) error {
	var commits []string
	byCommit := map[string][]Report{}
	for _, r := range reports {
		commit := c.ref
		if commit == "" && repo.IsCommitID(r.Revision) {
			var err error
			if commit, err = c.resolve(ctx, r.Revision); err != nil && !errors.Is(err, repo.ErrUnknownCommit) {
				return err
			}
		}
		if byCommit[commit] == nil {
			commits = append(commits, commit)
		}
		byCommit[commit] = append(byCommit[commit], r)
	}
	for _, commit := range commits {
		code, err := c.codeSince(ctx, commit)
		if err != nil {
			return err
		}
		var old, current []*report.Finding
		for _, r := range byCommit[commit] {
			if err := c.repairBaseline(ctx, r, code); err != nil {
				return err
			}
			old, current = append(old, c.judged(r.Report)...), append(current, c.cover(r.Tools, r.Rules, "not in the baseline")...)
			c.compareMetrics(r.Metrics)
		}
		gone, err := c.match(ctx, old, current, code, commit == "")
		if err != nil {
			return err
		}
		c.addFixed(gone, commit)
	}
	c.warnings = append(c.warnings, reportWarnings(reports)...)
	return nil
}

// repairBaseline repairs a report's paths against the files of its own commit. A
// second checkout, in which it may have been made, is not among them.
func (c *comparer) repairBaseline(ctx context.Context, r Report, code baseline.Code) error {
	if !slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Path != "" }) {
		return nil
	}
	names, err := c.Files.List(ctx)
	if err != nil {
		return fmt.Errorf("%s: cannot list the repository's files: %w", r.Name, err)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return code.Since.Entry(name) != nil })
	for _, e := range code.Since.Entries() {
		if e.OldPath != "" {
			names = append(names, e.OldPath)
		}
	}
	var hints []string
	for _, hint := range c.hints(r) {
		for ; hint != ""; _, hint, _ = strings.Cut(hint, "/") {
			hints = append(hints, hint)
		}
	}
	if same := slices.DeleteFunc(slices.Clone(c.reports), func(other Report) bool { return !slices.Equal(other.Tools, r.Tools) }); len(same) == 1 {
		hints = append([]string{same[0].root}, hints...)
	}
	repairs, err := c.locator(repo.WithNames(nil, names), c.SourceRoot).Repair(ctx, r.Report, hints)
	if ambiguous := firstAmbiguity(r, repairs); ambiguous != nil {
		c.warnings = append(c.warnings, ambiguous.Error())
	}
	return err
}
