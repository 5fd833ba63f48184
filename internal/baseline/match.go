// Package baseline tells new findings from old ones by pairing them with those
// of an earlier commit, and holds the formats in which such findings are kept.
package baseline

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/linemap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Code is how the code has changed since a baseline's commit.
type Code struct {
	// Since leads from that commit to Files.
	Since *repo.Comparison
	Files repo.Files
}

func (c Code) currentLines(ctx context.Context, path string) ([]string, error) {
	text, err := repo.ReadText(ctx, c.Files, path)
	return text.Lines(), err
}

// OldLines returns a file as it was in the baseline's commit.
func (c Code) OldLines(ctx context.Context, path string) ([]string, error) {
	switch {
	case c.Since.OldEntry(path) != nil:
		return c.Since.OldLines(ctx, path)
	case c.Since.Entry(path) != nil:
		return nil, nil // it came later
	}
	return c.currentLines(ctx, path)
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
			f.New, err = c.currentLines(ctx, e.NewPath)
		}
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return linemap.New(files), nil
}

// newPath returns where an old file is now, or "" if it is gone.
func (c Code) newPath(old string) string {
	if e := c.Since.OldEntry(old); e != nil {
		return e.NewPath
	}
	return old
}

// Match pairs the findings of a report of an earlier commit with current ones,
// which it marks as existing. It returns the old findings that are gone. If
// assumed is set, nothing but a default says which commit the report describes.
func Match(ctx context.Context, old, current []*report.Finding, code Code, assumed bool) ([]*report.Finding, error) {
	m := newMatcher(ctx, code, itemsOf(unsuppressed(old), true), current)
	m.assumed = assumed
	return m.run()
}

type matcher struct {
	Code
	ctx          context.Context
	old, current []*item
	assumed      bool
	lines        *linemap.Map

	// before and after are the code of each side. The first failure to read it is kept in err.
	before, after side
	err           error
}

func newMatcher(ctx context.Context, code Code, old []*item, current []*report.Finding) *matcher {
	current = slices.DeleteFunc(slices.Clone(current), func(f *report.Finding) bool { return f.State == report.Existing })
	m := &matcher{Code: code, ctx: ctx, old: old, current: itemsOf(current, true)}
	m.before, m.after = newSide(ctx, code.OldLines, &m.err), newSide(ctx, code.currentLines, &m.err)
	return m
}

// run tries the surest evidence first. Each pass sees only what the earlier ones left.
func (m *matcher) run() (gone []*report.Finding, err error) {
	m.pairKeys()
	m.pairUntouched()
	if m.lines, err = m.Lines(m.ctx, pathsOf(m.old), pathsOf(m.current)); err != nil {
		return nil, err
	}
	m.follow()
	m.pairOnLines()
	m.pairWholeFiles()
	m.pairReformatted()
	m.pairBySurroundings()
	m.pairAdrift()
	for _, it := range m.old {
		gone = append(gone, it.Finding)
	}
	return gone, m.err
}

func pathsOf(items []*item) (paths []string) {
	for _, it := range items {
		if it.Path != "" && (len(paths) == 0 || paths[len(paths)-1] != it.Path) {
			paths = append(paths, it.Path)
		}
	}
	return paths
}

func (m *matcher) pair(old, current *item, basis string) {
	old.paired = true
	current.settle(report.Existing, basis)
}

func (it *item) settle(state report.State, basis string) {
	it.paired, it.State, it.Basis = true, state, basis
	for _, twin := range it.twins {
		twin.State, twin.Basis = state, basis
	}
}

// tidy drops the items that a pass has paired.
func (m *matcher) tidy() { m.old, m.current = unpaired(m.old), unpaired(m.current) }

// pairEqual calls pair for old and current items of one kind whose keys are equal, in their order.
// A key function returns false for an item that takes no part.
func pairEqual[K comparable](m *matcher, oldKey, currentKey func(*item) (K, bool), pair func(old, current *item)) {
	type bucket struct {
		kind
		key K
	}
	waiting := map[bucket][]*item{}
	kinds := map[kind]bool{}
	for _, it := range m.old {
		if key, ok := oldKey(it); ok {
			waiting[bucket{it.kind, key}], kinds[it.kind] = append(waiting[bucket{it.kind, key}], it), true
		}
	}
	for _, it := range m.current {
		if !kinds[it.kind] {
			continue // its key might cost the reading of a file
		}
		key, ok := currentKey(it)
		if queue := waiting[bucket{it.kind, key}]; ok && len(queue) > 0 {
			waiting[bucket{it.kind, key}] = queue[1:]
			pair(queue[0], it)
		}
	}
	m.tidy()
}

// because returns a pairing that is explained by basis.
func (m *matcher) because(basis string) func(old, current *item) {
	return func(old, current *item) { m.pair(old, current, basis) }
}
