// Package reports is the baseline that consists of analysers' reports of an earlier commit.
package reports

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Baseline is reports of the base commit, or of the commits that they name.
type Baseline struct {
	Reports []*input.Report
	// Current are the reports being judged, whose paths have been repaired.
	Current []*input.Report
	// SourceRoot is the folder in which the analysers ran, if the user named it.
	SourceRoot string
	// Commit is set when the reports are known to be of that commit.
	Commit string
}

// Load returns one set for each report, with its paths repaired against the files of its own commit.
func (b Baseline) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	s := run.Subject
	earlier := paths.NewEarlier(s, b.Current, b.SourceRoot)
	for _, r := range b.Reports {
		named := b.Commit
		if named == "" {
			named, err = namedCommit(ctx, run, r)
			if err != nil {
				return contents, err
			}
		}
		if run.Ref == "" && isBeingJudged(s, named) {
			return contents, fmt.Errorf("baseline: %s says that it describes commit %.7s, which is the one being judged; "+
				"make it from the base commit, or name its real commit in baseline-ref", r.Name, named)
		}
		set := &baseline.Set{Name: "the baseline", Report: r.Report, Group: r.Group, Commit: cmp.Or(named, s.Base.Commit), CommitAssumed: named == ""}
		set.Since, err = s.Since(ctx, set.Commit)
		if err != nil {
			return contents, err
		}
		ambiguities, err := earlier.Locate(ctx, set.Since, r)
		if err != nil {
			return contents, err
		}
		contents.Sets = append(contents.Sets, set)
		contents.Problems = slices.Concat(contents.Problems, ambiguities, editNotice(s, r))
	}
	contents.Problems = append(contents.Problems, input.Warnings(b.Reports)...)
	return contents, nil
}

// isBeingJudged reports whether a commit has the change in it, so that a report of it would excuse every finding.
func isBeingJudged(s *repo.Subject, commit string) bool {
	if commit == "" || commit == s.Base.Commit || s.Head == repo.WorkTree || s.Change == nil {
		return false
	}
	return commit == s.Head || commit == s.Analysed.Commit
}

// editNotice tells reviewers when the change itself supplies a report that serves as the baseline.
func editNotice(s *repo.Subject, r *input.Report) []problem.Problem {
	switch e := s.ChangeTo(r.Path); {
	case e == nil:
		return nil
	case e.OldPath != "":
		return []problem.Problem{problem.Noticef("This change edits the baseline `%s`, which decides what counts as new.", e.NewPath)}
	case s.Head == repo.WorkTree && e.Unpaired:
		return nil // the report was only written into the work tree, and git does not track it
	default:
		return []problem.Problem{problem.Noticef("This change adds the baseline `%s`. What is listed there is not reported.", e.NewPath)}
	}
}

// namedCommit returns the commit that the user or the report names, or "" if the repository has no such commit.
// A report's findings are matched as those of one commit, so its runs may not name two.
func namedCommit(ctx context.Context, run *baseline.Run, r *input.Report) (named string, err error) {
	if run.Ref != "" {
		return run.Ref, nil
	}
	for _, revision := range r.Revisions() {
		if !repo.IsCommitID(revision) {
			continue
		}
		switch commit, err := run.Subject.History.Resolve(ctx, revision); {
		case errors.Is(err, repo.ErrUnknownCommit):
		case err != nil:
			return "", err
		case named != "" && commit != named:
			return "", fmt.Errorf("baseline: %s describes both commit %.7s and commit %.7s; give each commit's runs a file of their own, or name the real commit in baseline-ref", r.Name, named, commit)
		default:
			named = commit
		}
	}
	return named, nil
}
