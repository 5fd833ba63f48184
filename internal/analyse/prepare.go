package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// runOnBases runs jobs together as far as they take the same files from the head. One tool's configuration may be another's source code.
func (r *Runner) runOnBases(ctx context.Context, s *repo.Subject, jobs []*job) (leaked []problem.Problem, err error) {
	groups := map[string][]*job{}
	for _, j := range jobs {
		key := strings.Join(j.configFiles, "\x00")
		groups[key] = append(groups[key], j)
	}
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		more, err := r.runOnBase(ctx, s, groups[key])
		if err != nil {
			return nil, err
		}
		leaked = append(leaked, more...)
	}
	return leaked, nil
}

// runOnBase runs jobs on the base commit. If that cannot be had, they fail. It returns an error only if the run cannot go on.
// Leaked warns of each way in which the results may depend on the head.
func (r *Runner) runOnBase(ctx context.Context, s *repo.Subject, jobs []*job) (leaked []problem.Problem, err error) {
	r.Busy.Lock()
	defer r.Busy.Unlock()
	base, restore, err := r.prepareBase(ctx, s, jobs[0].configFiles)
	for _, j := range jobs {
		j.side, j.err = base, err
		if err != nil {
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
		for _, j := range jobs {
			j.err = cmp.Or(j.err, j.checkStayedInCopy(s.Change))
		}
	}
	if restore != nil {
		if err := restore(); err != nil {
			return nil, fmt.Errorf("cannot put the checkout back after analysing the base: %w", err)
		}
	}
	return leaked, ctx.Err()
}

// prepareBase returns a folder that holds the base, with the head's configuration. Restore, if set, must be called even after an error.
func (r *Runner) prepareBase(ctx context.Context, s *repo.Subject, configFiles []string) (base side, restore func() error, err error) {
	git := repo.FindGit(s.Workspace.Root, r.Env)
	switch {
	case r.BaseError != nil:
		return base, nil, fmt.Errorf("cannot fetch commit %.7s: %w", s.Base.Commit, r.BaseError)
	case git == nil || git.Root != s.Workspace.Root:
		return base, nil, errors.New("the folder is no git repository; install git before the checkout")
	case s.Base.Commit == "":
		return base, nil, errors.New("a diff names no commit; use --base in place of --diff")
	}
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return base, nil, err
	}
	leaks := r.findLeaks(ctx, s, git)
	if r.InPlace {
		restore, err = switchInPlace(ctx, git, s.Base.Commit, since, configFiles, r.started)
		return side{root: git.Root, env: r.Env, leaks: leaks}, restore, err
	}
	root, remove, err := copyCommit(ctx, git, s.Base.Commit, configFiles, r.started)
	return side{root: root, original: git.Root, env: redirect(r.withEditableInstalls(git.Root), git.Root, root), leaks: leaks}, func() error { remove(); return nil }, err
}

// changedConfigFiles returns the files that the base must take from the head, or lose if the head lacks them.
func changedConfigFiles(ctx context.Context, s *repo.Subject, t Tool) (paths []string, err error) {
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return nil, err
	}
	for _, e := range since.Entries() {
		paths = append(paths, e.OldPath, e.NewPath)
	}
	return repo.NewNames(slices.DeleteFunc(paths, func(path string) bool { return path == "" || !t.matches(t.ConfigFiles, path) })), nil
}
