// Package repo is the repository as hunkgate sees it: files and their text,
// revisions, comparisons between them, and history.
package repo

import (
	"cmp"
	"context"
	"slices"
)

// Subject is the code under judgement, described by three revisions:
//
//	Base.MergeBase ── Change ──▶ Head
//	      │                       │
//	 Base.Commit ───────────▶ Analysed
//
// When the head itself was analysed, the two rows are the same. When a test
// merge was analysed, Base.Commit is its first parent.
type Subject struct {
	Workspace Workspace
	Analysed  Analysed
	// Head is the commit whose line numbers are published, or WorkTree.
	Head string
	Base Base
	// Change leads from the merge base to the head. It is nil when there is nothing to compare with.
	Change  *Comparison
	History History

	since map[string]*Comparison
	// restored holds the texts that stand in for the work tree's.
	restored map[string][]byte
}

// WorkTree is the head of a change that ends at the analysed files and not at a commit.
const WorkTree = ""

// Analysed is the revision that the analysers saw.
type Analysed struct {
	// Commit is the one that was checked out, or "" if that is not known. Files may have been edited since.
	Commit string
	Files  Files
	// Rewritten reports whether an earlier step has changed a file since the checkout. It is nil where comparisons show that anyway.
	Rewritten func(ctx context.Context, path string) (bool, error)
	// Assumed is set when nothing shows whether the reports are of the head or of its test merge, so that Commit is the likelier one.
	Assumed bool
}

// Base is the revision that the change is compared with. Its commits are "" when the change is given as a diff.
type Base struct {
	// Commit is what the analysed commit would be without the change.
	Commit string
	// MergeBase is where the change starts.
	MergeBase string
	// Progress compares the merge base with the tip of the base branch. It is needed only if the analysed commit is assumed.
	Progress func(context.Context) (*Comparison, error)
	// Branches are those whose stored baselines apply, the nearest first.
	Branches []string
}

// AnalysedHead reports whether the analysed commit is the head, and not a merge of it.
func (s *Subject) AnalysedHead() bool { return s.Head == WorkTree || s.Head == s.Analysed.Commit }

// Changed reports whether the change touches the file that the head has at path.
func (s *Subject) Changed(path string) bool { return s.Change != nil && s.Change.Entry(path) != nil }

// ChangeTo returns the change to the file at an absolute path, or to the file that a symbolic link there leads to. It is nil if there is none.
func (s *Subject) ChangeTo(absolute string) *Entry {
	path, inside := s.Workspace.Relative(absolute)
	if !inside || s.Change == nil {
		return nil
	}
	return cmp.Or(s.Change.Entry(path), s.Change.Entry(s.Analysed.Files.Follow(path)))
}

// HasRepository reports whether the analysed files are known to be the whole repository.
// They are not when a diff is judged in a folder that has none of its files.
func (s *Subject) HasRepository() bool {
	return s.History != NoHistory{} ||
		s.Change != nil && slices.ContainsFunc(s.Change.Entries(), func(e *Entry) bool { return s.Analysed.Files.OnDisk(e.NewPath) })
}

// Since compares a commit with the analysed files. Asking again for a commit returns the same comparison.
func (s *Subject) Since(ctx context.Context, commit string) (since *Comparison, err error) {
	switch {
	case s.since[commit] != nil:
		return s.since[commit], nil
	case s.Change != nil && commit == s.Base.MergeBase && s.AnalysedHead():
		since = s.Change
	case commit == "":
		since = s.NoChange()
	default:
		since, err = s.History.Since(ctx, commit)
		if err == nil && s.restored != nil {
			err = since.endAt(ctx, s.restored)
		}
		if err != nil {
			return nil, err
		}
	}
	if s.since == nil {
		s.since = map[string]*Comparison{}
	}
	s.since[commit] = since
	return since, nil
}

// NoChange compares the analysed files with themselves.
func (s *Subject) NoChange() *Comparison {
	return NewComparison(nil, s.Analysed.Files.Read, s.Analysed.Files.Read)
}
