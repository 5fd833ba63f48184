// Package paths repairs the paths in reports, so that they name the files of the repository.
package paths

import (
	"cmp"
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

// SourceRoot resolves the option of that name to a folder of the repository, or "" if it is not set.
func SourceRoot(ctx context.Context, s *repo.Subject, name string) (string, error) {
	if name == "" {
		return "", nil
	}
	local := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	candidates := []string{local}
	if !filepath.IsAbs(local) {
		candidates = []string{filepath.Join(s.Workspace.Root, local), filepath.Join(s.Workspace.Dir, local)}
	}
	for _, candidate := range candidates {
		folder, inside := s.Workspace.Relative(candidate)
		if !inside {
			continue
		}
		if info, err := os.Stat(candidate); err == nil && info.IsDir() {
			return folder, nil
		}
		files, err := s.Analysed.Files.List(ctx)
		if err != nil {
			return "", err
		}
		if slices.ContainsFunc(files, func(file string) bool { return strings.HasPrefix(file, folder+"/") }) {
			return folder, nil
		}
	}
	return "", fmt.Errorf("source-root: %q is no folder of the repository; name the one in which the analyser ran", name)
}

// Locate repairs the paths of reports against the analysed files. It returns how that went for each.
func Locate(ctx context.Context, s *repo.Subject, reports []*input.Report, sourceRoot string) ([]Repairs, error) {
	changed, absent := changedPaths(s)
	locator := newLocator(s, s.Analysed.Files, sourceRoot)
	locator.changed = newNameIndex(changed)
	evidence := &evidence{subject: s, texts: map[string]*analysedText{}}
	var all []Repairs
	for _, r := range reports {
		locator.Root = cmp.Or(r.SourceRoot, sourceRoot)
		repairs, err := locator.Repair(ctx, r.Report, likelyRoots(s.Workspace, r))
		if err != nil {
			return nil, fmt.Errorf("%s: cannot list the repository's files: %w", r.Name, err)
		}
		repairs.Alternatives, err = evidence.weigh(ctx, repairs.unsure)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.Name, err)
		}
		repairs.forgetSettled()
		// What changed inside a submodule is not known, so its files must not count as unchanged.
		for _, f := range r.Findings {
			if len(absent) > 0 && isBelow(f.Path, absent) {
				a := Alternative{Finding: f, At: f.Location, Likely: true, replaces: &f.Location, written: f.Path, cause: inSubmodule}
				a.At.Foreign = false
				f.Foreign = true
				repairs.Alternatives = append(repairs.Alternatives, a)
			}
		}
		r.Roots = repairs.roots
		all = append(all, repairs)
	}
	return all, nil
}

// changedPaths returns the changed files, and the changed paths that are no files here: submodules, or what a sparse checkout lacks.
func changedPaths(s *repo.Subject) (files []string, absent map[string]bool) {
	if s.Change == nil {
		return nil, nil
	}
	absent = map[string]bool{}
	for _, e := range s.Change.Entries() {
		if s.Analysed.Files.Has(e.NewPath) {
			files = append(files, e.NewPath)
		} else if e.NewPath != "" {
			absent[strings.TrimSuffix(e.NewPath, "/")] = true
		}
	}
	return files, absent
}

func newLocator(s *repo.Subject, files repo.Files, sourceRoot string) *Locator {
	return &Locator{
		Files: files, Follow: s.Analysed.Files.Follow, Root: sourceRoot,
		Workspaces: append([]string{s.Workspace.Root}, s.Workspace.Aliases...),
	}
}

// likelyRoots returns the folders in which a report's analyser may have run: those around the report, then the working directory.
func likelyRoots(w repo.Workspace, r *input.Report) (folders []string) {
	if name, ok := w.Relative(r.Path); ok {
		for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
			folders = append(folders, dir)
		}
	}
	if dir, ok := w.Relative(w.Dir); ok && dir != "." {
		folders = append(folders, dir)
	}
	return folders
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
