package analyse

import (
	"context"
	"crypto/sha256"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// fileStates remembers the work tree's files as they were before the analysers started.
type fileStates struct {
	root     string
	versions map[string]tree.Version
	// hashes holds the content of the changed files, which a command may write again without altering them.
	hashes map[string][sha256.Size]byte
}

// rememberFiles remembers the changed files, and with all set the others too.
func rememberFiles(ctx context.Context, s *repo.Subject, all bool) (fileStates, error) {
	f := fileStates{root: s.Workspace.Root, versions: map[string]tree.Version{}, hashes: map[string][sha256.Size]byte{}}
	if s.Change != nil {
		for _, e := range s.Change.Entries() {
			if e.NewPath != "" {
				f.hashes[e.NewPath] = f.hash(e.NewPath)
			}
		}
	}
	if !all {
		return f, nil
	}
	names, err := s.Analysed.Files.List(ctx)
	for _, name := range names {
		f.versions[name] = tree.VersionOf(filepath.Join(f.root, name))
	}
	return f, err
}

// rewrittenFiles returns a problem for each changed file that an analyser mended in silence. The commit still has the mistakes.
func (r *Runner) rewrittenFiles(s *repo.Subject) (problems []problem.Problem) {
	if r.Workspace == nil && r.Staged == nil && s.Head == repo.WorkTree {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(r.before.hashes)) {
		if !r.IsAsAnalysed(name) && !r.Policy.Excludes(name) && !r.hasDiffFor(name) {
			problems = append(problems, problem.Problem{
				Kind: problem.Undecided, Path: name,
				Text:   "an analyser rewrote " + name + ", so its findings are not those of the commit",
				Remedy: "turn off its fixes, as with --no-fix, or have it print a diff",
			})
		}
	}
	return problems
}

// hasDiffFor reports whether a diff among the head's reports is about a file. Their paths have not been repaired yet.
func (r *Runner) hasDiffFor(name string) bool {
	isAbout := func(f *report.Finding) bool {
		written := "/" + filepath.ToSlash(f.Path)
		return strings.HasSuffix(written, "/"+name) || strings.HasSuffix("/"+name, written)
	}
	return slices.ContainsFunc(r.Reports, func(each *input.Report) bool {
		return each.Format == "diff" && slices.ContainsFunc(each.Findings, isAbout)
	})
}

// hash returns the zero value for a file that cannot be read.
func (f fileStates) hash(name string) (sum [sha256.Size]byte) {
	hash := sha256.New()
	path := filepath.Join(f.root, name)
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && copyTo(context.Background(), hash, path) == nil {
		hash.Sum(sum[:0])
	}
	return sum
}

// IsAsAnalysed reports whether a file of the work tree is known to be as it was before the analysers started. Of unchanged files, only Plan.Fixes makes that known.
func (r *Runner) IsAsAnalysed(name string) bool {
	f := r.before
	if version, known := f.versions[name]; known && version == tree.VersionOf(filepath.Join(f.root, name)) {
		return true
	}
	sum, known := f.hashes[name]
	return known && sum == f.hash(name)
}
