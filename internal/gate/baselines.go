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
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// UsesSnapshots reports whether the baseline is the one that pushes store.
func (o Options) UsesSnapshots() bool {
	return len(o.Baseline) == 1 && strings.EqualFold(o.Baseline[0], "auto")
}

func compareWithBaselines(ctx context.Context, in Input, options Options) (*baseline.Result, error) {
	s := in.Subject
	run := newRun(in)
	run.Policy = options.Policy
	if len(options.Baseline) > 0 && options.BaselineRef != "" {
		var err error
		run.Ref, err = s.History.Resolve(ctx, options.BaselineRef)
		if errors.Is(err, repo.ErrUnknownCommit) {
			return nil, fmt.Errorf("baseline-ref: the repository has no commit %q; fetch it, or name the commit that the baseline describes", options.BaselineRef)
		}
		if err != nil {
			return nil, err
		}
	}
	baselines, problems, err := openBaselines(ctx, in, options)
	if err != nil {
		return nil, err
	}
	result, err := baseline.Compare(ctx, run, baselines)
	if err != nil {
		return nil, err
	}
	result.Problems = slices.Concat(problems, result.Problems, removedBaselineNotices(s, options))
	if len(options.Baseline) == 0 && in.Base == nil && s.Analysed.Files.Has(file.DefaultName) {
		result.Problems = append(result.Problems, problem.Warningf(
			"The repository has a %s that is not being used. Set baseline to %[1]s to use it.", file.DefaultName))
	}
	return result, nil
}

// removedBaselineNotices tells reviewers when the change takes away a file that a glob of the baseline option matched.
// New findings of that file's tools would then count only on added lines.
func removedBaselineNotices(s *repo.Subject, options Options) (notices []problem.Problem) {
	if s.Change == nil {
		return nil
	}
	for _, pattern := range options.Baseline {
		glob, inside := s.Workspace.Relative(options.Reader.Absolute(pattern))
		matches := func(path string) bool { return inside && path != "" && doublestar.MatchUnvalidated(glob, path) }
		for _, e := range s.Change.Entries() {
			if matches(e.OldPath) && !matches(e.NewPath) && !e.Copy {
				notices = append(notices, problem.Noticef("This change removes the baseline `%s`, which decided what counts as new.", e.OldPath))
			}
		}
	}
	return notices
}

func newRun(in Input) *baseline.Run {
	run := &baseline.Run{Subject: in.Subject}
	for _, r := range in.Reports {
		run.Reports = append(run.Reports, r.Report)
	}
	return run
}

// openBaselines returns the baselines that the option of that name asks for.
func openBaselines(ctx context.Context, in Input, options Options) (baselines []baseline.Baseline, problems []problem.Problem, err error) {
	if len(options.Baseline) == 0 && in.Base != nil {
		return []baseline.Baseline{in.Base}, nil, nil
	}
	if options.UsesSnapshots() {
		return []baseline.Baseline{snapshot.Baseline{Name: options.Name}}, nil, nil
	}
	files, err := findBaselineFiles(ctx, in.Subject, options)
	if err != nil {
		return nil, nil, fmt.Errorf("baseline: %w", err)
	}
	earlier := reports.Baseline{Current: in.Reports, SourceRoot: options.SourceRoot}
	for _, named := range files {
		if slices.ContainsFunc(in.Reports, func(r *input.Report) bool { return isSameFile(r.Path, named.Path) }) {
			return nil, nil, fmt.Errorf("baseline: %s is also one of the reports, so all its findings would count as old; "+
				"keep the two in different folders, or narrow the globs", named.Name)
		}
		own, err := file.Read(named)
		if err != nil {
			return nil, nil, err
		}
		if own != nil {
			baselines = append(baselines, own)
			continue
		}
		r, err := options.Reader.ReadBaseline(named)
		if err != nil {
			return nil, nil, err
		}
		// If the base's own code stopped the analyser, the change that fixes it must be able to pass.
		if hasWholeFailure(r) && !slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Syntax }) {
			problems = append(problems, problem.Problem{
				Kind:   problem.Incomplete,
				Text:   "baseline: " + describeFailures(r, r.Failures),
				Remedy: "run the analyser on the base again, or set allow-incomplete to let added lines decide",
			})
		}
		earlier.Reports = append(earlier.Reports, r)
	}
	return append(baselines, earlier), problems, nil
}

// findBaselineFiles expands the baseline option. When the workspace does not hold the analysed commit
// or cannot be trusted, a committed baseline is taken from that commit, whatever the workspace has at its path.
func findBaselineFiles(ctx context.Context, s *repo.Subject, options Options) (inputs []input.File, err error) {
	files := s.Analysed.Files
	for _, pattern := range options.Baseline {
		path := options.Reader.Absolute(pattern)
		name, inside := s.Workspace.Relative(path)
		if inside && (s.Workspace.Untrusted || files.Has(name) && !files.OnDisk(name)) {
			content, err := readCommitted(ctx, s, name)
			if err == nil {
				inputs = append(inputs, input.File{Name: pattern, Path: path, Content: append([]byte{}, content...)})
				continue
			}
			if !errors.Is(err, fs.ErrNotExist) {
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
