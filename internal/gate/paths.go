package gate

import (
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// checkPaths returns an error if the gate would pass only because of how paths were read.
// Where the other reading is possible but unlikely, it adds a warning to the outcome.
func checkPaths(_ context.Context, s *repo.Subject, reports []*input.Report, out *outcome.Outcome) error {
	for _, r := range reports {
		if name := r.Astray(); name != "" && s.HasRepository() && hasUnplacedFinding(r, out.Result) {
			return fmt.Errorf("%s: none of its paths is a file of the repository (one is %q); %s", r.Name, name, remedyForPath(name))
		}
	}
	if out.Failed() {
		return nil
	}
	tolerated := out.Policy.MaxFindings - out.Gating
	for _, r := range reports {
		doubts, err := gatingDoubts(s, r.Repairs.Doubts, out.Result)
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(doubts, func(d input.Doubt) bool { return !d.Likely }); i >= 0 {
			out.Warnings = append(out.Warnings, r.Name+": "+doubts[i].String())
		}
		for _, d := range doubts {
			if !d.Likely {
				continue
			}
			if tolerated--; tolerated < 0 {
				return fmt.Errorf("%s: %s", r.Name, d)
			}
		}
	}
	return nil
}

// gatingDoubts returns one doubt for each finding that does not count towards the gate, but would at its other place.
func gatingDoubts(s *repo.Subject, doubts []input.Doubt, result *annotate.Result) (gating []input.Doubt, err error) {
	if len(doubts) == 0 {
		return nil, nil
	}
	counted := map[report.Identity]bool{}
	for _, e := range result.Reported[:result.Gating] {
		counted[e.Identity()] = true
	}
	for _, d := range doubts {
		if counted[d.Finding.Identity()] {
			continue
		}
		file := &diffmap.File{NewPath: d.At.Path} // in a submodule, any line may be new
		if e := s.Change.Entry(d.At.Path); e != nil {
			file = &e.File
		}
		there, err := annotate.Decide([]*report.Finding{d.Supposed()}, nil, diffmap.New([]*diffmap.File{file}), result.Policy)
		if err != nil {
			return nil, err
		}
		if there.Gating > 0 {
			gating, counted[d.Finding.Identity()] = append(gating, d), d.Likely
		}
	}
	return gating, nil
}

// hasUnplacedFinding reports whether one of r's findings was left out because its path names no file.
func hasUnplacedFinding(r *input.Report, result *annotate.Result) bool {
	unplaced := map[string]bool{}
	for _, e := range result.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Foreign {
			unplaced[e.Path] = true
		}
	}
	return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Foreign && f.Path != "" && unplaced[f.Path] })
}

// pathWarnings returns the doubts about paths that are not enough for a refusal.
func pathWarnings(s *repo.Subject, reports []*input.Report) (warnings []string) {
	if s.Change != nil {
		warnings = append(warnings, s.Change.Warnings...)
	}
	for _, r := range reports {
		if err := r.Ambiguity(nil); err != nil {
			warnings = append(warnings, err.Error())
		}
	}
	return warnings
}

// streamName matches what analysers call code that was piped to them.
var streamName = regexp.MustCompile(`(?i)^(-|stdin|<(stdin|standard input|text)>|/dev/(stdin|fd/\d+))$`)

// remedyForPath says what to do about a report's path that is no file of the repository.
func remedyForPath(name string) string {
	if streamName.MatchString(name) {
		return "the analyser read the code from a pipe, so give it the file's name instead"
	}
	return "set source-root to the folder in which the analyser ran, or scope to all if the report is not about files"
}
