package gate

import (
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// pathProblems returns the ways in which the result depends on how the reports' paths were read.
func pathProblems(s *repo.Subject, repairs []paths.Repairs, result *annotate.Result) (problems []problem.Problem, err error) {
	for _, r := range repairs {
		problems = append(problems, r.Ambiguity(problem.Warning)...)
		if unrelated := r.Unrelated(); unrelated != nil && s.HasRepository() && hasUnplacedFinding(r.Report, result) {
			problems = append(problems, unrelated...)
		}
	}
	for _, r := range repairs {
		gating, err := gatingAlternatives(s, r.Alternatives, result)
		if err != nil {
			return nil, err
		}
		// One warning for each report is enough for the places that are only possible.
		warned := false
		for _, a := range gating {
			if a.Likely || !warned {
				problems = append(problems, a.Problem(r.Report.Name))
			}
			warned = warned || !a.Likely
		}
	}
	return problems, nil
}

// gatingAlternatives returns one alternative for each finding that does not count towards the gate, but would at that place.
func gatingAlternatives(s *repo.Subject, alternatives []paths.Alternative, result *annotate.Result) (gating []paths.Alternative, err error) {
	if len(alternatives) == 0 || result.Failed() {
		return nil, nil
	}
	counted := map[report.Identity]bool{}
	for _, e := range result.Reported[:result.Gating] {
		counted[e.Identity()] = true
	}
	for _, a := range alternatives {
		if counted[a.Finding.Identity()] {
			continue
		}
		file := &diffmap.File{NewPath: a.At.Path} // in a submodule, any line may be new
		if e := s.Change.Entry(a.At.Path); e != nil {
			file = &e.File
		}
		there, err := annotate.Decide([]*report.Finding{a.Supposed()}, nil, diffmap.New([]*diffmap.File{file}), result.Policy)
		if err != nil {
			return nil, err
		}
		if there.Gating > 0 {
			gating = append(gating, a)
			counted[a.Finding.Identity()] = a.Likely
		}
	}
	return gating, nil
}

// hasUnplacedFinding reports whether one of r's findings was left out because its path names no file.
func hasUnplacedFinding(r *report.Report, result *annotate.Result) bool {
	unplaced := map[string]bool{}
	for _, e := range result.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Foreign {
			unplaced[e.Path] = true
		}
	}
	return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Foreign && f.Path != "" && unplaced[f.Path] })
}
