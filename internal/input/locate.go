package input

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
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

// Locate repairs the paths of reports against the analysed files, and records in each how that went.
func Locate(ctx context.Context, s *repo.Subject, reports []*Report, sourceRoot string) error {
	var changed []string
	// absent holds the changed paths that are not files here: submodules, or what a sparse checkout lacks.
	absent := map[string]bool{}
	if s.Change != nil {
		for _, e := range s.Change.Entries() {
			if s.Analysed.Files.Has(e.NewPath) {
				changed = append(changed, e.NewPath)
			} else if e.NewPath != "" {
				absent[strings.TrimSuffix(e.NewPath, "/")] = true
			}
		}
	}
	locator := newLocator(s, s.Analysed.Files, sourceRoot)
	locator.changed = newNameIndex(changed)
	evidence := newEvidence(s)
	for _, r := range reports {
		var err error
		locator.Root = cmp.Or(r.SourceRoot, sourceRoot)
		if r.Repairs, err = locator.Repair(ctx, r.Report, likelyRoots(s.Workspace, r)); err != nil {
			return fmt.Errorf("%s: cannot list the repository's files: %w", r.Name, err)
		}
		if r.Repairs.Doubts, err = evidence.weigh(ctx, r.Repairs.unsure); err != nil {
			return fmt.Errorf("%s: %w", r.Name, err)
		}
		r.Repairs.forgetSettled()
		// What changed inside a submodule is not known, so its files must not count as unchanged.
		for _, f := range r.Findings {
			if len(absent) > 0 && isBelow(f.Path, absent) {
				d := Doubt{Finding: f, At: f.Location, Likely: true, place: &f.Location, written: f.Path, cause: inSubmodule}
				d.At.Foreign, f.Foreign = false, true
				r.Repairs.Doubts = append(r.Repairs.Doubts, d)
			}
		}
	}
	return nil
}

func newLocator(s *repo.Subject, files repo.Files, sourceRoot string) *Locator {
	return &Locator{
		Files: files, Follow: s.Analysed.Files.Follow, Root: sourceRoot,
		Workspaces: append([]string{s.Workspace.Root}, s.Workspace.Aliases...),
	}
}

// likelyRoots returns the folders in which a report's analyser may have run: those around the report, then the working directory.
func likelyRoots(w repo.Workspace, r *Report) (folders []string) {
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

// Astray returns one of the report's paths if none of them could be a file of the repository, and else "".
// Installed code does not count, since a report may well have nothing else.
func (r *Report) Astray() string {
	i := slices.IndexFunc(r.Repairs.Missing, func(name string) bool { return !installedCode.MatchString(strings.ReplaceAll(name, `\`, "/")) })
	if i < 0 || r.Repairs.Found > 0 || len(r.Repairs.Ambiguous) > 0 {
		return ""
	}
	return r.Repairs.Missing[i]
}

// Ambiguity returns an error about the first of the report's paths that fit several files equally, if there is
// one for which matters, given those files, returns true. A nil matters accepts every such path.
func (r *Report) Ambiguity(matters func(files []string) bool) error {
	for _, name := range slices.Sorted(maps.Keys(r.Repairs.Ambiguous)) {
		if files := r.Repairs.Ambiguous[name]; matters == nil || matters(files) {
			return fmt.Errorf("%s: the path %q fits %s equally (%s); set source-root to the folder in which the analyser ran, or keep the report there",
				r.Name, name, plain.Count(len(files), "file"), strings.Join(files[:min(len(files), 4)], ", "))
		}
	}
	return nil
}
