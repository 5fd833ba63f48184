package analyse

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path"
	"slices"

	"github.com/hunkgate/hunkgate/internal/analyse/deps"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Load analyses the base in as many steps as it takes to find the cause of each finding. It makes Runner a baseline.
func (r *Runner) Load(ctx context.Context, run *baseline.Run) (baseline.Contents, error) {
	s := run.Subject
	heads := slices.DeleteFunc(slices.Clone(r.head), func(j *job) bool { return !r.needsBase(j) })
	if s.Change == nil || len(heads) == 0 {
		return baseline.Contents{}, nil
	}
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return baseline.Contents{}, err
	}
	q := &inquiry{Runner: r, run: run, since: since, heads: heads}
	q.changed, err = r.changedDependencies(ctx, s)
	if err != nil {
		return baseline.Contents{}, err
	}
	q.cache, err = r.openCache(ctx, s)
	if err != nil {
		return baseline.Contents{}, err
	}
	if err := q.takeSteps(ctx); err != nil {
		return baseline.Contents{}, err
	}
	// What an analyser finds can change while the code does not, as when an advisory is published.
	for _, t := range q.trials {
		wasCached := slices.ContainsFunc(t.jobs[:], func(j *job) bool { return j != nil && j.cached })
		if wasCached && q.trace.Summary(t.TracedTool).BlamesUntouched {
			q.distrusted = append(q.distrusted, t.head)
		}
	}
	if len(q.distrusted) > 0 {
		if err := q.takeSteps(ctx); err != nil {
			return baseline.Contents{}, err
		}
	}
	contents := q.trace.Contents()
	for _, t := range q.trials {
		contents.Problems = append(contents.Problems, t.problems(q.trace.Summary(t.TracedTool))...)
	}
	contents.Problems = append(contents.Problems, r.leakWarnings(s, q.trials)...)
	return contents, nil
}

// needsBase reports whether a job of the head has something to report, or an exit code to explain.
func (r *Runner) needsBase(head *job) bool {
	matters := func(each *input.Report) bool { return slices.ContainsFunc(each.Findings, r.Policy.CouldReport) }
	return head.err == nil && (head.worstOutput().Code != 0 || slices.ContainsFunc(head.reports, matters))
}

// inquiry is the analysis of one base for all the tools that need it.
type inquiry struct {
	*Runner
	run   *baseline.Run
	since *repo.Comparison
	heads []*job
	// changed are the dependencies that the change alters.
	changed []deps.Installation
	cache   resultCache
	// distrusted are the heads whose cached results are not to be used.
	distrusted []*job

	trials []*trial
	trace  *baseline.Trace
}

// takeSteps starts every tool's trial anew, and takes each step for the tools that need it.
func (q *inquiry) takeSteps(ctx context.Context) error {
	lacking := q.lackingSubmodules(ctx)
	q.trials = nil
	var traced []*baseline.TracedTool
	for _, head := range q.heads {
		t := q.newTrial(head, q.changed, lacking)
		t.patches = slices.ContainsFunc(q.since.Entries(), isPatch)
		q.trials = append(q.trials, t)
		traced = append(traced, t.TracedTool)
	}
	q.trace = baseline.NewTrace(q.run, traced)
	for step := range baseline.StepCount {
		due := slices.DeleteFunc(slices.Clone(q.trials), func(t *trial) bool {
			return !q.trace.Needs(t.TracedTool, step) && (!t.offers(step) || t.explainsHead())
		})
		if len(due) == 0 {
			continue
		}
		if err := q.takeStep(ctx, step, due); err != nil {
			return err
		}
	}
	return nil
}

func isPatch(e *repo.Entry) bool { return path.Ext(cmp.Or(e.NewPath, e.OldPath)) == ".patch" }

// lackingSubmodules returns those whose versions in the base cannot be had.
func (q *inquiry) lackingSubmodules(ctx context.Context) []string {
	s := q.run.Subject
	if statOrNil(s.Workspace.Root, ".gitmodules") == nil && q.since.OldEntry(".gitmodules") == nil {
		return nil // a cached result then needs no look at the commit
	}
	commit, err := q.obtainBase(ctx, s)
	if err != nil {
		return nil // every step meets the same error
	}
	var names []string
	for _, name := range slices.Sorted(maps.Keys(commit.Lacking)) {
		names = append(names, fmt.Sprintf("the submodule %s (%s)", name, plain.Line(maskSecrets(commit.Lacking[name].Error(), nil))))
	}
	return names
}

func (q *inquiry) takeStep(ctx context.Context, step baseline.Step, due []*trial) (err error) {
	s := q.run.Subject
	var pending []*job
	for _, t := range due {
		j := t.jobFor(step, s.Workspace.Root)
		t.jobs[step] = j
		j.files, err = q.filesFor(ctx, s, j.Tool, scope{onBase: true, all: t.head.allFiles})
		if err != nil {
			return err
		}
		if j.isSkipped() {
			continue
		}
		j.cacheFile = q.cache.file(j)
		j.cached = !slices.Contains(q.distrusted, t.head) && q.cache.load(j)
		if !j.cached {
			pending = append(pending, j)
		}
	}
	if err := q.runOnBase(ctx, s, pending); err != nil {
		return err
	}
	var analyses []baseline.Analysis
	for _, t := range due {
		j := t.jobs[step]
		sets, err := q.readBase(ctx, j)
		if err != nil {
			return err
		}
		analyses = append(analyses, baseline.Analysis{Tool: t.TracedTool, Sets: sets, Failed: j.err != nil})
	}
	return q.trace.Record(ctx, step, analyses)
}

// readBase returns the sets of a job on the base, and caches its outputs. If they cannot be believed, it fails the job.
func (q *inquiry) readBase(ctx context.Context, j *job) (sets []*baseline.Set, err error) {
	reader := q.Reader
	reader.Baseline = true
	j.reports, j.err = j.read(ctx, reader, q.run.Subject.Workspace.Root)
	if j.err == nil {
		sets, err = q.locate(ctx, j)
		if err != nil {
			return nil, err
		}
		j.wordings = countWordings(j.reports)
		files, err := q.run.Subject.Analysed.Files.List(ctx)
		if err != nil {
			return nil, err
		}
		j.unwritten = j.unwrittenReports(q.since, files)
		j.err = cmp.Or(j.checkFinished(), j.checkIsOfBase(ctx, q.run.Subject.Workspace, q.since))
	}
	if j.err != nil {
		j.reports = []*input.Report{j.failedReport(j.err)}
		return q.locate(ctx, j)
	}
	if !j.cached && !j.isSkipped() && !slices.ContainsFunc(j.reports, hasFailure) {
		q.cache.store(ctx, j)
	}
	j.forgetTakenFiles()
	return sets, nil
}

// locate puts the findings of a job's reports on the base's files.
func (q *inquiry) locate(ctx context.Context, j *job) ([]*baseline.Set, error) {
	for _, base := range j.reports {
		speakFor(base.Report, j.head.reports)
	}
	old := reports.Baseline{Commit: q.run.Subject.Base.Commit, Reports: j.reports, Current: j.head.reports}
	contents, err := old.Load(ctx, q.run)
	j.problems = contents.Problems
	return contents.Sets, err
}

// forgetTakenFiles makes the base's reports say nothing about the files that it took from the head, or they would excuse their own errors.
func (j *job) forgetTakenFiles() {
	for _, r := range j.reports {
		r.Findings = slices.DeleteFunc(r.Findings, func(f *report.Finding) bool { return slices.Contains(j.setup.taken, f.Path) })
		for _, path := range j.setup.taken {
			r.Failures = append(r.Failures, report.Failure{File: report.File{Path: path}})
		}
	}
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
