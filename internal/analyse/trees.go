package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// runOnBase runs jobs in trees of the base commit. If that cannot be had, they fail. It returns an error only if the run cannot go on.
func (r *Runner) runOnBase(ctx context.Context, s *repo.Subject, jobs []*job) error {
	if len(jobs) == 0 {
		return nil
	}
	commit, err := r.obtainBase(ctx, s)
	if err != nil {
		return failAll(ctx, jobs, err)
	}
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return err
	}
	contents := tree.Contents{Commit: commit, Renamed: map[string]string{}}
	for _, e := range since.Entries() {
		if e.OldPath != "" && e.NewPath != "" && e.OldPath != e.NewPath {
			contents.Renamed[e.NewPath] = e.OldPath
		}
	}
	// One tool's configuration may be another's source code, so only jobs that need the same tree share one.
	groups := map[string][]*job{}
	for _, j := range jobs {
		groups[j.setup.key()] = append(groups[j.setup.key()], j)
	}
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		group := groups[key]
		edited := slices.DeleteFunc(slices.Clone(group[0].setup.edited), func(name string) bool {
			return since.Entry(name) != nil || since.OldEntry(name) != nil
		})
		contents.Taken, contents.TakenLater = slices.Concat(group[0].setup.taken, edited), nil
		// A config file may be a manifest too, and the base's dependencies must come from its own.
		if len(group[0].setup.installs) > 0 {
			contents.Taken, contents.TakenLater = edited, group[0].setup.taken
		}
		if err := r.runInTree(ctx, s, contents, group, " on the base"); err != nil {
			return err
		}
	}
	for _, j := range jobs {
		j.err = cmp.Or(j.err, j.checkStayedInCopy(ctx, s.Change))
	}
	return nil
}

// runInTree makes a tree with the setup that the jobs have in common, and runs them there. Where ends the names in the progress display.
func (r *Runner) runInTree(ctx context.Context, s *repo.Subject, contents tree.Contents, jobs []*job, where string) error {
	r.Busy.Lock()
	defer r.Busy.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	setup := jobs[0].setup
	contents.Untracked = slices.Concat(setup.dependencies, setup.shared)
	contents.Caches = setup.caches
	if setup.builds {
		contents.Bound = slices.DeleteFunc(slices.Concat(contents.Added, setup.shared), func(name string) bool { return !r.isBound(name) })
	}
	made, err := r.trees(s).Make(ctx, contents)
	if err != nil {
		return failAll(ctx, jobs, err)
	}
	inTree := side{root: made.Root, env: r.Env}
	if made.Root != r.git.Root {
		inTree.original = r.git.Root
		inTree.env = redirect(r.withEditableInstalls(r.git.Root), r.git.Root, made.Root)
	}
	inTree.env = withOwnBuildFolders(inTree.env, made.Root, r.Scratch)
	for _, j := range jobs {
		j.side = inTree
	}
	putBack, err := clearReports(jobs)
	if err != nil {
		err = failAll(ctx, jobs, err)
	} else {
		endDaemons := watchDaemons(jobs)
		var ungenerated []string
		r.setUp(ctx, jobs, func() error {
			for _, folder := range setup.scriptless {
				ungenerated = append(ungenerated, made.Generated(ctx, folder)...)
			}
			return errors.Join(made.Borrow(ctx, setup.generated), contents.TakeRest(made))
		}, where)
		r.runAll(ctx, jobs, where)
		for _, j := range jobs {
			j.ungenerated = ungenerated
			if len(j.outputs) > 0 {
				j.outputs[0].Ungenerated = ungenerated
			}
		}
		endDaemons()
	}
	return errors.Join(err, putBack(), made.Remove(ctx), ctx.Err())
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

var errNoRepository = errors.New("the folder is no git repository; install git before the checkout")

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
		return nil, errNoRepository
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
