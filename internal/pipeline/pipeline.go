// Package pipeline is the one sequence behind every command: open the change, run the analysers, read the reports, judge, and export.
package pipeline

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/output"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Host is where a change comes from: a work tree on this machine, or the event of a workflow.
type Host interface {
	// Root returns the folder that holds the repository.
	Root() string
	// Open returns the change as it is now. It is called again after analysers have run, since they may generate or rewrite files.
	// Given waits for the reports that the user named, which may say what commit was analysed.
	Open(ctx context.Context, options Options, given func() ([]*input.Report, error)) (*repo.Subject, []problem.Problem, error)
	// CheckRevisions returns a doubt for each report that says that it describes a commit without the change.
	CheckRevisions(ctx context.Context, s *repo.Subject, reports []*input.Report) ([]problem.Problem, error)
	// Site says where the analysers run, and so where the base's trees are made.
	Site() (analyse.Site, error)
}

// Options are the user's choices. SourceRoot is as the user wrote it.
type Options struct {
	gate.Options
	// Settings hold the analysers to start, and Sources the reports to read besides theirs.
	analyse.Settings
	SettingsFile analyse.SettingsFile
	Sources      input.Sources
	Patterns     input.PatternOptions
	Exports      []output.Target
	// Fix is set when the fixes of the reported findings will be applied.
	Fix bool
	// Problems are remarks about the options themselves.
	Problems []problem.Problem

	// Progress, if set, is called when a tool starts. The function that it returns is called when the tool ends.
	Progress func(tool string) (done func())
	// Say shows a note of one line on what the analysers are doing. Several goroutines may call it, and its text is untrusted.
	Say func(text string)
	// Redact, if set, takes secrets out of the exported text.
	Redact func(string) string
}

// Run is one pass through the sequence.
type Run struct {
	host    Host
	options Options
	// busy is held while there are analysers to end or files to put back.
	busy sync.Mutex
	// scratch is set once there are analysers to run.
	scratch tree.Scratch
	runner  *analyse.Runner
	// breakdowns is the error for the analysers that broke on the head. It comes before any later one, which it may have caused.
	breakdowns error
}

// New returns a run that has not started.
func New(host Host, options Options) *Run { return &Run{host: host, options: options} }

// Close removes the run's temporary files. If it was interrupted, Close first waits until it has ended its analysers and put the files back.
func (r *Run) Close(ctx context.Context) {
	r.busy.Lock()
	defer r.busy.Unlock()
	if r.scratch != "" {
		r.scratch.Remove(ctx)
	}
}

// makeScratch makes the temporary folder, unless Close may have been called already.
func (r *Run) makeScratch(ctx context.Context) (err error) {
	r.busy.Lock()
	defer r.busy.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	r.scratch, err = tree.NewScratch(ctx, r.host.Root())
	return err
}

// Result is an outcome with the code and the reports that it is about.
type Result struct {
	*outcome.Outcome
	Subject *repo.Subject
	Reports []*input.Report
	// IsAsAnalysed is set when analysers were run for Options.Fix. It reports whether a file is still the one that they saw.
	IsAsAnalysed func(path string) bool
}

// Judge decides on the change, and writes the exports.
// If it reaches no verdict but has findings to show, it returns a result together with the error, and exports nothing.
func (r *Run) Judge(ctx context.Context) (*Result, error) {
	in, options, err := r.gather(ctx)
	if err != nil {
		return nil, cmp.Or(r.breakdowns, err)
	}
	out, err := gate.Judge(ctx, in, options.Options)
	if out == nil {
		return nil, cmp.Or(r.breakdowns, err)
	}
	result := &Result{Outcome: out, Subject: in.Subject, Reports: in.Reports}
	if err != nil {
		return result, err
	}
	if err := output.Write(options.Exports, out, options.Reader, options.Redact); err != nil {
		return nil, err
	}
	if r.runner != nil && options.Fix {
		result.IsAsAnalysed = r.runner.IsAsAnalysed
	}
	return result, nil
}

// Accept returns the baseline file to write in the place of the one called name. See gate.Accept.
func (r *Run) Accept(ctx context.Context, name string, prune bool) (*gate.Acceptance, error) {
	in, options, err := r.gather(ctx)
	if err != nil {
		return nil, err
	}
	return gate.Accept(ctx, in, options.Options, name, prune)
}

// gather returns the change with all its reports, and the options with their patterns and source root resolved.
func (r *Run) gather(ctx context.Context) (in gate.Input, options Options, err error) {
	options = r.options
	if err := options.Reader.LoadPatterns(options.Patterns); err != nil {
		return in, options, err
	}
	if len(options.Tools) > 0 {
		in, err = r.analyse(ctx, options)
		if err != nil {
			return in, options, err
		}
	}

	// The reports are read only now, since an analyser may have written them. The host works meanwhile.
	given := sync.OnceValues(func() ([]*input.Report, error) { return options.Reader.ReadAll(r.host.Root(), options.Sources) })
	go func() { _, _ = given() }()
	s, opening, openErr := r.host.Open(ctx, options, given)
	reports, readErr := given()
	if err := cmp.Or(readErr, openErr); err != nil {
		return in, options, err
	}
	in.Subject = s
	in.Reports = append(in.Reports, reports...)

	doubts, err := r.host.CheckRevisions(ctx, s, in.Reports)
	if err != nil {
		return in, options, err
	}
	in.Problems = slices.Concat(doubts, opening, options.Problems, in.Problems)
	options.SourceRoot, err = paths.SourceRoot(ctx, s, options.SourceRoot)
	return in, options, err
}

// analyse runs the tools on the head. They run on the base later, and only if the gate asks for it.
func (r *Run) analyse(ctx context.Context, options Options) (gate.Input, error) {
	none := func() ([]*input.Report, error) { return nil, nil }
	s, _, err := r.host.Open(ctx, options, none) // its problems come up again when it is opened for the verdict
	if err != nil {
		return gate.Input{}, err
	}
	if _, err := paths.SourceRoot(ctx, s, options.SourceRoot); err != nil {
		return gate.Input{}, err // the user need not wait for the analysers to learn of a mistyped option
	}
	site, err := r.host.Site()
	if err != nil {
		return gate.Input{}, err
	}
	if err := r.makeScratch(ctx); err != nil {
		return gate.Input{}, err
	}
	runner, err := analyse.RunHead(ctx, s, analyse.Plan{
		Site: site, Settings: options.Settings, SettingsFile: options.SettingsFile,
		Reader: options.Reader, Policy: options.Policy, Progress: options.Progress, Say: options.Say,
		Busy: &r.busy, Scratch: r.scratch, WantsBase: len(options.Baseline) == 0, Fixes: options.Fix,
	})
	if err != nil {
		return gate.Input{}, err
	}
	r.runner = runner
	_, r.breakdowns = problem.Judge(runner.Problems, problem.Gate{Failed: true, AllowIncomplete: options.AllowIncomplete})
	if r.breakdowns != nil {
		worked := func(report *input.Report) bool { return !report.Broken }
		isAnyLeft := slices.ContainsFunc(runner.Reports, worked) || !options.Sources.IsEmpty()
		if !isAnyLeft || !problem.RefusalFor(r.breakdowns).LeavesFindings() {
			return gate.Input{}, r.breakdowns
		}
	}
	return gate.Input{Reports: runner.Reports, Base: runner, Problems: runner.Problems}, nil
}
