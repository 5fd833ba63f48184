package analyse

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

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
	if own <= others || others != 0 && j.knownExitCodes() != nil {
		return false
	}
	for w, count := range j.wordings {
		if count > other.wordings[w] {
			return false
		}
	}
	return true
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
func (j *job) unwrittenReports(since *repo.Comparison, root string) []string {
	base, head := j.reportNames(), j.head.reportNames()
	// Names may be random, so it is their number that shows a loss. That of a command with {files} depends on the batches.
	if j.takesFiles() || len(head) >= len(base) {
		return nil
	}
	return slices.DeleteFunc(base, func(name string) bool { return slices.Contains(head, name) || isAboutRemoved(name, since, root) })
}

func (j *job) reportNames() (names []string) {
	for _, out := range j.outputs {
		for _, file := range out.Reports {
			names = append(names, path.Join(j.Directory, filepath.ToSlash(file.Name)))
		}
	}
	return names
}

// isAboutRemoved reports whether a report's path names a file that the change removes, or a folder that it removes a file with.
func isAboutRemoved(report string, since *repo.Comparison, root string) bool {
	return slices.ContainsFunc(since.Entries(), func(e *repo.Entry) bool {
		if e.OldPath == "" || e.OldPath == e.NewPath || e.Copy {
			return false
		}
		// Ignored files may keep the folder of a removed module in being, so a removal at its top counts as well.
		if folder := path.Dir(e.OldPath); folder != "." && strings.HasPrefix(report, folder+"/") {
			return true
		}
		for gone := e.OldPath; gone != "." && statOrNil(root, gone) == nil; gone = path.Dir(gone) {
			stem, _, _ := strings.Cut(path.Base(gone), ".")
			if stem != "" && strings.Contains(report, stem) {
				return true
			}
		}
		return false
	})
}
