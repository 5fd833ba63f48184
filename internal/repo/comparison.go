package repo

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// Entry is one changed file.
type Entry struct {
	diffmap.File
	// Patched is set when Hunks are the ones that git or GitHub gave.
	Patched bool
	// Unpaired is set on an added file that nobody has checked for being a rename.
	Unpaired bool

	// compared is set once Hunks have been computed from the two texts.
	compared bool
}

// Reader returns one side's file, or fs.ErrNotExist.
type Reader func(ctx context.Context, path string) ([]byte, error)

// Comparison is the change from an old state to a new one. The names of all changed files are
// known at once. Hunks and texts are obtained only when asked for, since each may cost a request.
type Comparison struct {
	// Patches, if set, may supply better entries for some of the given files.
	Patches func(ctx context.Context, paths []string) []*Entry
	// Local, if set, reads the new side from disk. It fails for a file whose content there may be another version.
	Local Reader
	// NoPatches is set when GitHub gave no patches at all. A missing one then does not mean that its file is binary or too large.
	NoPatches bool
	// ConvertsLineEnds is set when the new side is a work tree, whose line ends git may have changed.
	ConvertsLineEnds bool
	// DiffName is set when the user gave the change as a diff, which the files may then contradict. It is for messages.
	DiffName string
	// Problems say where the comparison is less than exact.
	Problems []problem.Problem

	readOld, readNew Reader
	entries          []*Entry
	byNew, byOld     map[string]*Entry
	oldLines         map[string][]string
}

// NewComparison returns a comparison of entries, whose two sides can be read if patches do not suffice.
func NewComparison(entries []*Entry, readOld, readNew Reader) *Comparison {
	c := &Comparison{readOld: readOld, readNew: readNew, oldLines: map[string][]string{}}
	c.byNew, c.byOld = map[string]*Entry{}, map[string]*Entry{}
	c.Update(entries)
	return c
}

// FromDiff returns the entries of a diff. A file without hunks may be one that
// git was told to treat as binary, so it does not count as patched.
func FromDiff(d *diffmap.Diff) []*Entry {
	var entries []*Entry
	for _, f := range d.Files() {
		entries = append(entries, &Entry{File: *f, Patched: len(f.Hunks) > 0})
	}
	return entries
}

// Update adds entries, replacing those that are about the same files. If a new entry takes
// over only one path of an earlier rename, the other path remains as a deleted or an added file.
func (c *Comparison) Update(entries []*Entry) {
	for _, e := range entries {
		if was := c.byNew[e.NewPath]; was != nil && c.byOld[was.OldPath] == was {
			c.put(&Entry{File: diffmap.File{OldPath: was.OldPath}})
		}
		if was := c.byOld[e.OldPath]; was != nil && !e.Copy && was.NewPath != "" {
			c.put(&Entry{File: diffmap.File{NewPath: was.NewPath}, Unpaired: true})
		}
		c.put(e)
	}
}

func (c *Comparison) put(e *Entry) {
	if e.OldPath != "" && !e.Copy {
		c.byOld[e.OldPath] = e
	}
	if e.NewPath != "" {
		c.byNew[e.NewPath] = e
	}
	c.entries = append(c.entries, e)
}

// Entries returns the changed files.
func (c *Comparison) Entries() []*Entry {
	c.entries = slices.DeleteFunc(c.entries, func(e *Entry) bool { return c.byNew[e.NewPath] != e && c.byOld[e.OldPath] != e })
	return slices.Clone(c.entries)
}

// Entry returns the change to the file that is now at path, or nil.
func (c *Comparison) Entry(path string) *Entry { return c.byNew[path] }

// OldEntry returns the change to the file that was at path, or nil.
func (c *Comparison) OldEntry(path string) *Entry { return c.byOld[path] }

// Refine obtains patches and finds renames for the files that are now at paths.
func (c *Comparison) Refine(ctx context.Context, paths []string) error {
	lacking := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		e := c.byNew[path]
		return e == nil || e.Patched || e.compared
	})
	if len(lacking) > 0 && c.Patches != nil {
		c.Update(c.Patches(ctx, lacking))
	}
	return c.pairRenames(ctx, lacking)
}

// Diff returns the change, with exact hunks for the files that are now at paths.
func (c *Comparison) Diff(ctx context.Context, paths []string) (*diffmap.Diff, error) {
	if err := c.Refine(ctx, paths); err != nil {
		return nil, err
	}
	for _, path := range paths {
		e := c.byNew[path]
		if e == nil || e.Patched || e.compared || e.OldPath == "" || e.Copy {
			continue
		}
		old, err := c.OldLines(ctx, e.OldPath)
		if err != nil {
			return nil, err
		}
		current, err := c.NewLines(ctx, path)
		if err != nil {
			return nil, err
		}
		if c.ConvertsLineEnds {
			old, current = WithoutBreaks(old), WithoutBreaks(current)
		}
		e.Hunks = diffmap.Compare(old, current)
		e.compared = true
	}
	var files []*diffmap.File
	for _, e := range c.Entries() {
		files = append(files, &e.File)
	}
	return diffmap.New(files), nil
}

// OldLines reads the old side of a file, once. A file that was not there has no lines.
func (c *Comparison) OldLines(ctx context.Context, path string) ([]string, error) {
	if e := c.byOld[path]; e != nil && e.Patched {
		if e.NewPath == "" {
			return e.Revert(nil), nil
		}
		if current, ok := c.localLines(ctx, e.NewPath); ok && e.Describes(current) {
			return e.Revert(current), nil
		}
	}
	lines, known := c.oldLines[path]
	if known {
		return lines, nil
	}
	lines, err := readLines(ctx, c.readOld, path)
	if err == nil {
		c.oldLines[path] = lines
	}
	return lines, err
}

// NewLines reads the new side of a file. A file that is not there has no lines.
func (c *Comparison) NewLines(ctx context.Context, path string) ([]string, error) {
	if lines, ok := c.localLines(ctx, path); ok {
		return lines, nil
	}
	return readLines(ctx, c.readNew, path)
}

func (c *Comparison) localLines(ctx context.Context, path string) ([]string, bool) {
	if c.Local == nil {
		return nil, false
	}
	data, err := c.Local(ctx, path)
	return slices.Collect(strings.Lines(string(data))), err == nil
}

func readLines(ctx context.Context, read Reader, path string) ([]string, error) {
	data, err := read(ctx, path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("cannot read %s to compare it: %w", path, err)
	}
	return slices.Collect(strings.Lines(string(data))), nil
}

// WithoutBreaks returns lines without their line breaks.
func WithoutBreaks(lines []string) []string {
	bare := make([]string, len(lines))
	for i, line := range lines {
		bare[i] = strings.TrimRight(line, "\r\n")
	}
	return bare
}
