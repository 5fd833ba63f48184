package analyse

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Load analyses the base with the tools whose findings on the head could be reported. It makes Runner a baseline.
func (r *Runner) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	s := run.Subject
	if s.Change == nil {
		return contents, nil
	}
	jobs, err := r.baseJobs(ctx, s)
	if err != nil || len(jobs) == 0 {
		return contents, err
	}
	cache, err := r.openCache(ctx, s)
	if err != nil {
		return contents, err
	}
	pending := slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return j.needsFiles() && len(j.files) == 0 || cache.load(j) })
	leaked, err := r.runOnBases(ctx, s, pending)
	if err != nil {
		return contents, err
	}

	old := reports.Baseline{Commit: s.Base.Commit}
	var problems []problem.Problem
	for _, j := range jobs {
		problems = append(problems, j.readBase(ctx, r.Reader, s.Workspace.Root)...)
		if slices.Contains(pending, j) && !slices.ContainsFunc(j.reports, hasFailure) && len(leaked) == 0 {
			cache.store(ctx, j)
		}
		old.Reports = append(old.Reports, j.reports...)
		old.Current = append(old.Current, j.head.reports...)
	}
	contents, err = old.Load(ctx, run)
	if err != nil {
		return contents, err
	}
	for _, j := range jobs {
		j.forgetConfigFiles()
	}
	contents.Problems = slices.Concat(problems, leaked, contents.Problems)
	return contents, nil
}

// baseJobs returns a job for each tool whose findings on the head could be reported.
func (r *Runner) baseJobs(ctx context.Context, s *repo.Subject) (jobs []*job, err error) {
	matters := func(each *input.Report) bool { return slices.ContainsFunc(each.Findings, r.Policy.CouldReport) }
	for _, head := range r.head {
		if !slices.ContainsFunc(head.reports, matters) {
			continue
		}
		j := &job{Tool: head.Tool, head: head, scratch: r.Scratch}
		j.files, err = r.filesFor(ctx, s, j.Tool, true)
		if err != nil {
			return nil, err
		}
		j.configFiles, err = changedConfigFiles(ctx, s, j.Tool)
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, j)
	}
	return jobs, nil
}

// readBase gives a job on the base its reports, or one that stands in for them if it failed.
func (j *job) readBase(ctx context.Context, reader input.Reader, root string) (problems []problem.Problem) {
	const maxCause = 600
	reader.Baseline = true
	var err error
	j.reports, err = j.read(ctx, reader, root)
	if err != nil {
		j.reports = []*input.Report{j.failedReport(err)}
	}
	// The base may well break an analyser, which the change then fixes. A fault of this machine says nothing about the base.
	ofMachine, _ := errors.AsType[problem.Problem](err)
	switch {
	case ofMachine.Kind == problem.Unusable || ofMachine.Kind == problem.Incomplete:
		problems = append(problems, ofMachine)
	case err != nil:
		problems = append(problems, problem.Warningf(
			"The base could not be analysed, so added lines decide for %s: %s", j.Name, plain.Cut(plain.Line(err.Error()), maxCause)))
	case j.headFailedUnexplained():
		worst := j.head.worstOutput()
		what := fmt.Sprintf("exited with %d, where the base gave %d, but reported nothing new", worst.Code, j.worstOutput().Code)
		problems = append(problems, j.head.broke(what, fixWhatItPrints, worst))
	}
	for _, base := range j.reports {
		speakFor(base.Report, j.head.reports)
	}
	return problems
}

// headFailedUnexplained reports whether the analyser failed on the head in a way that its findings do not account for.
func (j *job) headFailedUnexplained() bool {
	const clean, findings, trouble = 0, 1, 2
	head := j.head.worstOutput().Code
	base := j.worstOutput().Code
	// Other differences mean nothing, since some tools put the number or the kinds of their findings in the exit code.
	startedToFail := base == clean && head != clean
	ranIntoTrouble := base == findings && head == trouble
	if !startedToFail && !ranIntoTrouble {
		return false
	}

	type wording struct{ rule, severity, message string }
	old := map[wording]int{}
	for _, r := range j.reports {
		for _, f := range r.Findings {
			old[wording{f.Rule, f.SeverityWord, f.Message}]++
		}
	}
	for _, r := range j.head.reports {
		for _, f := range r.Findings {
			key := wording{f.Rule, f.SeverityWord, f.Message}
			if old[key] == 0 {
				return false
			}
			old[key]--
		}
	}
	return true
}

// worstOutput returns the output with the highest exit code.
func (j *job) worstOutput() (worst output) {
	for _, out := range j.outputs {
		if out.Code > worst.Code {
			worst = out
		}
	}
	return worst
}

// forgetConfigFiles makes the base's reports say nothing about the files that it took from the head, or they would excuse their own errors.
func (j *job) forgetConfigFiles() {
	for _, r := range j.reports {
		r.Findings = slices.DeleteFunc(r.Findings, func(f *report.Finding) bool { return slices.Contains(j.configFiles, f.Path) })
		for _, path := range j.configFiles {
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
