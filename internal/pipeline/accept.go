package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/report"
)

// Acceptance is a baseline file that is ready to be written.
type Acceptance struct {
	*baseline.File
	// Removed counts the entries that pruning took out.
	Removed  int
	Warnings []string
}

// Accept returns the baseline of the reports' findings, to replace the file
// called name. With prune, it returns that file without the entries that are gone.
func Accept(ctx context.Context, s *Subject, reports []Report, options Options, name string, prune bool) (*Acceptance, error) {
	in := inputFile{name: name, path: options.Absolute(name)}
	previous, err := options.previousBaseline(in, prune)
	if err != nil {
		return nil, err
	}
	repairs, err := s.repair(ctx, reports, options.SourceRoot)
	if err != nil {
		return nil, err
	}
	a := &Acceptance{Warnings: reportWarnings(reports)}
	for i, r := range reports {
		if err := firstAmbiguity(r, repairs[i]); err != nil {
			return nil, err
		}
		if prune && repairs[i].Found == 0 && len(repairs[i].Missing) > 0 && hasLinesOf(previous, r.Tools) {
			return nil, fmt.Errorf("%s: none of its paths is a file here (one is %q), so pruning would remove all its entries; set source-root to the folder in which the analyser ran", r.Name, repairs[i].Missing[0])
		}
		if len(repairs[i].Missing) > 0 {
			a.Warnings = append(a.Warnings, fmt.Sprintf("%s: some of its paths are no files here (one is %q), so their entries have no lines", r.Name, repairs[i].Missing[0]))
		}
	}
	out, findings, _ := gather(reports)
	if err := measure(ctx, s.Files, findings, func(l *report.Location) bool { return l.Line == 0 }); err != nil {
		return nil, err
	}
	if !prune {
		for _, tool := range previous.Tools {
			if !slices.Contains(out.Tools, tool) {
				a.Warnings = append(a.Warnings, "no report of "+tool+" was given, so "+name+" no longer covers it")
			}
		}
		a.File, err = baseline.NewFile(ctx, out.Tools, findings, s.Files)
		return a, err
	}

	_, gone, _, err := newComparer(s, options, out, reports, findings).matchFile(ctx, in, previous)
	toRemove := map[baseline.Entry]int{}
	for _, e := range gone {
		toRemove[e]++
	}
	previous.Entries = slices.DeleteFunc(previous.Entries, func(e baseline.Entry) bool {
		toRemove[e]--
		return toRemove[e] >= 0
	})
	a.File, a.Removed = previous, len(gone)
	return a, err
}

// hasLinesOf reports whether any of the tools has an entry on a line of a real file.
func hasLinesOf(file *baseline.File, tools []string) bool {
	return slices.ContainsFunc(file.Entries, func(e baseline.Entry) bool { return e.Hash != "" && slices.Contains(tools, e.Tool) })
}

// previousBaseline reads the file that is about to be replaced, and refuses to replace what cannot be made again.
func (in Inputs) previousBaseline(file inputFile, needed bool) (*baseline.File, error) {
	if info, err := os.Stat(file.path); err != nil || info.Size() == 0 || !info.Mode().IsRegular() {
		if needed {
			return nil, fmt.Errorf("there is no baseline in %s to prune; write one first, without --prune", file.name)
		}
		return &baseline.File{}, nil
	}
	previous, err := in.readBaselineFile(file)
	switch {
	case err == nil && previous == nil:
		return nil, fmt.Errorf("%s is not a hunkgate baseline; remove it, or name another file with --output", file.name)
	case needed || errors.Is(err, baseline.ErrNewerVersion):
		return previous, err
	}
	return cmp.Or(previous, &baseline.File{}), nil // writing it again is the remedy for damage
}
