// Package analyse runs analysers on both sides of a change. Nothing else in hunkgate starts one.
package analyse

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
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
	// Timeout is zero for the default.
	Timeout time.Duration
}

// Site says where analysers run.
type Site struct {
	// Env is the analysers' environment.
	Env []string
	// CacheDir keeps the base's results. It is "" for no cache.
	CacheDir string
	// InPlace is set when the checkout is disposable, so that the base is analysed in it and not in a copy.
	InPlace bool
	// Staged is set when the head is a copy of what the user has staged.
	Staged *Staged
	// BaseError says why the base commit cannot be had, if that is known already.
	BaseError error
}

// Plan says which analysers to run, and how to read what they report.
type Plan struct {
	Site
	Tools  []Tool
	Reader input.Reader
	Policy annotate.Policy
	// Progress, if set, is called when a tool starts. The function that it returns is called when the tool ends.
	Progress func(what string) (done func())
	// Busy is held while there are processes to end or files to put back.
	Busy sync.Locker
}

// Runner has run the tools on the head. As a baseline, it runs them on the base.
type Runner struct {
	Plan
	// Reports and Problems are those of the head.
	Reports  []*input.Report
	Problems []problem.Problem

	// head holds each tool's job on the head, and started says when those began.
	head    []*job
	started time.Time
}

// RunHead runs the tools on the work tree. An analyser that breaks down is a problem, and not an error.
func RunHead(ctx context.Context, s *repo.Subject, plan Plan) (*Runner, error) {
	plan.Busy.Lock()
	defer plan.Busy.Unlock()
	removeLeftovers()

	r := &Runner{Plan: plan}
	r.Tools = slices.Clone(plan.Tools)
	if r.Staged != nil {
		r.moveToStaged()
	}
	for i := range r.Tools {
		t := &r.Tools[i]
		if dir, inside := s.Workspace.Relative(s.Workspace.Dir); t.Here && inside && dir != "." {
			t.Directory = dir
		}
		files, err := r.filesFor(ctx, s, *t, false)
		if err != nil {
			return nil, err
		}
		r.head = append(r.head, &job{Tool: *t, side: side{root: s.Workspace.Root, env: r.Env}, files: files})
	}
	r.started = time.Now().Add(-20 * time.Millisecond) // file systems stamp files from a coarser clock
	r.runAll(ctx, r.head, "")
	for _, j := range r.head {
		if err := r.collect(ctx, s, j); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// collect reads what a job on the head has left behind.
func (r *Runner) collect(ctx context.Context, s *repo.Subject, j *job) (err error) {
	j.reports, err = j.read(r.Reader, s.Workspace.Root)
	breakdown, broke := errors.AsType[problem.Problem](err)
	switch {
	case broke && ctx.Err() == nil:
		standIn := j.failedReport(err)
		standIn.Broken = true
		j.reports = []*input.Report{standIn}
		r.Problems = append(r.Problems, breakdown)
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

// runAll runs jobs side by side.
func (r *Runner) runAll(ctx context.Context, jobs []*job, where string) {
	const fewestAtOnce = 4 // analysers often wait, or use one core
	var group sync.WaitGroup
	slots := make(chan struct{}, max(runtime.NumCPU(), fewestAtOnce))
	for _, j := range jobs {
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
