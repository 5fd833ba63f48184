package analyse

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Fetch obtains the base commit for a shallow checkout. It must come before any analyser
// has run, since one could otherwise configure git to hand over the token.
func (r *Runner) Fetch(ctx context.Context, s *repo.Subject, server, token string) {
	if git := repo.FindGit(s.Workspace.Root, r.Env); git != nil && git.Root == s.Workspace.Root && s.Base.Commit != "" {
		r.baseError = git.WithToken(server, token).Fetch(ctx, s.Base.Commit)
	}
}

// Load analyses the base with the tools whose findings on the head could be reported. It makes Runner a baseline.
func (r *Runner) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	s := run.Subject
	if s.Change == nil {
		return contents, nil
	}
	var jobs []*job
	var heads [][]*input.Report
	for i, tool := range r.Tools {
		if slices.ContainsFunc(r.head[i], func(head *input.Report) bool { return slices.ContainsFunc(head.Findings, run.Policy.CouldReport) }) {
			j := &job{Tool: tool}
			if j.files, err = r.filesFor(ctx, s, tool, true); err != nil {
				return contents, err
			}
			jobs, heads = append(jobs, j), append(heads, r.head[i])
		}
	}
	if len(jobs) == 0 {
		return contents, nil
	}
	cache, err := r.openCache(ctx, s)
	if err != nil {
		return contents, err
	}
	pending := slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return j.needsFiles() && len(j.files) == 0 || cache.load(j) })
	leaked, err := r.runOnBase(ctx, s, pending)
	if err != nil {
		return contents, err
	}

	old := reports.Baseline{Current: slices.Concat(heads...), Commit: s.Base.Commit}
	var warnings []string
	reader := r.Reader
	reader.Baseline = true
	for i, j := range jobs {
		read, err := j.read(reader, s.Workspace.Root)
		if err != nil {
			const maxCause = 600
			warnings = append(warnings, fmt.Sprintf("The base could not be analysed, so added lines decide for %s: %s", j.Name, plain.Cut(plain.Line(err.Error()), maxCause)))
			read = []*input.Report{j.failedReport(err)}
		} else if slices.Contains(pending, j) && !slices.ContainsFunc(read, hasFailure) && len(leaked) == 0 {
			cache.store(j)
		}
		for _, base := range read {
			speakFor(base.Report, heads[i])
		}
		old.Reports = append(old.Reports, read...)
	}
	contents, err = old.Load(ctx, run)
	contents.Warnings = slices.Concat(warnings, leaked, contents.Warnings)
	return contents, err
}

func hasFailure(r *input.Report) bool { return len(r.Failures) > 0 }

// speakFor makes a report of the base cover the head's tools. A clean or failed run may not have named them.
func speakFor(base *report.Report, heads []*input.Report) {
	for _, head := range heads {
		for _, tool := range head.Tools {
			if !slices.Contains(base.Tools, tool) {
				base.Tools = append(base.Tools, tool)
			}
		}
	}
	for i := range base.Failures {
		base.Failures[i].Tool = ""
	}
}

// runOnBase runs jobs on the base commit. If that cannot be had, they fail. It returns an error only if the run cannot go on.
// Leaked warns of each way in which the results may depend on the head.
func (r *Runner) runOnBase(ctx context.Context, s *repo.Subject, jobs []*job) (leaked []string, err error) {
	if len(jobs) == 0 {
		return nil, nil
	}
	r.busy.Lock()
	defer r.busy.Unlock()
	base, restore, err := r.prepareBase(ctx, s)
	for _, j := range jobs {
		if j.side, j.err = base, err; err != nil {
			continue
		}
		// An analyser that finds its report up to date would leave the head's there.
		for path := range j.reportFiles() {
			if _, inside := (repo.Workspace{Root: base.root}).Relative(path); inside {
				j.err = errors.Join(j.err, os.Remove(path))
			}
		}
	}
	if err == nil {
		base.leaks.watch(base.root)
		r.runAll(ctx, slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return j.err != nil }), " on the base")
		leaked = base.leaks.check(base.root)
	}
	if restore != nil {
		if err := restore(); err != nil {
			return nil, fmt.Errorf("cannot put the checkout back after analysing the base: %w", err)
		}
	}
	return leaked, ctx.Err()
}

// prepareBase returns a folder that holds the base, with the head's configuration. Restore, if set, must be called even after an error.
func (r *Runner) prepareBase(ctx context.Context, s *repo.Subject) (base side, restore func() error, err error) {
	git := repo.FindGit(s.Workspace.Root, r.Env)
	switch {
	case r.baseError != nil:
		return base, nil, fmt.Errorf("cannot fetch commit %.7s: %w", s.Base.Commit, r.baseError)
	case git == nil || git.Root != s.Workspace.Root:
		return base, nil, errors.New("the folder is no git repository; install git before the checkout")
	case s.Base.Commit == "":
		return base, nil, errors.New("a diff names no commit; use --base in place of --diff")
	}
	configFiles, err := r.changedConfigFiles(ctx, s)
	if err != nil {
		return base, nil, err
	}
	leaks := r.findLeaks(ctx, s, git)
	if r.InPlace {
		restore, err = switchInPlace(ctx, git, s.Base.Commit, configFiles)
		return side{root: git.Root, env: r.Env, leaks: leaks}, restore, err
	}
	root, remove, err := copyCommit(ctx, git, s.Base.Commit, configFiles)
	return side{root: root, env: redirect(r.withEditableInstalls(git.Root), git.Root, root), leaks: leaks}, func() error { remove(); return nil }, err
}

// changedConfigFiles returns the files that the base must take from the head, or lose if the head lacks them.
func (r *Runner) changedConfigFiles(ctx context.Context, s *repo.Subject) (paths []string, err error) {
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return nil, err
	}
	for _, e := range since.Entries() {
		paths = append(paths, e.OldPath, e.NewPath)
	}
	return repo.NewNames(slices.DeleteFunc(paths, func(path string) bool { return path == "" || !r.isConfigFile(path) })), nil
}

func (r *Runner) isConfigFile(path string) bool {
	return slices.ContainsFunc(r.Tools, func(t Tool) bool { return t.matches(t.ConfigFiles, path) })
}
