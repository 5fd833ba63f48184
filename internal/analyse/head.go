package analyse

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// RunHead runs the tools on the work tree. An analyser that breaks down is a problem, and not an error.
func RunHead(ctx context.Context, s *repo.Subject, plan Plan) (*Runner, error) {
	r := &Runner{Plan: plan}
	if err := r.prepareHead(ctx, s); err != nil {
		return nil, err
	}
	r.Busy.Lock()
	err := r.runHeadJobs(ctx, s)
	r.Busy.Unlock()
	if err != nil {
		return nil, err
	}
	for _, j := range r.head {
		if err := r.completeBuild(ctx, s, j); err != nil {
			return nil, err
		}
		if err := r.excuseOldFailure(ctx, s, j); err != nil {
			return nil, err
		}
		if err := r.collect(ctx, s, j); err != nil {
			return nil, err
		}
	}
	r.Problems = append(r.Problems, r.rewrittenFiles(s)...)
	return r, nil
}

func (r *Runner) runHeadJobs(ctx context.Context, s *repo.Subject) (err error) {
	r.prepareHeadJobs(ctx)
	r.before, err = rememberFiles(ctx, s, r.Fixes)
	if err == nil {
		r.runAll(ctx, r.head, "")
	}
	return err
}

// prepareHead makes the head's jobs, and does what has to come before any command runs.
func (r *Runner) prepareHead(ctx context.Context, s *repo.Subject) error {
	r.Tools = r.placed(s, r.Tools)
	if r.Staged != nil {
		r.moveToStaged()
	}
	if git := repo.FindGit(s.Workspace.Root, r.Env); git != nil && git.Root == s.Workspace.Root {
		r.git = git
		if r.Workspace != nil {
			r.git = git.Trusted()
		}
	}
	// An analyser could configure git to hand over the token, so it is used now or never.
	if r.Credentials.Token != "" && r.WantsBase {
		_, _ = r.obtainBase(ctx, s) // the error is kept until the base is needed
	}
	r.Credentials = repo.Credentials{}
	if err := r.takeStock(ctx); err != nil {
		return err
	}
	for _, t := range r.Tools {
		j := &job{entry: r.entryOf(t), side: side{root: s.Workspace.Root, env: r.Env}, scratch: r.Scratch, inWorkflow: r.Workspace != nil}
		_, j.unshared = j.divide(j.root, slices.Concat(r.stock.Loose, r.stock.Edited))
		r.head = append(r.head, j)
	}
	if err := r.traceSettings(ctx, s); err != nil {
		return err
	}
	for _, j := range r.head {
		if err := r.chooseFiles(ctx, s, j); err != nil {
			return err
		}
	}
	return nil
}

// placed returns tools with the folder in which each runs, and with commands that lead to the head.
func (r *Runner) placed(s *repo.Subject, tools []Tool) []Tool {
	tools = slices.Clone(tools)
	for i := range tools {
		t := &tools[i]
		if dir, inside := s.Workspace.Relative(s.Workspace.Dir); t.Here && inside && dir != "." {
			t.Directory = dir
		}
		t.Run, t.Prepare = r.Staged.redirected(t.Run), r.Staged.redirected(t.Prepare)
	}
	return tools
}

// takeStock notes what the work tree holds besides its commit. What the run itself writes there is no loose file.
func (r *Runner) takeStock(ctx context.Context) (err error) {
	if r.git == nil {
		return nil
	}
	r.stock, err = tree.TakeStock(ctx, r.git, r.Workspace != nil)
	if err != nil || r.Workspace != nil {
		return err
	}
	if r.Staged != nil && (r.Prepare != "" || slices.ContainsFunc(r.Tools, func(t Tool) bool { return t.Prepare != "" })) {
		// The copy's build folders lead back to the work tree, and prepare makes them anew.
		for _, name := range r.stock.Loose {
			if r.isBound(name) {
				err = errors.Join(err, os.RemoveAll(filepath.Join(r.Staged.root, name)))
			}
		}
		r.stock.Loose = slices.DeleteFunc(r.stock.Loose, func(name string) bool { return statOrNil(r.Staged.root, name) == nil })
	}
	r.added, _ = r.git.Uncommitted(ctx) // it fails before the first commit, where no tree can be made either
	return err
}

// chooseFiles gives a job of the head its files, and says so if it has none.
func (r *Runner) chooseFiles(ctx context.Context, s *repo.Subject, j *job) (err error) {
	j.files, err = r.filesFor(ctx, s, j.Tool, scope{})
	if err == nil && j.isSkipped() && s.Change != nil {
		j.allFiles, err = r.widens(ctx, s, j)
	}
	if j.allFiles && err == nil {
		j.files, err = r.filesFor(ctx, s, j.Tool, scope{all: true})
	}
	switch {
	case err != nil || !j.isSkipped():
	case len(j.Files) > 0:
		r.say("%s was skipped: no file to check matches %s", j.Name, strings.Join(j.Files, ", "))
	default:
		r.say("%s was skipped: there is no file to check", j.Name)
	}
	return err
}

// collect reads what a job on the head has left behind.
func (r *Runner) collect(ctx context.Context, s *repo.Subject, j *job) (err error) {
	j.reports, j.err = j.read(ctx, r.Reader, s.Workspace.Root)
	j.wordings = countWordings(j.reports)
	err = j.err
	breakdown, broke := errors.AsType[problem.Problem](err)
	switch {
	case broke && ctx.Err() == nil:
		standIn := j.failedReport(err)
		standIn.Broken = true
		j.reports = []*input.Report{standIn}
		// Tools that share a command prepare share its failure.
		if !slices.ContainsFunc(r.Problems, func(p problem.Problem) bool { return p.Text == breakdown.Text }) {
			r.Problems = append(r.Problems, breakdown)
		}
	case err != nil:
		return err
	case len(j.outputs) == 0 && len(j.Files) > 0:
		warnings, err := j.checkGlobs(ctx, s)
		if err != nil {
			return err
		}
		r.Problems = append(r.Problems, warnings...)
	}
	r.Reports = append(r.Reports, j.reports...)
	return nil
}
