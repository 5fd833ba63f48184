// Package reports is the baseline that consists of analysers' reports of an earlier commit.
package reports

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/input"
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
	earlier := input.NewEarlier(s, b.Current, b.SourceRoot)
	for _, r := range b.Reports {
		named := b.Commit
		if named == "" {
			if named, err = namedCommit(ctx, run, r); err != nil {
				return contents, err
			}
		}
		if run.Ref == "" && s.Head != repo.WorkTree && s.Change != nil && named != "" && named != s.Base.Commit && (named == s.Head || named == s.Analysed.Commit) {
			return contents, fmt.Errorf("baseline: %s says that it describes commit %.7s, which is the one being judged; make it from the base commit, or name its real commit in baseline-ref", r.Name, named)
		}
		set := &baseline.Set{Name: "the baseline", Report: r.Report, Group: r.Group, Commit: cmp.Or(named, s.Base.Commit), CommitAssumed: named == ""}
		if set.Since, err = s.Since(ctx, set.Commit); err != nil {
			return contents, err
		}
		if err := earlier.Locate(ctx, set.Since, r); err != nil {
			return contents, err
		}
		if ambiguity := r.Ambiguity(nil); ambiguity != nil {
			contents.Warnings = append(contents.Warnings, ambiguity.Error())
		}
		switch e := s.ChangeTo(r.Path); {
		case e == nil || e.OldPath == "" && s.Head == repo.WorkTree && e.Unpaired: // a report that was only written into the work tree
		case e.OldPath == "":
			contents.Notices = append(contents.Notices, "This change adds the baseline `"+e.NewPath+"`. What is listed there is not reported.")
		default:
			contents.Notices = append(contents.Notices, "This change edits the baseline `"+e.NewPath+"`, which decides what counts as new.")
		}
		contents.Sets = append(contents.Sets, set)
	}
	contents.Warnings = append(contents.Warnings, input.Warnings(b.Reports)...)
	return contents, nil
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
