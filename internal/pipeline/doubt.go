package pipeline

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// checkPaths refuses a report that would pass only because its paths lead nowhere.
func (s *Subject) checkPaths(r Report, repairs input.Repairs, result *annotate.Result) error {
	if len(repairs.Missing) == 0 || !restsOnPlacement(r, result) {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(repairs.Ambiguous)) {
		files := repairs.Ambiguous[name]
		if slices.ContainsFunc(files, func(file string) bool { return s.Change.Entry(file) != nil }) {
			return ambiguity(r, name, files)
		}
	}
	if s.CheckedOut && repairs.Found == 0 && len(repairs.Ambiguous) == 0 {
		return fmt.Errorf("%s: none of its paths is a file of the repository (one is %q); set source-root to the folder in which the analyser ran, or scope to all if the report is not about files",
			r.Name, repairs.Missing[0])
	}
	return nil
}

func ambiguity(r Report, name string, files []string) error {
	return fmt.Errorf("%s: the path %q fits %s equally (%s); set source-root to the folder in which the analyser ran, or keep the report there",
		r.Name, name, plain.Count(len(files), "file"), strings.Join(files[:min(len(files), 4)], ", "))
}

// firstAmbiguity describes one of a report's paths that fit several files, or is nil.
func firstAmbiguity(r Report, repairs input.Repairs) error {
	if len(repairs.Ambiguous) == 0 {
		return nil
	}
	name := slices.Min(slices.Collect(maps.Keys(repairs.Ambiguous)))
	return ambiguity(r, name, repairs.Ambiguous[name])
}

// restsOnPlacement reports whether one of r's findings was left out because its path led nowhere.
func restsOnPlacement(r Report, result *annotate.Result) bool {
	lost := map[string]bool{}
	for _, e := range result.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Foreign {
			lost[e.Path] = true
		}
	}
	return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Foreign && f.Path != "" && lost[f.Path] })
}

// pathWarnings returns the doubts about a report's paths that are not enough to refuse it.
func pathWarnings(r Report, repairs input.Repairs) (warnings []string) {
	if err := firstAmbiguity(r, repairs); err != nil {
		warnings = append(warnings, err.Error())
	}
	if repairs.Rival != "" {
		warnings = append(warnings, fmt.Sprintf("%s: its paths were read from the folder %q, but also fit another, where one is the changed file %s; set source-root to settle it",
			r.Name, repairs.Root, repairs.Rival))
	}
	return warnings
}

// lineWarnings notices findings that lie beyond the end of a changed file, a sign that the report's lines are not this text's.
func (s *Subject) lineWarnings(ctx context.Context, out *outcome.Outcome) []string {
	last := map[string]int{}
	for _, e := range out.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Placement == diffmap.InFile && !s.Remote && out.Drift[e.Path] == nil {
			last[e.Path] = max(last[e.Path], e.Line)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(last)) {
		// Tools report missing things on the line after the last.
		if data, err := s.Files.Read(ctx, name); err == nil && last[name] > bytes.Count(data, []byte("\n"))+2 {
			return []string{fmt.Sprintf("A finding is on line %d of %s, which is shorter. If the report is of another version, its findings may be out of scope wrongly; run the analyser again.", last[name], name)}
		}
	}
	return nil
}
