package pipeline

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/source"
	"github.com/hunkgate/hunkgate/report"
)

// DefaultBaselineFile is where hunkgate baseline writes.
const DefaultBaselineFile = ".hunkgate-baseline"

// readBaselineFile returns nil for an input that is not hunkgate's own baseline file.
func (in Inputs) readBaselineFile(file input) (*baseline.File, error) {
	if file.format != "" || file.isPipe {
		return nil, nil
	}
	raw, err := in.open(file)
	if err != nil {
		return nil, err
	}
	defer func() { _ = raw.Close() }()
	r := bufio.NewReader(plain.Decode(raw))
	// The usual name gives away a file whose header is lost.
	if start, _ := r.Peek(r.Size()); !baseline.IsFile(start) && !strings.HasSuffix(file.path, DefaultBaselineFile) {
		return nil, nil
	}
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.name, err)
	}
	if !utf8.Valid(text) {
		return nil, fmt.Errorf("%s: it was saved in another encoding than UTF-8; restore it from git, or write it again with hunkgate baseline", file.name)
	}
	return baseline.ParseFile(file.name, string(text))
}

func (c *comparer) compareWithCommitted(ctx context.Context, in input, file *baseline.File) error {
	gone, _, commit, err := c.matchFile(ctx, in, file)
	if err != nil {
		return err
	}
	c.addFixed(gone, commit)
	return c.noteGrowth(ctx, in, file)
}

// matchFile returns the file's entries that are gone, also as findings with the lines that they had in a commit.
func (c *comparer) matchFile(ctx context.Context, in input, file *baseline.File) (gone []*report.Finding, entries []baseline.Entry, commit string, err error) {
	current := c.cover(file.Tools, nil, "not in the baseline file")
	entries = slices.DeleteFunc(slices.Clone(file.Entries), func(e baseline.Entry) bool { return !c.ran(e.Tool, e.Rule) })
	c.compared += len(entries)
	if c.Change != nil {
		var files source.Files
		if !c.Remote {
			files = c.Files
		}
		entries, err = baseline.Settle(ctx, entries, current, files, func(path string) bool { return c.Change.Entry(path) == nil })
	}
	if err != nil || len(entries) == 0 {
		return nil, nil, "", err
	}
	located, commit, err := c.locate(ctx, in, file, entries)
	if err != nil {
		return nil, nil, "", err
	}
	gone, entries, err = located.Match(ctx, current)
	return gone, entries, commit, err
}

// locate finds the entries in the code from which the file was made. It tries
// the likely commits in turn until one has them all, and else takes the best.
func (c *comparer) locate(ctx context.Context, in input, file *baseline.File, entries []baseline.Entry) (best *baseline.Located, bestCommit string, err error) {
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

func (c *comparer) historyOf(ctx context.Context, in input, file *baseline.File) (h fileHistory, err error) {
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

// noteGrowth tells reviewers when the change itself accepts findings.
func (c *comparer) noteGrowth(ctx context.Context, in input, file *baseline.File) error {
	name, inside := c.inRepository(in.path)
	if !inside || c.Change == nil || c.Change.Entry(name) == nil {
		return nil
	}
	var before []string
	if old := c.Change.Entry(name).OldPath; old != "" {
		var err error
		if before, err = c.Change.OldLines(ctx, old); err != nil {
			return err
		}
	}
	if c.Drift != nil {
		// What the base branch added in the meantime is not this change's doing.
		lines, err := c.Change.NewLines(ctx, name)
		if err != nil {
			return err
		}
		file = parseOrEmpty(strings.Join(lines, ""))
	}
	if added := file.Beyond(parseOrEmpty(strings.Join(before, "")), true); added > 0 {
		c.out.Notices = append(c.out.Notices, fmt.Sprintf("This change adds %s to the baseline `%s`. What is listed there is not reported.",
			plain.Count(added, "finding"), name))
	}
	return nil
}
