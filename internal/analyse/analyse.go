// Package analyse runs analysers on both sides of a change. Nothing else in hunkgate starts one.
package analyse

import (
	"context"
	"runtime"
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
