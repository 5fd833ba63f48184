package render

import (
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// scopePhrases say where findings were looked for when no baseline told which are new.
var scopePhrases = [...]string{
	annotate.ScopeAuto: "on added lines", annotate.ScopeAdded: "on added lines",
	annotate.ScopeHunk: "in the diff", annotate.ScopeFile: "in changed files", annotate.ScopeAll: "",
}

// Verdict returns the one-line sentence that says whether the check passes, why, and how it
// judged. It contains no text from a report, so it needs no escaping.
func Verdict(out *outcome.Outcome) string {
	r := out.Result
	var verdict string
	switch {
	case out.IsRefused() && len(r.Reported) > 0:
		verdict = FailureVerdict + "; it found " + describe(r.Reported)
	case out.IsRefused():
		verdict = FailureVerdict
	case r.Failed() && r.Gating == 1:
		verdict = describe(r.Reported[:1]) + " fails this check"
	case r.Failed():
		verdict = describe(r.Reported[:r.Gating]) + " fail this check"
	case r.Gating > 0:
		verdict = "This check passes with " + describe(r.Reported[:r.Gating])
	case len(r.Reported) > 0:
		verdict = "This check passes with " + describe(r.Reported)
	case r.Total() == 0:
		verdict = "This check passes: no findings"
	case judgedByPlacement(r):
		verdict = "This check passes: nothing to report " + scopePhrases[r.Policy.Scope]
	default:
		verdict = "This check passes: nothing new to report"
	}
	if r.Gating > 0 && r.Policy.MaxFindings > 0 && !out.IsRefused() {
		verdict += fmt.Sprintf(" (it allows %s)", plain.Number(r.Policy.MaxFindings))
	}
	if parts := undecidedParts(out); len(parts) > 0 {
		verdict += "; " + plain.List(parts) + " could not be judged"
	}
	if count := unjudgedErrors(r); count > 0 {
		verdict += "; " + plain.Count(count, "error") + " elsewhere in changed files could not be judged without a baseline"
	}
	return verdict
}

// undecidedParts names the undecided errors, the milder findings that would count, and the whole files and tools.
func undecidedParts(out *outcome.Outcome) []string {
	serious := out.Undecided[:out.UndecidedGating:out.UndecidedGating]
	for _, e := range out.Undecided[out.UndecidedGating:] {
		if e.Severity >= report.Major {
			serious = append(serious, e)
		}
	}
	parts := countBySeverity(serious, "")
	if len(out.UndecidedFiles) > 0 {
		parts = append(parts, plain.Count(len(out.UndecidedFiles), "file"))
	}
	switch {
	case out.UndecidedTools == 1:
		parts = append(parts, "one tool's result")
	case out.UndecidedTools > 1:
		parts = append(parts, "some tools' results")
	}
	return parts
}

// judgedByPlacement reports whether some finding was left out for where it lies, with nothing to say that it is old.
func judgedByPlacement(r *annotate.Result) bool {
	return slices.ContainsFunc(r.LeftOut, func(e annotate.Entry) bool { return e.Reason == annotate.OutOfScope })
}

// unjudgedErrors counts the errors in changed files, but not on added lines, that the change may or may not have caused.
// It leaves out the undecided ones, which the verdict has counted already.
func unjudgedErrors(r *annotate.Result) int {
	countIn := func(entries []annotate.Entry) (count int) {
		for _, e := range entries {
			unjudged := e.Reason == annotate.OutOfScope && e.State == report.Unknown
			if unjudged && e.Placement >= diffmap.InFile && e.Severity >= report.Major {
				count++
			}
		}
		return count
	}
	return countIn(r.LeftOut) - countIn(r.Undecided)
}

// describe returns a phrase such as "2 new errors and 1 new warning", or "2 errors on added lines"
// if no baseline says that they are new. If neither holds for every entry, it only counts them.
func describe(entries []annotate.Entry) string {
	allNew, allAdded := true, true
	for _, e := range entries {
		allNew = allNew && e.State == report.New
		allAdded = allAdded && e.Placement == diffmap.Added
	}
	adjective, place := "", ""
	if allNew {
		adjective = "new "
	} else if allAdded {
		place = " on added lines"
	}
	return plain.List(countBySeverity(entries, adjective)) + place
}

// countBySeverity returns a phrase such as "2 errors" for each severity, the worst first.
func countBySeverity(entries []annotate.Entry, adjective string) (parts []string) {
	var counts [len(severities)]int
	for _, e := range entries {
		counts[e.Severity]++
	}
	for s := report.Blocker; s >= report.Info; s-- {
		if counts[s] > 0 {
			parts = append(parts, plain.Count(counts[s], adjective+severities[s].noun))
		}
	}
	return parts
}
