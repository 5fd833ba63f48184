package gate

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// UsesSnapshots reports whether the baseline is the one that pushes store.
func (o Options) UsesSnapshots() bool {
	return len(o.Baseline) == 1 && strings.EqualFold(o.Baseline[0], "auto")
}

func compareWithBaselines(ctx context.Context, s *repo.Subject, current []*input.Report, options Options) (*baseline.Result, error) {
	run := newRun(s, current)
	run.Policy = options.Policy
	if len(options.Baseline) > 0 && options.BaselineRef != "" {
		var err error
		if run.Ref, err = s.History.Resolve(ctx, options.BaselineRef); errors.Is(err, repo.ErrUnknownCommit) {
			return nil, fmt.Errorf("baseline-ref: the repository has no commit %q; fetch it, or name the commit that the baseline describes", options.BaselineRef)
		} else if err != nil {
			return nil, err
		}
	}
	baselines, err := openBaselines(ctx, s, current, options)
	if err != nil {
		return nil, err
	}
	result, err := baseline.Compare(ctx, run, baselines)
	if err != nil {
		return nil, err
	}
	if len(options.Baseline) == 0 && options.DefaultBaseline == nil && s.Analysed.Files.Has(file.DefaultName) {
		result.Warnings = append(result.Warnings, "The repository has a "+file.DefaultName+" that is not being used. Set baseline to "+file.DefaultName+" to use it.")
	}
	result.Notices = append(result.Notices, removedBaselineNotices(s, options)...)
	return result, nil
}

// removedBaselineNotices tells reviewers when the change takes away a file that a glob of the baseline option matched.
// New findings of that file's tools would then count only on added lines.
func removedBaselineNotices(s *repo.Subject, options Options) (notices []string) {
	if s.Change == nil {
		return nil
	}
	for _, pattern := range options.Baseline {
		glob, inside := s.Workspace.Relative(options.Reader.Absolute(pattern))
		for _, e := range s.Change.Entries() {
			if inside && e.OldPath != "" && !e.Copy && doublestar.MatchUnvalidated(glob, e.OldPath) && (e.NewPath == "" || !doublestar.MatchUnvalidated(glob, e.NewPath)) {
				notices = appendNew(notices, "This change removes the baseline `"+e.OldPath+"`, which decided what counts as new.")
			}
		}
	}
	return notices
}

func newRun(s *repo.Subject, current []*input.Report) *baseline.Run {
	run := &baseline.Run{Subject: s}
	for _, r := range current {
		run.Reports = append(run.Reports, r.Report)
	}
	return run
}

// openBaselines returns the baselines that the option of that name asks for.
func openBaselines(ctx context.Context, s *repo.Subject, current []*input.Report, options Options) (baselines []baseline.Baseline, err error) {
	if len(options.Baseline) == 0 && options.DefaultBaseline != nil {
		return []baseline.Baseline{options.DefaultBaseline}, nil
	}
	if options.UsesSnapshots() {
		return []baseline.Baseline{snapshot.Baseline{Name: options.Name}}, nil
	}
	inputs, err := findBaselineFiles(ctx, s, options)
	if err != nil {
		return nil, fmt.Errorf("baseline: %w", err)
	}
	earlier := reports.Baseline{Current: current, SourceRoot: options.SourceRoot}
	for _, in := range inputs {
		if slices.ContainsFunc(current, func(r *input.Report) bool { return isSameFile(r.Path, in.Path) }) {
			return nil, fmt.Errorf("baseline: %s is also one of the reports, so all its findings would count as old; keep the two in different folders, or narrow the globs", in.Name)
		}
		own, err := file.Read(in)
		if err != nil {
			return nil, err
		}
		if own != nil {
			baselines = append(baselines, own)
			continue
		}
		r, err := options.Reader.ReadBaseline(in)
		if err != nil {
			return nil, err
		}
		// If the base's own code stopped the analyser, the change that mends it must be able to pass.
		if hasWholeFailure(r) && !options.AllowIncomplete && !slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Syntax }) {
			s.Doubts = append(s.Doubts, repo.Doubt{Reason: "baseline: " + describeFailures(r, r.Failures) + "; run the analyser on the base again, or set allow-incomplete to let added lines decide"})
		}
		earlier.Reports = append(earlier.Reports, r)
	}
	return append(baselines, earlier), nil
}

// findBaselineFiles expands the baseline option. When the workspace does not hold the analysed commit
// or cannot be trusted, a committed baseline is taken from that commit, whatever the workspace has at its path.
func findBaselineFiles(ctx context.Context, s *repo.Subject, options Options) (inputs []input.File, err error) {
	files := s.Analysed.Files
	for _, pattern := range options.Baseline {
		path := options.Reader.Absolute(pattern)
		if name, inside := s.Workspace.Relative(path); inside && (s.Workspace.Untrusted || files.Has(name) && !files.OnDisk(name)) {
			if content, err := readCommitted(ctx, s, name); err == nil {
				inputs = append(inputs, input.File{Name: pattern, Path: path, Content: append([]byte{}, content...)})
				continue
			} else if !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
		}
		matches, err := options.Reader.Expand([]string{pattern})
		if err != nil {
			if _, unknown := s.History.Resolve(ctx, pattern); unknown == nil {
				return nil, fmt.Errorf("%s is a branch or commit, and this option takes files; to compare with it, let hunkgate run the analyser on both sides: hunkgate run --base %[1]s -- COMMAND", pattern)
			}
			return nil, err
		}
		inputs = append(inputs, matches...)
	}
	return inputs, nil
}

func readCommitted(ctx context.Context, s *repo.Subject, name string) ([]byte, error) {
	if s.Analysed.Files.OnDisk(name) {
		return s.History.ReadFile(ctx, s.Analysed.Commit, name)
	}
	return s.Analysed.Files.Read(ctx, name)
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
