package deps

import (
	"cmp"
	"context"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// project is a folder whose dependencies the base installs together, or one that only the work tree has.
type project struct {
	folder string
	isNew  bool
	// successors are the work tree's projects that have taken its place. That is the same folder unless the change has moved it.
	successors []string
	edits      []edit
}

func (p *project) add(successors []string, edits ...edit) {
	for _, folder := range successors {
		if folder != "" && !slices.Contains(p.successors, folder) {
			p.successors = append(p.successors, folder)
		}
	}
	p.edits = append(p.edits, edits...)
}

// projects groups edits by the project that they belong to.
func (s *survey) projects(ctx context.Context, edits []edit) []*project {
	byFolder := map[string]*project{}
	note := func(before, after string, e edit) {
		folder := cmp.Or(before, after)
		if folder == "" {
			return
		}
		if byFolder[folder] == nil {
			byFolder[folder] = &project{folder: folder, isNew: len(s.inputsIn(base, folder)) == 0}
		}
		byFolder[folder].add([]string{after}, e)
	}
	for _, e := range edits {
		from, to := cmp.Or(e.old, e.new).folder, e.either().folder
		after := s.owner(ctx, work, to)
		note(s.owner(ctx, base, from), after, e)
		if from != to {
			// The file may have left a project that stays, or joined one that was there.
			note(s.owner(ctx, base, from), s.owner(ctx, work, from), e)
			if joined := s.owner(ctx, base, to); joined != "" {
				note(joined, after, e)
			}
		}
	}
	all := slices.SortedFunc(maps.Values(byFolder), func(a, b *project) int { return cmp.Compare(a.folder, b.folder) })
	return pairMoves(all)
}

// pairMoves takes the new projects for the successors of those that are gone, since a move is not always known as one.
// A new project that succeeds another needs no installation of its own.
func pairMoves(all []*project) []*project {
	var added, taken []string
	for _, p := range all {
		if p.isNew {
			added = append(added, p.folder)
		}
	}
	for _, p := range all {
		if len(p.successors) == 0 {
			p.add(added)
		}
		if !p.isNew {
			taken = append(taken, p.successors...)
		}
	}
	return slices.DeleteFunc(all, func(p *project) bool { return p.isNew && slices.Contains(taken, p.folder) })
}

// owner returns the folder in which a folder's dependencies are installed, or "" if it has no manifest.
func (s *survey) owner(ctx context.Context, on side, folder string) string {
	if len(s.inputsIn(on, folder)) == 0 {
		return ""
	}
	if folder == "." || len(s.locksIn(on, folder)) > 0 {
		return folder
	}
	for outer := range upwards(path.Dir(folder)) {
		if s.hasMember(ctx, on, outer, relative(outer, folder)) {
			return outer
		}
	}
	return folder
}

// hasMember reports whether a folder declares an inner one as part of its workspace, or has it in its lock file.
func (s *survey) hasMember(ctx context.Context, on side, folder, inner string) bool {
	if len(s.inputsIn(on, folder)) == 0 {
		return false
	}
	for _, w := range tool.LanguageNamed(s.Language).Workspaces() {
		text := s.read(ctx, on, path.Join(folder, w.File))
		if values, ok := parse(strings.TrimPrefix(path.Ext(w.File), "."), text); ok && w.Includes(values, inner) {
			return true
		}
	}
	return slices.ContainsFunc(s.locksIn(on, folder), func(lock file) bool {
		return strings.Contains(s.read(ctx, on, lock.path), strconv.Quote(inner))
	})
}

// firstChange returns the first edit that alters what a project installs.
// A file that has only moved does so if the packages are in the tree, since they are then in another place too.
func (s *survey) firstChange(ctx context.Context, p *project, isInTree bool) (edit, bool) {
	own := s.ownNames(ctx, p)
	for _, e := range p.edits {
		if s.alters(ctx, e, own) || isInTree && e.hasMoved() {
			return e, true
		}
	}
	return edit{}, false
}

func (s *survey) alters(ctx context.Context, e edit, own []string) bool {
	input := e.either().input
	isComparedWhole := input.Syntax == "" && len(input.Ignore) == 0
	isOneSided := e.old.path == "" || e.new.path == ""
	if isOneSided && input.Role == tool.Lock || isComparedWhole && (isOneSided || e.old.path == e.new.path) {
		return true
	}
	return s.essenceOf(ctx, base, e.old, own) != s.essenceOf(ctx, work, e.new, own)
}

func (s *survey) essenceOf(ctx context.Context, on side, f file, own []string) string {
	if f.path == "" {
		return ""
	}
	return essence(f.input, s.read(ctx, on, f.path), own)
}

// ownNames returns the names of the project's packages whose manifests were edited, as that of a bumped one is.
func (s *survey) ownNames(ctx context.Context, p *project) (names []string) {
	for _, e := range p.edits {
		if e.old == e.new && e.new.input.Name != "" {
			values, _ := parse(e.new.input.Syntax, s.read(ctx, work, e.new.path))
			names = append(names, values[e.new.input.Name]...)
		}
	}
	return names
}
