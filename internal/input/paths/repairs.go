package paths

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// Repairs says how a report's paths were resolved. It counts each distinct path of a finding once a run, and no related places.
type Repairs struct {
	Report *report.Report
	// Found counts the paths that name a file of the repository. Missing holds the others, sorted.
	Found   int
	Missing []string
	// Ambiguous holds, for each missing path that fits several files equally, those files.
	Ambiguous    map[string][]string
	Alternatives []Alternative

	// roots holds the folder that each run's paths were found to start from.
	roots map[uint16]string
	// unsure holds the locations whose path may name other files than the one chosen.
	unsure []unsureLocation
}

func (r *Repairs) count(paths []*reportedPath) {
	for _, w := range paths {
		switch {
		case !w.primary:
		case w.file != "":
			r.Found++
		case len(w.spellings) > 0:
			r.Missing = append(r.Missing, w.written)
			if files := likelyFiles(w.others); len(files) > 0 {
				r.Ambiguous[w.written] = files
			}
		}
	}
}

// forgetSettled drops the ambiguous paths whose findings have all been placed since.
func (r *Repairs) forgetSettled() {
	open := map[string]bool{}
	for _, u := range r.unsure {
		open[u.path.written] = open[u.path.written] || u.at.Foreign
	}
	settled := func(name string) bool { return r.Ambiguous[name] != nil && !open[name] }
	missing := len(r.Missing)
	r.Missing = slices.DeleteFunc(r.Missing, settled)
	r.Found += missing - len(r.Missing)
	maps.DeleteFunc(r.Ambiguous, func(name string, _ []string) bool { return settled(name) })
}

// Ambiguity returns a problem of the given kind if one of the report's paths fits several files equally.
func (r *Repairs) Ambiguity(kind problem.Kind) []problem.Problem {
	if len(r.Ambiguous) == 0 {
		return nil
	}
	first := slices.Min(slices.Collect(maps.Keys(r.Ambiguous)))
	return []problem.Problem{{Kind: kind, Text: fitsEqually(r.Report.Name, first, r.Ambiguous[first]), Remedy: rootRemedy}}
}

// streamName matches what analysers call code that was piped to them.
var streamName = regexp.MustCompile(`(?i)^(-|stdin|<(stdin|standard input|text)>|/dev/(stdin|fd/\d+))$`)

// Unrelated returns a problem if none of the report's paths could be a file of the repository.
// Installed code does not count, since a report may well have nothing else.
func (r *Repairs) Unrelated() []problem.Problem {
	if r.Found > 0 || len(r.Ambiguous) > 0 {
		return nil
	}
	i := slices.IndexFunc(r.Missing, func(name string) bool { return !installedCode.MatchString(strings.ReplaceAll(name, `\`, "/")) })
	if i < 0 {
		return nil
	}
	p := problem.Problem{
		Kind:   problem.Unusable,
		Text:   fmt.Sprintf("%s: none of its paths is a file of the repository (one is %q)", r.Report.Name, r.Missing[i]),
		Remedy: "set source-root to the folder in which the analyser ran, or scope to all if the report is not about files",
	}
	if streamName.MatchString(r.Missing[i]) {
		p.Remedy = "the analyser read the code from a pipe, so give it the file's name instead"
	}
	return []problem.Problem{p}
}
