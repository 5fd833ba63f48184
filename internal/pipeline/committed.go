package pipeline

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// DefaultBaselineFile is where hunkgate baseline writes.
const DefaultBaselineFile = ".hunkgate-baseline"

// readBaselineFile returns nil for an input that is not hunkgate's own baseline file.
func (in Inputs) readBaselineFile(file inputFile) (*baseline.File, error) {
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

func (c *comparer) compareWithCommitted(ctx context.Context, in inputFile, file *baseline.File) error {
	gone, _, commit, err := c.matchFile(ctx, in, file)
	if err != nil {
		return err
	}
	c.addFixed(gone, commit)
	return c.noteGrowth(ctx, in, file)
}

// matchFile returns the file's entries that are gone, also as findings with the lines that they had in a commit.
func (c *comparer) matchFile(ctx context.Context, in inputFile, file *baseline.File) (gone []*report.Finding, entries []baseline.Entry, commit string, err error) {
	current := c.cover(file.Tools, nil, "not in the baseline file")
	entries = slices.DeleteFunc(slices.Clone(file.Entries), func(e baseline.Entry) bool { return !c.ran(e.Tool, e.Rule) })
	c.compared += len(entries)
	if c.Change != nil {
		var files repo.Files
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

// noteGrowth tells reviewers when the change itself accepts findings.
func (c *comparer) noteGrowth(ctx context.Context, in inputFile, file *baseline.File) error {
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
