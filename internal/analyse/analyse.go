// Package analyse runs analysers on both sides of a change. Nothing else in hunkgate starts one.
package analyse

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// DefaultTimeout is how long an analyser may run on one side.
const DefaultTimeout = 10 * time.Minute

// Tool says how to run one analyser.
type Tool struct {
	input.Tool
	// Run is a shell command. Engine, in its place, is the image of a Code Climate engine.
	Run, Engine string
	// EngineConfig is JSON, or nil.
	EngineConfig []byte
	// Files and ConfigFiles are globs that start at Directory.
	Files, ConfigFiles []string
	// Here is set for a command that the user typed, which runs in the working directory and not in Directory.
	Here bool
	// Timeout is zero for the default.
	Timeout time.Duration
}

// Runner runs the tools on the head, and later, as a baseline, on the base.
type Runner struct {
	Tools  []Tool
	Reader input.Reader
	Policy annotate.Policy
	// Env is the analysers' environment.
	Env []string
	// CacheDir keeps the base's results. It is "" for no cache.
	CacheDir string
	// InPlace is set when the checkout is disposable, so that the base is analysed in it and not in a copy.
	InPlace bool
	// AllowIncomplete turns an analyser's breakdown into a failure in its report.
	AllowIncomplete bool
	// Progress, if set, is called when a tool starts. The function that it returns is called when the tool ends.
	Progress func(what string) (done func())

	// original is the user's work tree if the head is a copy of what is staged there, or "".
	original string
	// head holds each tool's job on the head, and started says when those began.
	head    []*job
	started time.Time
	// baseError says why the base cannot be had, if Fetch has found that out.
	baseError error
	// busy is held while there are processes to end or files to put back.
	busy sync.Mutex
}

// Wait returns once an interrupted run has ended its analysers and put the files back.
func (r *Runner) Wait() {
	r.busy.Lock()
	defer r.busy.Unlock()
}

// Head runs the tools on the work tree, and returns their reports.
func (r *Runner) Head(ctx context.Context, s *repo.Subject) (reports []*input.Report, err error) {
	r.busy.Lock()
	defer r.busy.Unlock()
	removeLeftovers()
	jobs := make([]*job, len(r.Tools))
	for i := range r.Tools {
		if dir, inside := s.Workspace.Relative(s.Workspace.Dir); r.Tools[i].Here && inside && dir != "." {
			r.Tools[i].Directory = dir
		}
		tool := r.Tools[i]
		jobs[i] = &job{Tool: tool, side: side{root: s.Workspace.Root, env: r.Env}}
		if jobs[i].files, err = r.filesFor(ctx, s, tool, false); err != nil {
			return nil, err
		}
	}
	// File systems stamp files from a coarser clock.
	r.head, r.started = jobs, time.Now().Add(-20*time.Millisecond)
	r.runAll(ctx, jobs, "")
	for _, j := range jobs {
		j.reports, err = j.read(r.Reader, s.Workspace.Root)
		if _, broke := errors.AsType[*Error](err); broke && r.AllowIncomplete && ctx.Err() == nil {
			j.reports, err = []*input.Report{j.failedReport(err)}, nil
		}
		if err == nil && len(j.outputs) == 0 && len(j.Files) > 0 {
			err = j.checkGlobs(ctx, s)
		}
		if err != nil {
			return nil, err
		}
		reports = append(reports, j.reports...)
	}
	return reports, nil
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
