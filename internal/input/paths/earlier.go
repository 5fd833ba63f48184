package paths

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Earlier repairs the paths of reports of earlier commits. It lists each commit's files once, however many reports it has.
type Earlier struct {
	subject    *repo.Subject
	sourceRoot string
	// current holds the current reports by their tools. They hint at where an analyser ran.
	current  map[string][]*input.Report
	locators map[*repo.Comparison]*Locator
}

// NewEarlier returns an Earlier for current reports whose paths have been repaired.
func NewEarlier(s *repo.Subject, current []*input.Report, sourceRoot string) *Earlier {
	e := &Earlier{subject: s, sourceRoot: sourceRoot, current: map[string][]*input.Report{}, locators: map[*repo.Comparison]*Locator{}}
	for _, r := range current {
		e.current[toolsKey(r)] = append(e.current[toolsKey(r)], r)
	}
	return e
}

func toolsKey(r *input.Report) string { return strings.Join(r.Tools, "\x00") }

// Locate repairs the paths of a report against the files of its own commit, from which since leads to the analysed files.
func (e *Earlier) Locate(ctx context.Context, since *repo.Comparison, r *input.Report) ([]problem.Problem, error) {
	if len(r.Failures)+len(r.Analysed) == 0 && !slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Path != "" }) {
		return nil, nil
	}
	locator, err := e.locator(ctx, since)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot list the repository's files: %w", r.Name, err)
	}
	locator.Root = cmp.Or(r.SourceRoot, e.sourceRoot)
	// The report may lie in a second checkout, as base/api/lint.sarif does, so leading folders may be no part of the root.
	var roots []string
	for _, root := range likelyRoots(e.subject.Workspace, r) {
		for ; root != ""; _, root, _ = strings.Cut(root, "/") {
			roots = append(roots, root)
		}
	}
	same := e.current[toolsKey(r)]
	repairs, err := locator.repair(ctx, r.Report, func(run uint16) []string {
		if len(same) == 1 && same[0].Roots[run] != "" {
			return append([]string{same[0].Roots[run]}, roots...)
		}
		return roots
	})
	return repairs.Ambiguity(problem.Warning), err
}

func (e *Earlier) locator(ctx context.Context, since *repo.Comparison) (*Locator, error) {
	if known := e.locators[since]; known != nil {
		return known, nil
	}
	names, err := e.subject.Analysed.Files.List(ctx)
	if err != nil {
		return nil, err
	}
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return since.Entry(name) != nil })
	for _, entry := range since.Entries() {
		if entry.OldPath != "" {
			names = append(names, entry.OldPath)
		}
	}
	e.locators[since] = newLocator(e.subject, repo.NewNames(names), e.sourceRoot)
	return e.locators[since], nil
}
