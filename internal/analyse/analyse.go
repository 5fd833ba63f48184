// Package analyse runs analysers on both sides of a change. Nothing else in hunkgate starts one.
package analyse

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// DefaultTimeout is how long an analyser may run on one side.
const DefaultTimeout = 10 * time.Minute

// Tool says how to run one analyser.
type Tool struct {
	input.Tool
	// Engine is the image of a Code Climate engine, in place of Run.
	Engine string
	// EngineConfig is JSON, or nil.
	EngineConfig []byte
	// Files and ConfigFiles are globs that start at Directory.
	Files, ConfigFiles []string
	// Here is set for a command that the user typed, which runs in the working directory and not in Directory.
	Here bool
	// Prepare, if set, takes the place of that of the Settings.
	Prepare string
	// Timeout is zero for the default.
	Timeout time.Duration
}

// Settings are what a settings file, together with the flags and inputs, says about running analysers.
type Settings struct {
	Tools []Tool
	// Install is the shell command that installs the dependencies in a made tree, or "" for the package manager's own.
	Install string
	// Prepare is a shell command that builds or generates, on each side before the analysers.
	Prepare string
	// Share holds globs of ignored paths, of which every side gets the work tree's.
	Share []string
}

// SettingsFile says how to learn the base's settings.
type SettingsFile struct {
	// Paths are the absolute paths at which a settings file was looked for. There are none if it has no say in what is run.
	Paths []string
	// Parse returns the settings that the same flags and inputs give with another version of the file.
	Parse func(data []byte) (Settings, error)
}

// Site says where analysers run.
type Site struct {
	// Env is the analysers' environment.
	Env []string
	// CacheDir keeps the base's results. It is "" for no cache.
	CacheDir string
	// Workspace is set in a job of a workflow. The base then takes the checkout's place, and has what earlier steps have done.
	Workspace *tree.Workspace
	// Credentials are for fetching the base. No analyser gets them.
	Credentials repo.Credentials
	// Staged is set when the head is a copy of what the user has staged.
	Staged *Staged
}

// Plan says which analysers to run, and how to read what they report.
type Plan struct {
	Site
	Settings
	SettingsFile SettingsFile
	Reader       input.Reader
	Policy       annotate.Policy
	// Progress, if set, is called when a tool starts. The function that it returns is called when the tool ends.
	Progress func(what string) (done func())
	// Say shows a note of one line on what is being done. Several goroutines may call it.
	Say func(text string)
	// Busy is held while there are processes to end or files to put back.
	Busy sync.Locker
	// Scratch holds the analysers' output, and must outlast the reading of it.
	Scratch tree.Scratch
	// WantsBase is set when the Runner will serve as the baseline, and Fixes when findings' fixes will be applied.
	WantsBase, Fixes bool
}

// Runner has run the tools on the head. As a baseline, it runs them on the base.
type Runner struct {
	Plan
	// Reports and Problems are those of the head.
	Reports  []*input.Report
	Problems []problem.Problem

	// git is nil unless the work tree is a repository's.
	git *repo.Git
	// head holds each tool's job on the head.
	head   []*job
	before fileStates
	// stock is what the work tree held before the run. On a laptop, added are its uncommitted files, which are code.
	stock tree.Stock
	added []string
	// base is the base commit, once it has been asked for.
	base obtained
}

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

// runAll runs jobs side by side, except those that have failed already.
func (r *Runner) runAll(ctx context.Context, jobs []*job, where string) {
	const fewestAtOnce = 4 // analysers often wait, or use one core
	var group sync.WaitGroup
	slots := make(chan struct{}, max(runtime.NumCPU(), fewestAtOnce))
	for _, j := range jobs {
		if j.err != nil {
			continue
		}
		slots <- struct{}{}
		group.Go(func() {
			defer func() { <-slots }()
			if r.Progress != nil {
				defer r.Progress(j.Name + where)()
			}
			j.outputs, j.err = j.run(ctx)
		})
	}
	group.Wait()
}
