package gate

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Acceptance is a baseline file that is ready to be written.
type Acceptance struct {
	*file.File
	// Removed counts the entries that pruning took out.
	Removed  int
	Warnings []string
}

// Accept returns the baseline of the reports' findings, to replace the file
// called name. With prune, it returns that file without the entries that are gone.
func Accept(ctx context.Context, s *repo.Subject, reports []*input.Report, options Options, name string, prune bool) (*Acceptance, error) {
	previous, err := readPrevious(input.File{Name: name, Path: options.Reader.Absolute(name)}, prune)
	if err != nil {
		return nil, err
	}
	if err := input.Locate(ctx, s, reports, options.SourceRoot); err != nil {
		return nil, err
	}
	a := &Acceptance{Warnings: input.Warnings(reports)}
	for _, r := range reports {
		if err := r.Ambiguity(nil); err != nil {
			return nil, err
		}
		if hasWholeFailure(r) {
			return nil, fmt.Errorf("%s; a baseline needs a complete one, so mend the cause and run the analyser again", describeFailures(r, r.Failures))
		}
		if len(r.Repairs.Missing) == 0 {
			continue
		}
		if prune && r.Repairs.Found == 0 && hasLinesOf(previous.File, r.Tools) {
			return nil, fmt.Errorf("%s: none of its paths is a file here (one is %q), so pruning would remove all its entries; set source-root to the folder in which the analyser ran", r.Name, r.Repairs.Missing[0])
		}
		a.Warnings = append(a.Warnings, fmt.Sprintf("%s: some of its paths are no files here (one is %q), so their entries have no lines", r.Name, r.Repairs.Missing[0]))
	}
	findings := findingsIn(reports)
	if err := undoFormatting(ctx, s, findings); err != nil {
		return nil, err
	}
	if err := measureOffsets(ctx, s, findings); err != nil {
		return nil, err
	}

	run := newRun(s, reports)
	if prune {
		compared, err := baseline.Compare(ctx, run, []baseline.Baseline{previous})
		if err != nil {
			return nil, err
		}
		before := len(previous.Entries)
		previous.Remove(compared.Fixed)
		a.File, a.Removed = previous.File, before-len(previous.Entries)
		return a, nil
	}
	tools := toolsOf(reports)
	for _, tool := range previous.Tools {
		if !slices.Contains(tools, tool) {
			a.Warnings = append(a.Warnings, "no report of "+tool+" was given, so "+name+" no longer covers it")
		}
	}
	if a.File, err = file.New(ctx, tools, findings, s.Analysed.Files, options.Policy); err != nil {
		return nil, err
	}
	if kept := a.KeepFailedFiles(previous.File, coverage.New(run.Reports)); kept > 0 {
		a.Warnings = append(a.Warnings, "some files could not be analysed, so "+name+" keeps their "+plain.Count(kept, "earlier finding"))
	}
	return a, nil
}

// hasLinesOf reports whether any of the tools has an entry on a line of a real file.
func hasLinesOf(f *file.File, tools []string) bool {
	return slices.ContainsFunc(f.Entries, func(e file.Entry) bool { return e.Hash != "" && slices.Contains(tools, e.Tool) })
}

// readPrevious reads the file that is about to be replaced. It refuses a file of another kind
// or a newer version, which could not be made again. A missing or damaged one is empty, unless it is needed.
func readPrevious(in input.File, needed bool) (*file.Baseline, error) {
	empty := &file.Baseline{File: &file.File{}}
	if info, err := os.Stat(in.Path); err != nil || info.Size() == 0 || !info.Mode().IsRegular() {
		if needed {
			return nil, fmt.Errorf("there is no baseline in %s to prune; write one first, without --prune", in.Name)
		}
		return empty, nil
	}
	previous, err := file.Read(in)
	switch {
	case err == nil && previous == nil:
		return nil, fmt.Errorf("%s is not a hunkgate baseline; remove it, or name another file with --output", in.Name)
	case err == nil || needed || errors.Is(err, baseline.ErrNewerVersion):
		return previous, err
	}
	return empty, nil
}
