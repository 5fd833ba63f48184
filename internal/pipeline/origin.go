package pipeline

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"sort"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
)

// locate finds the entries in the code from which the file was made. It tries
// the likely commits in turn until one has them all, and else takes the best.
func (c *comparer) locate(ctx context.Context, in inputFile, file *baseline.File, entries []baseline.Entry) (best *baseline.Located, bestCommit string, err error) {
	tried := map[string]bool{}
	try := func(commit string, code baseline.Code) {
		var located *baseline.Located
		if located, err = baseline.Locate(ctx, entries, code); err == nil && (best == nil || located.Missing < best.Missing) {
			best, bestCommit = located, commit
		}
	}
	unsettled := func() bool { return err == nil && (best == nil || best.Missing > 0) }
	tryCommit := func(commit string) {
		if !unsettled() || tried[commit] {
			return
		}
		tried[commit] = true
		var code baseline.Code
		if code, err = c.codeSince(ctx, commit); err == nil {
			try(commit, code)
		}
	}
	if c.ref != "" {
		tryCommit(c.ref)
		return best, bestCommit, err
	}

	history, err := c.historyOf(ctx, in, file)
	if err != nil {
		return nil, "", err
	}
	if history.unchanged {
		tryCommit(history.commits[0])
	} else {
		tryCommit(c.Base)
	}
	if unsettled() && len(history.commits) > 0 {
		var written string
		if written, err = c.lastWritten(ctx, history, file); err == nil {
			tryCommit(written)
		}
	}
	if !history.unchanged && c.Head != "" {
		tryCommit(c.Head)
	}
	if unsettled() {
		try(c.Head, c.codeAsItIs())
	}
	return best, bestCommit, err
}

// fileHistory is the commits that changed a baseline file, newest first.
type fileHistory struct {
	path    string
	commits []string
	// unchanged is set when the newest of them has the very entries that were read.
	unchanged bool
}

func (c *comparer) historyOf(ctx context.Context, in inputFile, file *baseline.File) (h fileHistory, err error) {
	const most = 100 // one page of the API
	var inside bool
	if h.path, inside = c.inRepository(in.path); !inside || c.History == nil || c.Head == "" {
		return h, nil
	}
	if h.commits, err = c.History.Log(ctx, c.Head, h.path, most); err != nil || len(h.commits) == 0 {
		return h, err
	}
	committed, err := c.versionOf(ctx, h, 0)
	h.unchanged = err == nil && file.Beyond(committed, false) == 0 && committed.Beyond(file, false) == 0
	return h, err
}

// versionOf returns the file as the i-th commit has it, which is empty if it was absent or damaged then.
func (c *comparer) versionOf(ctx context.Context, h fileHistory, i int) (*baseline.File, error) {
	data, err := c.History.ReadFile(ctx, h.commits[i], h.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return parseOrEmpty(string(data)), nil
}

func parseOrEmpty(text string) *baseline.File {
	if file, err := baseline.ParseFile("", strings.TrimPrefix(text, "\ufeff")); err == nil {
		return file
	}
	return &baseline.File{}
}

// lastWritten skips the commits that only pruned the file, since pruning leaves entries as they were written.
func (c *comparer) lastWritten(ctx context.Context, h fileHistory, file *baseline.File) (string, error) {
	older := h.commits[1:]
	var err error
	// Each version costs a request, and those that have all the entries come first.
	pruned := sort.Search(len(older), func(i int) bool {
		version, readErr := c.versionOf(ctx, h, i+1)
		err = cmp.Or(err, readErr)
		return err != nil || file.Beyond(version, false) > 0
	})
	return h.commits[pruned], err
}
