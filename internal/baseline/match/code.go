package match

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// Code gives the text of both sides: the old findings' commit, and the analysed files.
type Code struct {
	// Since leads from the old commit to Files.
	Since *repo.Comparison
	Files repo.Files
	// Rewritten, if set, reports whether a file differs from the old commit's although Since does not list it.
	Rewritten func(ctx context.Context, path string) (bool, error)
}

// CurrentLines returns an analysed file, decoded.
func (c Code) CurrentLines(ctx context.Context, path string) ([]string, error) {
	text, err := repo.ReadText(ctx, c.Files, path)
	return repo.DecodeWideLines(text.Lines()), err
}

func (c Code) oldText(ctx context.Context, path string) ([]string, error) {
	lines, err := c.OldLines(ctx, path)
	return repo.DecodeWideLines(lines), err
}

// OldLines returns a file as it was in the old commit, without decoding it.
func (c Code) OldLines(ctx context.Context, path string) ([]string, error) {
	switch {
	case c.Since.OldEntry(path) != nil:
		return c.Since.OldLines(ctx, path)
	case c.Since.Entry(path) != nil:
		return nil, nil // the file was added later
	}
	text, err := repo.ReadText(ctx, c.Files, path)
	return text.Lines(), err
}

// Lines links the lines of those changed files that are among the given old and current paths.
func (c Code) Lines(ctx context.Context, oldPaths, currentPaths []string) (*linemap.Map, error) {
	if err := c.Since.Refine(ctx, currentPaths); err != nil {
		return nil, err
	}
	entries := map[string]*repo.Entry{}
	add := func(paths []string, find func(string) *repo.Entry) {
		for _, path := range paths {
			if e := find(path); e != nil {
				entries[e.NewPath+"\x00"+e.OldPath] = e
			}
		}
	}
	add(oldPaths, c.Since.OldEntry)
	add(currentPaths, c.Since.Entry)
	var files []linemap.File
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		e, err := entries[key], error(nil)
		f := linemap.File{NewPath: e.NewPath}
		if e.OldPath != "" && !e.Copy {
			f.OldPath = e.OldPath
			f.Old, err = c.Since.OldLines(ctx, e.OldPath)
		}
		if e.NewPath != "" && err == nil {
			f.New, err = c.CurrentLines(ctx, e.NewPath)
		}
		if err != nil {
			return nil, err
		}
		f.Old = repo.DecodeWideLines(f.Old)
		files = append(files, f)
	}
	return linemap.New(files), nil
}

// NewPath returns where an old file is now, or "" if it is gone.
func (c Code) NewPath(old string) string {
	if e := c.Since.OldEntry(old); e != nil {
		return e.NewPath
	}
	return old
}

// renumber translates the lines of the findings in files that differ between the two sides. In all other files
// both sides count alike, so their texts need not be read.
func renumber(findings []*report.Finding, differs func(path string) bool, code side) {
	files := map[string]*position.File{}
	for _, f := range findings {
		if f.Line == 0 || f.Foreign || !differs(f.Path) {
			continue
		}
		if files[f.Path] == nil {
			files[f.Path] = position.NewFile(f.Path, code.read(f.Path))
		}
		files[f.Path].Translate(f, &f.Location)
	}
}
