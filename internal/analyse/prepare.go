package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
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

// runOnBase runs jobs in a tree of the base commit. If that cannot be had, they fail. It returns an error only if the run cannot go on.
// Leaked warns of each way in which the results may depend on the head.
func (r *Runner) runOnBase(ctx context.Context, s *repo.Subject, jobs []*job) (leaked []problem.Problem, err error) {
	r.Busy.Lock()
	defer r.Busy.Unlock()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	commit, err := r.obtainBase(ctx, s)
	if err != nil {
		return nil, failAll(ctx, jobs, err)
	}
	built := builtAfter(ctx, r.git, s.Change)
	base, err := r.trees(s).Make(ctx, tree.Contents{Commit: commit, Taken: jobs[0].configFiles, EarlierSteps: r.Workspace != nil})
	if err != nil {
		return nil, failAll(ctx, jobs, err)
	}

	where := side{root: base.Root, env: r.Env}
	if base.Root != r.git.Root {
		where.original = r.git.Root
		where.env = redirect(r.withEditableInstalls(r.git.Root), r.git.Root, base.Root)
	}
	for _, j := range jobs {
		j.side = where
	}
	built.watch(base.Root)
	putBack, err := clearReports(jobs)
	if err == nil {
		r.runAll(ctx, jobs, " on the base")
	} else {
		err = failAll(ctx, jobs, err)
	}
	leaked = slices.Concat(r.leakWarnings(s, commit, where), built.check(base.Root))
	if err := errors.Join(err, putBack(), base.Remove(ctx), ctx.Err()); err != nil {
		return nil, err
	}
	for _, j := range jobs {
		j.err = cmp.Or(j.err, j.checkStayedInCopy(ctx, s.Change))
	}
	return leaked, nil
}

// failAll records why the base cannot be analysed. It returns an error if the run cannot go on.
func failAll(ctx context.Context, jobs []*job, cause error) error {
	if _, isFatal := errors.AsType[problem.Problem](cause); isFatal {
		return cause
	}
	if tree.IsDiskFull(cause) {
		cause = problem.Problem{
			Kind:   problem.Incomplete,
			Text:   fmt.Sprintf("there is no room for a copy of the base: %v", cause),
			Remedy: "make room on the disk, or set allow-incomplete to let added lines decide",
		}
	}
	for _, j := range jobs {
		j.err = cause
	}
	return ctx.Err()
}

// obtained is the answer to a request for a commit.
type obtained struct {
	id     string
	commit *tree.Commit
	err    error
}

// obtainBase returns the base commit with all its files at hand. It fetches what is missing only once.
func (r *Runner) obtainBase(ctx context.Context, s *repo.Subject) (*tree.Commit, error) {
	switch {
	case r.git == nil:
		return nil, errors.New("the folder is no git repository; install git before the checkout")
	case s.Base.Commit == "":
		return nil, errors.New("a diff names no commit; use --base in place of --diff")
	case r.base.id != s.Base.Commit:
		r.base.id = s.Base.Commit
		r.base.commit, r.base.err = tree.Obtain(ctx, r.git, s.Base.Commit, r.Scratch, r.Credentials)
	}
	return r.base.commit, r.base.err
}

// trees returns what makes the base's trees.
func (r *Runner) trees(s *repo.Subject) tree.Provider {
	elsewhere := tree.Elsewhere{Scratch: r.Scratch, CacheDir: r.CacheDir, Like: r.usersWorkTree(s)}
	if r.Workspace == nil {
		return elsewhere
	}
	return tree.InPlace{Workspace: r.Workspace, Elsewhere: elsewhere}
}

// usersWorkTree returns the head's folder, or the one that the head is a copy of.
func (r *Runner) usersWorkTree(s *repo.Subject) string {
	if r.Staged != nil {
		return r.Staged.original
	}
	return s.Workspace.Root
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
