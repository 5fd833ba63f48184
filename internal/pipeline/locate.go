package pipeline

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// inRepository returns an absolute path as one of the repository's, if it is inside.
func (s *Subject) inRepository(name string) (string, bool) {
	rel, err := filepath.Rel(s.Root, name)
	return filepath.ToSlash(rel), name != "" && err == nil && filepath.IsLocal(rel)
}

// locator repairs paths against files, from the folder that the user named, if any.
func (s *Subject) locator(files repo.Files, sourceRoot string) *input.Locator {
	return &input.Locator{Files: files, Workspaces: append([]string{s.Root}, s.Workspaces...), Root: sourceRoot, Follow: s.Follow}
}

// Folder resolves the source-root option to a folder of the repository, or "" if it is not set.
func (s *Subject) Folder(ctx context.Context, name string) (string, error) {
	if name == "" {
		return "", nil
	}
	local := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	candidates := []string{local}
	if !filepath.IsAbs(local) {
		candidates = []string{filepath.Join(s.Root, local), filepath.Join(s.Dir, local)}
	}
	for _, candidate := range candidates {
		folder, inside := s.inRepository(candidate)
		if !inside {
			continue
		}
		if info, err := os.Stat(candidate); err == nil && info.IsDir() {
			return folder, nil
		}
		files, err := s.Files.List(ctx)
		if err != nil {
			return "", err
		}
		if slices.ContainsFunc(files, func(file string) bool { return strings.HasPrefix(file, folder+"/") }) {
			return folder, nil
		}
	}
	return "", fmt.Errorf("source-root: %q is no folder of the repository; name the one in which the analyser ran", name)
}

// hints returns the folders in which a report's analyser is likely to have run: around the report, then here.
func (s *Subject) hints(r Report) (folders []string) {
	if name, ok := s.inRepository(r.path); ok {
		for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
			folders = append(folders, dir)
		}
	}
	if dir, ok := s.inRepository(s.Dir); ok && dir != "." {
		folders = append(folders, dir)
	}
	return folders
}

// repair puts every report's findings on the repository's files, and returns how that went for each.
func (s *Subject) repair(ctx context.Context, reports []Report, sourceRoot string) ([]input.Repairs, error) {
	locator := s.locator(s.Files, sourceRoot)
	// absent holds the changed paths that are no files here: submodules, or what a sparse checkout lacks.
	absent := map[string]bool{}
	if s.Change != nil {
		for _, e := range s.Change.Entries() {
			if s.Files.Has(e.NewPath) {
				locator.Changed = append(locator.Changed, e.NewPath)
			} else if e.NewPath != "" {
				absent[strings.TrimSuffix(e.NewPath, "/")] = true
			}
		}
	}
	var all []input.Repairs
	for i, r := range reports {
		repairs, err := locator.Repair(ctx, r.Report, s.hints(r))
		if err != nil {
			return nil, fmt.Errorf("%s: cannot list the repository's files: %w", r.Name, err)
		}
		// What changed inside another repository is not known, so its files must not pass for unchanged.
		for _, f := range r.Findings {
			f.Foreign = f.Foreign || len(absent) > 0 && isBelow(f.Path, absent)
		}
		all, reports[i].root = append(all, repairs), repairs.Root
	}
	return all, nil
}

// isBelow reports whether a path lies in one of the folders.
func isBelow(name string, folders map[string]bool) bool {
	for i, c := range name {
		if c == '/' && folders[name[:i]] {
			return true
		}
	}
	return false
}
