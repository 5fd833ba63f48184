package analyse

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// explainsHead reports whether a step has analysed the base, and the latest shows no gap in the head's analysis.
func (t *trial) explainsHead() bool {
	last := t.lastSuccess()
	return last != nil && len(last.gapsOfHead()) == 0
}

// gapsOfHead returns the signs, from a job on the base, that the head's analysis is not complete.
func (j *job) gapsOfHead() []problem.Problem {
	worst := j.head.worstOutput()
	if j.isSkipped() && len(j.head.wordings) > 0 {
		return nil
	}
	if j.head.failsMoreThan(j) {
		what := fmt.Sprintf("exited with %d, where the base gave %d, but reported nothing new", worst.Code, j.worstOutput().Code)
		return []problem.Problem{j.head.broke(what, fixWhatItPrints, worst)}
	}
	if len(j.unwritten) > 0 {
		return []problem.Problem{j.head.broke("did not write "+j.unwritten[0]+", which it wrote on the base", fixWhatItPrints, worst)}
	}
	return nil
}

// failsMoreThan reports whether a job's exit code is worse than that of the same tool on the other side, with no finding to explain it.
func (j *job) failsMoreThan(other *job) bool {
	own, others := j.worstOutput().Code, other.worstOutput().Code
	// Once both have findings, the codes that a profile lists only tell their kinds.
	known := j.knownExitCodes()
	if known == nil {
		known = exitCodesOf(j.reports)
	}
	if own <= others || others != 0 && slices.Contains(known, own) {
		return false
	}
	return !hasMore(j.wordings, other.wordings)
}

// hasMore reports whether one side has a finding that the other lacks.
func hasMore(own, others map[wording]int) bool {
	for w, count := range own {
		if count > others[w] {
			return true
		}
	}
	return false
}

// exitCodesOf returns the exit codes of the analyser that all the findings are of, as they are behind a script, or nil.
func exitCodesOf(reports []*input.Report) []int {
	var sole *tool.Profile
	for _, r := range reports {
		for _, f := range r.Findings {
			if sole != nil && sole != tool.Of(f) {
				return nil
			}
			sole = tool.Of(f)
		}
	}
	return cmp.Or(sole, tool.Generic).ExitCodes
}

// knownExitCodes returns those with which the tool's command ends when it has finished, or nil if they are not known.
func (t Tool) knownExitCodes() []int {
	if p := tool.SoleProgram(t.Run); p != nil {
		return p.ExitCodes
	}
	return nil
}

// wording is what stays of a finding when its code moves.
type wording struct{ rule, severity, message string }

// countWordings counts the findings that are not suppressed.
func countWordings(reports []*input.Report) map[wording]int {
	counts := map[wording]int{}
	for _, r := range reports {
		for _, f := range r.Findings {
			if !f.Suppressed {
				counts[wording{f.Rule, f.SeverityWord, f.Message}]++
			}
		}
	}
	return counts
}

// worstOutput returns the output with the highest exit code.
func (j *job) worstOutput() (worst output) {
	for i, out := range j.outputs {
		if i == 0 || out.Code > worst.Code {
			worst = out
		}
	}
	return worst
}

// unwrittenReports returns the reports that a job on the base wrote and the head's did not, unless what they are about is gone.
// Files are those of the head.
func (j *job) unwrittenReports(since *repo.Comparison, files []string) []string {
	base, head := j.reportNames(), j.head.reportNames()
	// Names may be random, so it is their number that shows a loss. That of a command with {files} depends on the batches.
	if j.takesFiles() || len(head) >= len(base) {
		return nil
	}
	return slices.DeleteFunc(base, func(name string) bool { return slices.Contains(head, name) || isAboutRemoved(name, since, files) })
}

func (j *job) reportNames() (names []string) {
	for _, out := range j.outputs {
		for _, file := range out.Reports {
			names = append(names, path.Join(j.Directory, filepath.ToSlash(file.Name)))
		}
	}
	return names
}

// isAboutRemoved reports whether a report's path names a file or a whole folder that the change removes.
func isAboutRemoved(report string, since *repo.Comparison, files []string) bool {
	isRemoved := func(name string) bool {
		e := since.OldEntry(name)
		return e != nil && e.NewPath != name && !e.Copy
	}
	left := map[string]bool{".": true}
	for _, name := range slices.DeleteFunc(slices.Clone(files), isRemoved) {
		for ; !left[name]; name = path.Dir(name) {
			left[name] = true
		}
	}
	words := asWords(report)
	return slices.ContainsFunc(since.Entries(), func(e *repo.Entry) bool {
		for gone := e.OldPath; gone != "" && !left[gone]; gone = path.Dir(gone) {
			stem, _, _ := strings.Cut(path.Base(gone), ".")
			if stem != "" && strings.Contains(words, asWords(stem)) {
				return true
			}
		}
		return false
	})
}

// asWords returns the runs of letters and digits in a name, each between spaces.
func asWords(name string) string {
	return " " + strings.Join(strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }), " ") + " "
}
