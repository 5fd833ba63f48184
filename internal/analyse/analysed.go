package analyse

import (
	"context"
	"crypto/sha256"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// fileStates remembers the work tree's files as they were before the analysers started.
type fileStates struct {
	root     string
	versions map[string]tree.Version
	// hashes holds the content of the changed files, which a command may write again without altering them.
	hashes map[string][sha256.Size]byte
}

func rememberFiles(ctx context.Context, s *repo.Subject) (fileStates, error) {
	f := fileStates{root: s.Workspace.Root, versions: map[string]tree.Version{}, hashes: map[string][sha256.Size]byte{}}
	names, err := s.Analysed.Files.List(ctx)
	for _, name := range names {
		f.versions[name] = tree.VersionOf(filepath.Join(f.root, name))
		if s.Changed(name) {
			f.hashes[name] = f.hash(name)
		}
	}
	return f, err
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

// IsAsAnalysed reports whether a file of the work tree is known to be as it was before the analysers started. It needs Plan.Fixes.
func (r *Runner) IsAsAnalysed(name string) bool {
	f := r.before
	if version, known := f.versions[name]; known && version == tree.VersionOf(filepath.Join(f.root, name)) {
		return true
	}
	sum, known := f.hashes[name]
	return known && sum == f.hash(name)
}
