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
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// Acceptance is a baseline file that is ready to be written.
type Acceptance struct {
	*file.File
	// Removed counts the entries that pruning took out.
	Removed int
	problem.Remarks
}

// Accept returns the baseline of the reports' findings, to replace the file
// called name. With prune, it returns that file without the entries that are gone.
func Accept(ctx context.Context, in Input, options Options, name string, prune bool) (*Acceptance, error) {
	previous, err := readPrevious(input.File{Name: name, Path: options.Reader.Absolute(name)}, prune)
	if err != nil {
		return nil, err
	}
	located, err := locate(ctx, in, options.SourceRoot)
	if err != nil {
		return nil, err
	}
	problems := slices.Concat(in.Problems, located.problems)
	for i, r := range in.Reports {
		hasEntries := prune && hasLinesOf(previous.File, r.Tools)
		problems = append(problems, unfitForBaseline(r, located.repairs[i], hasEntries)...)
	}

	a := &Acceptance{File: previous.File}
	if prune {
		compared, err := baseline.Compare(ctx, newRun(in), []baseline.Baseline{previous})
		if err != nil {
			return nil, err
		}
		before := len(previous.Entries)
		previous.Remove(compared.Fixed)
		a.Removed = before - len(previous.Entries)
	} else {
		a.File, err = file.New(ctx, toolsOf(in.Reports), located.findings, in.Subject.Analysed.Files, options.Policy)
		if err != nil {
			return nil, err
		}
		problems = append(problems, takeOver(a.File, previous.File, coverage.New(newRun(in).Reports), name)...)
	}
	a.Remarks, err = problem.Judge(problems, problem.Gate{})
	return a, err
}

// unfitForBaseline returns what is wrong with a report that is to be accepted.
// HasEntries is set when its tools' earlier entries are to be pruned by it.
func unfitForBaseline(r *input.Report, repairs paths.Repairs, hasEntries bool) []problem.Problem {
	problems := repairs.Ambiguity(problem.Unusable)
	if hasWholeFailure(r) {
		problems = append(problems, problem.Problem{
			Kind:   problem.Incomplete,
			Text:   describeFailures(r, r.Failures),
			Remedy: "a baseline needs a complete one, so fix the cause and run the analyser again",
		})
	}
	switch {
	case len(repairs.Missing) == 0:
	case repairs.Found == 0 && hasEntries:
		problems = append(problems, problem.Problem{
			Kind:   problem.Unusable,
			Text:   fmt.Sprintf("%s: none of its paths is a file here (one is %q), so pruning would remove all its entries", r.Name, repairs.Missing[0]),
			Remedy: "set source-root to the folder in which the analyser ran",
		})
	default:
		problems = append(problems, problem.Warningf(
			"%s: some of its paths are no files here (one is %q), so their entries have no lines", r.Name, repairs.Missing[0]))
	}
	return problems
}

// takeOver gives a new baseline the previous entries of the files that could not be analysed, and says what it keeps and loses.
func takeOver(next, previous *file.File, covered *coverage.Coverage, name string) (warnings []problem.Problem) {
	for _, tool := range previous.Tools {
		if !slices.Contains(next.Tools, tool) {
			warnings = append(warnings, problem.Warningf("no report of %s was given, so %s no longer covers it", tool, name))
		}
	}
	if kept := next.KeepFailedFiles(previous, covered); kept > 0 {
		warnings = append(warnings, problem.Warningf(
			"some files could not be analysed, so %s keeps their %s", name, plain.Count(kept, "earlier finding")))
	}
	return warnings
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
