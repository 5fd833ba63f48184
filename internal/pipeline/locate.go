package pipeline

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/source"
	"github.com/hunkgate/hunkgate/report"
)

// inRepository returns an absolute path as one of the repository's, if it is inside.
func (s *Subject) inRepository(name string) (string, bool) {
	rel, err := filepath.Rel(s.Root, name)
	return filepath.ToSlash(rel), name != "" && err == nil && filepath.IsLocal(rel)
}

// locator repairs paths against files, from the folder that the user named, if any.
func (s *Subject) locator(files source.Files, sourceRoot string) *source.Locator {
	return &source.Locator{Files: files, Workspaces: append([]string{s.Root}, s.Workspaces...), Root: sourceRoot}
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
func (s *Subject) repair(ctx context.Context, reports []Report, sourceRoot string) ([]source.Repairs, error) {
	locator := s.locator(s.Files, sourceRoot)
	var all []source.Repairs
	for i, r := range reports {
		repairs, err := locator.Repair(ctx, r.Report, s.hints(r))
		if err != nil {
			return nil, fmt.Errorf("%s: cannot list the repository's files: %w", r.Name, err)
		}
		all, reports[i].root = append(all, repairs), repairs.Root
	}
	return all, nil
}

// checkPaths refuses a report that would pass only because its paths lead nowhere.
func (s *Subject) checkPaths(r Report, repairs source.Repairs, result *annotate.Result) error {
	if len(repairs.Missing) == 0 || !restsOnPlacement(r, result) {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(repairs.Ambiguous)) {
		files := repairs.Ambiguous[name]
		if slices.ContainsFunc(files, func(file string) bool { return s.Change.Entry(file) != nil }) {
			return ambiguity(r, name, files)
		}
	}
	if s.CheckedOut && repairs.Found == 0 && len(repairs.Ambiguous) == 0 {
		return fmt.Errorf("%s: none of its paths is a file of the repository (one is %q); set source-root to the folder in which the analyser ran, or scope to all if the report is not about files",
			r.Name, repairs.Missing[0])
	}
	return nil
}

func ambiguity(r Report, name string, files []string) error {
	return fmt.Errorf("%s: the path %q fits %s equally (%s); set source-root to the folder in which the analyser ran, or keep the report there",
		r.Name, name, plain.Count(len(files), "file"), strings.Join(files[:min(len(files), 4)], ", "))
}

// firstAmbiguity describes one of a report's paths that fit several files, or is nil.
func firstAmbiguity(r Report, repairs source.Repairs) error {
	if len(repairs.Ambiguous) == 0 {
		return nil
	}
	name := slices.Min(slices.Collect(maps.Keys(repairs.Ambiguous)))
	return ambiguity(r, name, repairs.Ambiguous[name])
}

// restsOnPlacement reports whether one of r's findings was left out because its path led nowhere.
func restsOnPlacement(r Report, result *annotate.Result) bool {
	lost := map[string]bool{}
	for _, e := range result.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Foreign {
			lost[e.Path] = true
		}
	}
	return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Foreign && f.Path != "" && lost[f.Path] })
}
