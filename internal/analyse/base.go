package analyse

import (
	"context"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Fetch obtains the base commit for a shallow checkout. It must come before any analyser
// has run, since one could otherwise configure git to hand over the token.
func (r *Runner) Fetch(ctx context.Context, s *repo.Subject, server, token string) {
	if git := repo.FindGit(s.Workspace.Root, r.Env); git != nil && git.Root == s.Workspace.Root && s.Base.Commit != "" {
		r.baseError = git.WithToken(server, token).Fetch(ctx, s.Base.Commit)
	}
}

// Load analyses the base with the tools whose findings on the head could be reported. It makes Runner a baseline.
func (r *Runner) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	s := run.Subject
	if s.Change == nil {
		return contents, nil
	}
	var jobs []*job
	for i, head := range r.head {
		if !slices.ContainsFunc(head.reports, func(each *input.Report) bool { return slices.ContainsFunc(each.Findings, run.Policy.CouldReport) }) {
			continue
		}
		j := &job{Tool: r.Tools[i], head: head}
		if j.files, err = r.filesFor(ctx, s, j.Tool, true); err != nil {
			return contents, err
		}
		if j.configFiles, err = changedConfigFiles(ctx, s, j.Tool); err != nil {
			return contents, err
		}
		jobs = append(jobs, j)
	}
	if len(jobs) == 0 {
		return contents, nil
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
	var warnings []string
	reader := r.Reader
	reader.Baseline = true
	for _, j := range jobs {
		if j.reports, err = j.read(reader, s.Workspace.Root); err != nil {
			const maxCause = 600
			warnings = append(warnings, fmt.Sprintf("The base could not be analysed, so added lines decide for %s: %s", j.Name, plain.Cut(plain.Line(err.Error()), maxCause)))
			j.reports = []*input.Report{j.failedReport(err)}
		} else if slices.Contains(pending, j) && !slices.ContainsFunc(j.reports, hasFailure) && len(leaked) == 0 {
			cache.store(j)
		}
		if err == nil && j.headFailedUnexplained() {
			worst := j.head.worstOutput()
			what := fmt.Sprintf("exited with %d, where the base gave %d, but reported nothing new", worst.Code, j.worstOutput().Code)
			if !r.AllowIncomplete {
				return contents, j.broke(what+"; mend what it complains of", worst)
			}
			warnings = append(warnings, j.Name+" "+what+".")
		}
		for _, base := range j.reports {
			speakFor(base.Report, j.head.reports)
		}
		old.Reports, old.Current = append(old.Reports, j.reports...), append(old.Current, j.head.reports...)
	}
	if contents, err = old.Load(ctx, run); err != nil {
		return contents, err
	}
	for _, j := range jobs {
		j.forgetConfigFiles()
	}
	contents.Warnings = slices.Concat(warnings, leaked, contents.Warnings)
	return contents, nil
}

// headFailedUnexplained reports whether the analyser failed on the head in a way that its findings do not account for.
// Other differences mean nothing, since some tools put the number or the kinds of their findings in the exit code.
func (j *job) headFailedUnexplained() bool {
	const findings, trouble = 1, 2
	if head, base := j.head.worstOutput().Code, j.worstOutput().Code; head == base || base != 0 && (base != findings || head != trouble) {
		return false
	}
	old := map[[2]string]int{}
	key := func(f *report.Finding) [2]string { return [2]string{f.Rule + " " + f.SeverityWord, f.Message} }
	for _, r := range j.reports {
		for _, f := range r.Findings {
			old[key(f)]++
		}
	}
	for _, r := range j.head.reports {
		for _, f := range r.Findings {
			if old[key(f)]--; old[key(f)] < 0 {
				return false
			}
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
