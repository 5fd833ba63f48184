package repo

import (
	"context"
	"slices"
	"strings"
)

// Restore makes earlier texts of some files the analysed ones, after a formatter has rewritten them on disk.
// A change that ends at the work tree then ends at these texts, so the formatter's edits are no part of it.
func (s *Subject) Restore(ctx context.Context, texts map[string][]byte) error {
	s.Analysed.Files = restoredFiles{s.Analysed.Files, texts}
	if s.Head != WorkTree || s.Change == nil {
		return nil
	}
	s.restored = texts
	s.since = nil
	if s.Base.MergeBase != "" {
		return s.Change.endAt(ctx, texts)
	}
	// The change was given as a diff. It needs amending only if it was made after the rewrite.
	amended := map[string][]byte{}
	for path, text := range texts {
		e := s.Change.Entry(path)
		if e == nil || e.Describes(slices.Collect(strings.Lines(string(text)))) {
			continue
		}
		if onDisk, _ := s.Change.localLines(ctx, path); e.Describes(onDisk) {
			amended[path] = text
		}
	}
	err := s.Change.endAt(ctx, amended)
	s.Change.Local = s.Analysed.Files.Read
	return err
}

// endAt replaces the new side of some files.
func (c *Comparison) endAt(ctx context.Context, texts map[string][]byte) error {
	for path, text := range texts {
		if err := c.Refine(ctx, []string{path}); err != nil {
			return err
		}
		e := &Entry{}
		e.OldPath, e.NewPath = path, path
		if was := c.byNew[path]; was != nil {
			e.OldPath, e.Copy = was.OldPath, was.Copy
		}
		if e.OldPath == "" || e.Copy {
			c.put(e)
			continue
		}
		old, err := c.OldLines(ctx, e.OldPath)
		if err != nil {
			return err
		}
		c.oldLines[e.OldPath] = old
		c.put(e)
		if e.OldPath == path && slices.Equal(WithoutBreaks(old), WithoutBreaks(NewText(text).Lines())) {
			delete(c.byNew, path)
			delete(c.byOld, path)
		}
	}
	c.readNew = preferring(texts, c.readNew)
	c.Local = c.readNew
	c.ConvertsLineEnds = true
	return nil
}

// preferring returns a reader that looks in texts first.
func preferring(texts map[string][]byte, read Reader) Reader {
	return func(ctx context.Context, path string) ([]byte, error) {
		if text, ok := texts[path]; ok {
			return text, nil
		}
		return read(ctx, path)
	}
}

type restoredFiles struct {
	Files
	texts map[string][]byte
}

func (f restoredFiles) Read(ctx context.Context, path string) ([]byte, error) {
	return preferring(f.texts, f.Files.Read)(ctx, path)
}
