// Package file is the baseline that "hunkgate baseline" writes and users commit.
package file

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// DefaultName is where hunkgate baseline writes.
const DefaultName = ".hunkgate-baseline"

// Baseline is a baseline file that has been read.
type Baseline struct {
	*File
	// Path is the file's absolute path.
	Path string

	// entryOf maps the findings that Load returned to their entries.
	entryOf map[*report.Finding]Entry
}

// Read reads a baseline file. It returns nil, and no error, for a file of another kind.
func Read(in input.File) (*Baseline, error) {
	if in.Format != "" || in.IsPipe {
		return nil, nil
	}
	raw, err := in.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = raw.Close() }()
	r := bufio.NewReader(plain.Decode(raw))
	// A file of the default name is a baseline file even if it has lost its header.
	if start, _ := r.Peek(r.Size()); !hasHeader(start) && !strings.HasSuffix(in.Path, DefaultName) {
		return nil, nil
	}
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.Name, err)
	}
	if !utf8.Valid(text) {
		return nil, fmt.Errorf("%s: it was saved in another encoding than UTF-8; %s", in.Name, remedy)
	}
	parsed, err := Parse(in.Name, string(text))
	if err != nil {
		return nil, err
	}
	return &Baseline{File: parsed, Path: in.Path}, nil
}

// Load returns the entries as findings, on the lines that they have in the commit from which the file was written.
func (b *Baseline) Load(ctx context.Context, run *baseline.Run) (contents baseline.Contents, err error) {
	set := &baseline.Set{Name: "the baseline file", Report: &report.Report{Tools: slices.Clone(b.Tools)}}
	entries := slices.DeleteFunc(slices.Clone(b.Entries), func(e Entry) bool { return !run.MayHaveChecked(e.Tool, e.Rule) })
	if run.Subject.Change != nil {
		set.Unchanged, entries, err = takeUnchangedFiles(ctx, run, entries, run.CoveredBy(set.Report))
		if err != nil {
			return contents, err
		}
	}
	if len(entries) > 0 {
		origin, err := b.findOrigin(ctx, run, entries)
		if err != nil {
			return contents, err
		}
		set.Findings = origin.Findings
		set.LineHashes = origin.LineHashes
		set.Commit = origin.commit
		set.Since = origin.since
		b.entryOf = origin.entryOf
		set.Measures = map[*report.Finding]float64{}
		for f, e := range b.entryOf {
			if e.Measure > 0 {
				set.Measures[f] = e.Measure
			}
		}
	}
	contents.Sets = []*baseline.Set{set}
	edit, err := b.findEdit(ctx, run.Subject)
	if err != nil {
		return contents, err
	}
	contents.Problems = edit.notices(run)
	set.Accepted = edit.accepted(b.entryOf)
	return contents, nil
}

// Remove removes the entries that stand for the given findings, which must come from Load.
func (b *Baseline) Remove(findings []*report.Finding) {
	var removed []Entry
	for _, f := range findings {
		removed = append(removed, b.entryOf[f])
	}
	b.Entries = without(b.Entries, removed)
}

// parseOrEmpty parses another version of the file. One that is absent or damaged has no entries.
func parseOrEmpty(text string) *File {
	if f, err := Parse("", strings.TrimPrefix(text, "\ufeff")); err == nil {
		return f
	}
	return &File{}
}
