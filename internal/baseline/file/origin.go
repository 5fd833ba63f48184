package file

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"sort"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// origin is a commit from which the file may have been written, with the entries located in it.
type origin struct {
	*Located
	commit string
	since  *repo.Comparison
}

// findOrigin tries the likely commits in turn until one has the lines of all entries. If none has, it returns the one
// that has the most.
func (b *Baseline) findOrigin(ctx context.Context, run *baseline.Run, entries []Entry) (best origin, err error) {
	s, tried := run.Subject, map[string]bool{}
	try := func(commit string, since *repo.Comparison) {
		var located *Located
		located, err = Locate(ctx, entries, match.Code{Since: since, Files: s.Analysed.Files})
		if err == nil && (best.Located == nil || located.missing < best.missing) {
			best = origin{located, commit, since}
		}
	}
	searching := func() bool { return err == nil && (best.Located == nil || best.missing > 0) }
	tryCommit := func(commit string) {
		if !searching() || tried[commit] {
			return
		}
		tried[commit] = true
		var since *repo.Comparison
		since, err = s.Since(ctx, commit)
		if err == nil {
			try(commit, since)
		}
	}
	if run.Ref != "" {
		tryCommit(run.Ref)
		return best, err
	}

	versions, err := b.versions(ctx, s)
	if err != nil {
		return best, err
	}
	if versions.isCommitted {
		tryCommit(versions.commits[0])
	} else {
		tryCommit(s.Base.Commit)
	}
	if searching() && len(versions.commits) > 0 {
		var written string
		written, err = versions.lastWritten(ctx, b.File)
		if err == nil {
			tryCommit(written)
		}
	}
	if !versions.isCommitted && s.Analysed.Commit != "" {
		tryCommit(s.Analysed.Commit)
	}
	if searching() {
		try(s.Analysed.Commit, s.NoChange())
	}
	return best, err
}

// versions are the commits that changed a baseline file, newest first.
type versions struct {
	history repo.History
	path    string
	commits []string
	// isCommitted is set when the newest of them has exactly the entries that were read.
	isCommitted bool
}

func (b *Baseline) versions(ctx context.Context, s *repo.Subject) (v versions, err error) {
	const most = 100 // one page of the API
	path, inside := s.Workspace.Relative(b.Path)
	if !inside || s.Analysed.Commit == "" {
		return v, nil
	}
	v = versions{history: s.History, path: path}
	v.commits, err = s.History.Log(ctx, s.Analysed.Commit, path, most)
	if err != nil || len(v.commits) == 0 {
		return v, err
	}
	newest, err := v.read(ctx, 0)
	v.isCommitted = err == nil && b.CountMissingFrom(newest) == 0 && newest.CountMissingFrom(b.File) == 0
	return v, err
}

// read returns the file as the i-th commit has it.
func (v versions) read(ctx context.Context, i int) (*File, error) {
	data, err := v.history.ReadFile(ctx, v.commits[i], v.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return parseOrEmpty(string(data)), nil
}

// lastWritten returns the newest commit that did more than prune the file. Pruning leaves
// the other entries as they were written, so they still describe that commit's lines.
func (v versions) lastWritten(ctx context.Context, f *File) (string, error) {
	var err error
	// Reading a version costs a request. Those that have all of f's entries are the newest, so a binary search works.
	pruned := sort.Search(len(v.commits)-1, func(i int) bool {
		older, readErr := v.read(ctx, i+1)
		err = cmp.Or(err, readErr)
		return err != nil || f.CountMissingFrom(older) > 0
	})
	return v.commits[pruned], err
}
